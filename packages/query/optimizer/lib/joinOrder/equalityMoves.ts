// `FILTER(?a = ?b)` or `FILTER(STR(?a) = LCASE(?b))` between two parts of a join is a hash join, on keys that equal values share.
import {
  call,
  EQUALITY_KEY,
  type Expression,
  extend,
  filter,
  isSubset,
  type Plan,
  variable,
  type Variable,
  variablesOfExpression,
} from '@comunica-sparql-geo/query-plan';
import { mayBeBound, NO_INPUT } from './Estimate';
import { farSideOf, isFinal, mayBeProbe } from './farSide';
import { lookupJoin, type Move, type Position } from './Move';
import { certainlyBoundBy, possiblyBoundBy, type Step } from './Step';

const COST_PER_PROBE = 3;
const COST_PER_HASHED_ROW = 6;
/** After the filters and lookups that keep the rows few, and before what multiplies them. */
const RANK = 2;

export interface Equality {
  readonly probe: Expression;
  readonly target: Expression;
}

/** If the step is such a filter, one for each side whose variables are sure to be bound there. */
export function equalitiesOf(step: Step): Equality[] {
  const condition = step.kind === 'filter' ? step.condition : undefined;
  if (condition?.type !== 'call' || (condition.name !== '=' && condition.name !== 'sameterm') || !condition.args.every(mayBeProbe)) {
    return [];
  }
  const [first, second] = condition.args;
  return [{ probe: first, target: second }, { probe: second, target: first }]
    .filter(({ target }) => isSubset(variablesOfExpression(target), step.requiredVariables));
}

function isReady({ probe, target }: Equality, position: Position): boolean {
  return [...variablesOfExpression(probe)].every(name => isFinal(name, position))
    && ![...variablesOfExpression(target)].some(name => mayBeBound(position.input, name));
}

/** A row whose value is an error is equal to none. Its key would be unbound, and so join with all. */
function withKey(plan: Plan, expression: Expression, key: Variable, value: Variable): Plan {
  const withValue = expression.type === 'variable' ? plan : extend(plan, value, expression);
  const operand = expression.type === 'variable' ? expression : variable(value);
  return extend(filter(withValue, [call('bound', operand)]), key, call(EQUALITY_KEY, operand));
}

/** The filters stay, since values that share a key need not be equal. */
export function equalityMoveOf(equalities: readonly Equality[], position: Position): Move | undefined {
  const { input, orderer, orderSteps } = position;
  const ready = input.rows > 1 ? equalities.filter(equality => isReady(equality, position)) : [];
  const far = ready.map(({ target }) => farSideOf(variablesOfExpression(target), position)).find(Boolean);
  const served = far ? ready.filter(({ target }) => isSubset(variablesOfExpression(target), certainlyBoundBy(far))) : [];
  if (!far || served.length === 0) {
    return undefined;
  }
  const ordered = orderSteps(far, NO_INPUT);
  const apply = (before: Plan): Plan => {
    let probes = before;
    let targets = ordered.plan;
    for (const { probe, target } of served) {
      const key = orderer.freshName('key');
      probes = withKey(probes, probe, key, orderer.freshName('value'));
      targets = withKey(targets, target, key, orderer.freshName('value'));
    }
    return lookupJoin(probes, { type: 'hash-join', inputs: [targets] });
  };
  const cost = ordered.cost + ordered.fanout * COST_PER_HASHED_ROW + input.rows * COST_PER_PROBE;
  const fanout = Math.min(RANK, ordered.fanout);
  const bound = { certainlyBound: certainlyBoundBy(far), possiblyBound: possiblyBoundBy(far) };
  return { steps: far, ...bound, fanout, cost, rank: RANK, isIndexJoin: true, apply };
}

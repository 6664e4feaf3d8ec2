// What each step costs when it is taken as it is.
import { FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import {
  certainlyBound,
  existsIn,
  type Expression,
  filter,
  partsOf,
  type Plan,
  transformExpression,
} from '@comunica-sparql-geo/query-plan';
import { type InputEstimate, type Orderer, parametersOnly, RANKS, substituting } from './Estimate';
import { lookupJoin, type Move, type Position } from './Move';
import type { Step } from './Step';

const FILTER_SELECTIVITY = 0.3;
const NEGATION_SELECTIVITY = 0.7;
const COST_OF_GEOMETRY_CALL = 10;
const COST_OF_USER_FUNCTION = 200;

/** The expression with the plan of each EXISTS in order, and what it costs for all rows. */
export function orderExpression(given: Expression, input: InputEstimate, orderer: Orderer): { expression: Expression; cost: number } {
  const calls = partsOf(given).filter(part => part.type === 'call');
  let cost = input.rows * (1 + COST_OF_GEOMETRY_CALL * calls.filter(call => FUNCTIONS.has(call.name)).length);
  cost += input.rows * COST_OF_USER_FUNCTION * calls.filter(call => call.isUserFunction).length;
  const expression = transformExpression(given, (part) => {
    if (part.type !== 'exists') {
      return part;
    }
    const body = orderer.order(part.plan, { ...substituting(input, input.joined), isAlone: false });
    cost += body.cost;
    return { ...part, plan: body.plan };
  });
  return { expression, cost };
}

function rankOfFilter(condition: Expression): number | undefined {
  const calls = partsOf(condition).filter(part => part.type === 'call');
  // A user's function should not see pairs that a spatial condition rules out.
  if (calls.some(call => call.isUserFunction)) {
    return RANKS.costlyFilter + 0.01;
  }
  return calls.some(call => FUNCTIONS.has(call.name)) || existsIn(condition).length > 0 ? RANKS.costlyFilter : undefined;
}

function taking(step: Step, fanout: number, cost: number, rank: number | undefined, apply: Move['apply']): Move {
  return { steps: [step], certainlyBound: step.certainlyBound, possiblyBound: step.possiblyBound, fanout, cost, rank, apply };
}

export function moveOf(step: Step, { orderer, input }: Position): Move {
  if (step.kind === 'relation') {
    const { plan, fanout, cost, rank } = orderer.order(step.plan, input);
    return taking(step, fanout, cost, rank, before => lookupJoin(before, plan));
  }
  if (step.kind === 'filter') {
    const { expression, cost } = orderExpression(step.condition, input, orderer);
    const fanout = existsIn(expression).length > 0 ? NEGATION_SELECTIVITY : FILTER_SELECTIVITY;
    return taking(step, fanout, cost, rankOfFilter(step.condition), before => filter(before, [expression]));
  }
  const { plan } = step;
  if (plan.type === 'extend') {
    const { expression, cost } = orderExpression(plan.expression, input, orderer);
    const rank = step.requiredVariables.size === 0 || expression.type !== 'call' ? 1 : RANKS.computation;
    return taking(step, 1, cost, rank, before => ({ ...plan, inputs: [before], expression }));
  }
  const [, right] = plan.inputs;
  const rows = { ...input, isAlone: false };
  if (plan.type === 'minus') {
    // Where the right side may leave a shared variable unbound, only its own rows tell whether they share one.
    const isLookup = plan.variables.every(variable => certainlyBound(right).has(variable));
    const ordered = orderer.order(right, isLookup ? rows : parametersOnly(input));
    const apply = (before: Plan): Plan => ({ ...plan, inputs: [before, ordered.plan], isLookup });
    return taking(step, NEGATION_SELECTIVITY, ordered.cost, RANKS.costlyFilter, apply);
  }
  const body = step.orderFewer?.(rows) ?? orderer.orderOptional(plan, rows);
  const apply = (before: Plan): Plan => ({ type: 'left-join', inputs: [before, body.plan], isLookup: true });
  return taking(step, Math.max(1, body.fanout), body.cost, Math.max(RANKS.optional, body.fanout), apply);
}

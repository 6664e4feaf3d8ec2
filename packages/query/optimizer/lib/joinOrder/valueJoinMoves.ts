// A comparison with values of the rows so far, such as `?later > ?start`, can find its variable's values in the value index too.
import { type Expression, type Plan, type Variable, variablesOfExpression } from '@comunica-sparql-geo/query-plan';
import { OBJECT } from '@comunica-sparql-geo/spatial-store';
import { mayBeBound } from './Estimate';
import { isFinal, mayBeProbe } from './farSide';
import { lookupJoin, type Move, type Position } from './Move';
import { soleOriginOf } from './origins';
import type { Step } from './Step';

/** The shares of the values that are taken to pass a bound on one side, and bounds on both. */
const SHARE_BEYOND = 0.3;
const SHARE_BETWEEN = 0.02;
const COST_PER_SEARCH = 10;

export interface RowBound {
  readonly variable: Variable;
  readonly bound: Expression;
  readonly isUpper: boolean;
}

/** One for each side of a comparison that is a variable, and is sure to be bound there. */
export function rowBoundsOf(step: Step): RowBound[] {
  const condition = step.kind === 'filter' ? step.condition : undefined;
  if (condition?.type !== 'call' || !['<', '<=', '>', '>='].includes(condition.name) || !condition.args.every(mayBeProbe)) {
    return [];
  }
  const { name, args } = condition;
  return args.flatMap((arg, i) => arg.type === 'variable' && step.requiredVariables.has(arg.name)
    ? [{ variable: arg.name, bound: args[1 - i], isUpper: name.startsWith('<') === (i === 0) }]
    : []);
}

export function valueJoinMovesOf(all: readonly RowBound[], position: Position): Move[] {
  const ready = all.filter(({ variable, bound }) =>
    !mayBeBound(position.input, variable) && [...variablesOfExpression(bound)].every(name => isFinal(name, position)));
  const variables = new Set(ready.map(({ variable }) => variable));
  return [...variables].flatMap(variable => valueJoinMoveOf(variable, ready.filter(bound => bound.variable === variable), position) ?? []);
}

function valueJoinMoveOf(variable: Variable, bounds: readonly RowBound[], { pending, input, orderer }: Position): Move | undefined {
  const origin = soleOriginOf(pending, variable);
  const statistics = origin && orderer.statistics.get(origin);
  const domain = statistics?.domain();
  if (!origin || !statistics || !domain || domain === 'languageString') {
    return undefined;
  }
  const lowerBounds = bounds.filter(({ isUpper }) => !isUpper).map(({ bound }) => bound);
  const upperBounds = bounds.filter(({ isUpper }) => isUpper).map(({ bound }) => bound);
  const share = lowerBounds.length > 0 && upperBounds.length > 0 ? SHARE_BETWEEN : SHARE_BEYOND;
  const fanout = share * statistics.distinctAt(OBJECT);
  const plan: Plan = { type: 'value-join', inputs: [], variable, property: origin.predicate, lowerBounds, upperBounds };
  const bound = new Set([variable]);
  const cost = input.rows * (COST_PER_SEARCH + fanout);
  // Each value has its subjects, so a step that gives fewer rows than those is the better one.
  const rank = share * statistics.rows;
  return { steps: [], certainlyBound: bound, possiblyBound: bound, fanout, cost, rank, apply: before => lookupJoin(before, plan) };
}

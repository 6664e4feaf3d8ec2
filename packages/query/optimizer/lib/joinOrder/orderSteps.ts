// Chooses the order of some steps: greedily, from each of the most promising starts.
import {
  differenceOf,
  isSubset,
  nodesOf,
  overlaps,
  partsOf,
  type Plan,
  requiredVariables,
  spatialCallOf,
  type SpatialPredicate,
  UNIT,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import type { Definitions } from './definitions';
import { equalitiesOf, type Equality, equalityMoveOf } from './equalityMoves';
import { after, type InputEstimate, mayBeBound, type OrderedPlan, type Orderer, RANKS } from './Estimate';
import { graphVariablesOf } from './farSide';
import type { Move, Position } from './Move';
import { type Range, rangeMoveOf, rangesOf } from './rangeMoves';
import { spatialMoveOf } from './spatialMoves';
import { spatialPredicatesOf } from './spatialPredicates';
import { definitionOf, predecessorsOf, type Step } from './Step';
import { moveOf } from './stepMoves';
import { type RowBound, rowBoundsOf, valueJoinMovesOf } from './valueJoinMoves';

const MAX_STARTS = 6;
/** With more steps than this, only two starts are tried. */
const MANY_STEPS = 24;

/** An order as far as it has been chosen. */
interface PartialOrder {
  readonly moves: readonly Move[];
  readonly pending: readonly Step[];
  readonly input: InputEstimate;
  readonly cost: number;
}

export function definitionsIn(steps: readonly Step[], input: InputEstimate): Definitions {
  return variable => mayBeBound(input, variable) ? undefined : definitionOf(variable, steps);
}

export function positionOf(pending: readonly Step[], input: InputEstimate, orderer: Orderer): Position {
  return { orderer, pending, input, orderSteps: (steps, own) => orderSteps(steps, own, orderer) };
}

/** @param firstMove What must come first, if anything. */
export function orderSteps(given: readonly Step[], input: InputEstimate, orderer: Orderer, firstMove?: Move): OrderedPlan {
  const steps = given.filter(step => !isNeedless(step, input));
  const search = new Search(steps, input, orderer);
  const start: PartialOrder = { moves: [], pending: steps, input, cost: 0 };
  const best = search.finish(firstMove ? withMove(start, firstMove) : start, true);
  return {
    plan: best.moves.reduce((plan: Plan, move) => move.apply(plan), UNIT),
    fanout: best.input.rows / input.rows,
    cost: best.cost,
    rank: search.hasPredicates && isSubset(best.input.joined, input.joined) ? RANKS.costlyFilter : undefined,
  };
}

/** A semi-join on values that are known already would mostly repeat what found them, and be counted twice. */
function isNeedless(step: Step, input: InputEstimate): boolean {
  return step.kind === 'relation' && step.plan.type === 'distinct' && Boolean(step.plan.isSemiJoin) && isSubset(step.possiblyBound, input.certainlyBound);
}

function withMove({ moves, pending, input, cost }: PartialOrder, move: Move): PartialOrder {
  return {
    moves: [...moves, move],
    pending: pending.filter(step => !move.steps.includes(step)),
    input: after(input, move.fanout, move.certainlyBound, move.possiblyBound),
    cost: cost + move.cost,
  };
}

function rankOf({ rank, fanout }: Move): number {
  return rank ?? fanout;
}

class Search {
  private readonly predicates = new Map<Step, SpatialPredicate[]>();
  private readonly equalities = new Map<Step, Equality[]>();
  private readonly ranges: readonly Range[];
  private readonly rowBounds: readonly RowBound[];
  private readonly predecessors: ReadonlyMap<Step, readonly Step[]>;
  private readonly graphs: VariableSet;

  public constructor(private readonly steps: readonly Step[], input: InputEstimate, private readonly orderer: Orderer) {
    const filters = steps.filter(step => step.kind === 'filter');
    for (const step of filters) {
      const predicates = spatialPredicatesOf(step.condition, definitionsIn(steps, input));
      if (predicates.length > 0) {
        this.predicates.set(step, predicates);
      }
      const equalities = equalitiesOf(step);
      if (equalities.length > 0) {
        this.equalities.set(step, equalities);
      }
    }
    this.ranges = rangesOf(filters.map(step => step.condition));
    this.rowBounds = filters.flatMap(rowBoundsOf);
    this.predecessors = new Map(steps.map(step => [step, predecessorsOf(step, steps)]));
    this.graphs = graphVariablesOf(steps);
  }

  public get hasPredicates(): boolean {
    return this.predicates.size > 0;
  }

  /** @param maxCost An order that costs more is given up half-way. */
  public finish(start: PartialOrder, mayBranch: boolean, maxCost = Infinity): PartialOrder {
    let partial = start;
    while (partial.pending.length > 0 && !(partial.cost > maxCost)) {
      const moves = this.movesFrom(partial);
      // Constants and the like come first whatever follows, and are no real start.
      if (mayBranch && moves.length > 1 && rankOf(moves[0]) > 1) {
        return this.cheapest(partial, moves.slice(0, this.steps.length > MANY_STEPS ? 2 : MAX_STARTS));
      }
      partial = withMove(partial, moves[0]);
    }
    return partial;
  }

  private cheapest(partial: PartialOrder, [first, ...others]: readonly Move[]): PartialOrder {
    let best = this.finish(withMove(partial, first), false);
    for (const move of others) {
      const other = this.finish(withMove(partial, move), false, best.cost);
      best = other.cost < best.cost ? other : best;
    }
    return best;
  }

  /** From the best to the worst. */
  private movesFrom({ pending, input }: PartialOrder): Move[] {
    const position = positionOf(pending, input, this.orderer);
    const plain = this.readySteps(pending, input).map(step => moveOf(step, position));
    const hasRows = input.joined.size + input.certainlyBound.size > 0;
    const isUnconnected = ({ steps }: Move): boolean => steps[0].kind === 'relation' && !this.isConnected(steps[0], input);
    const isObvious = plain.some(move => rankOf(move) <= 1 && (!hasRows || !isUnconnected(move)));
    const indexed = isObvious ? [] : this.indexMoves(position, Math.min(...plain.map(rankOf)));
    // However few rows are expected, what an index can join, now or after the connected steps, is never taken as a cross product.
    const mayJoinLater = hasRows && plain.some(move => !isUnconnected(move)) && pending.some(step => this.mayUseIndex(step));
    const isCrossProduct = (move: Move): boolean => isUnconnected(move) && ((mayJoinLater && move.fanout > 1)
      || indexed.some(({ isIndexJoin, steps }) => isIndexJoin && (move.fanout > 1 || steps.includes(move.steps[0]))));
    return [...indexed, ...plain.filter(move => !isCrossProduct(move))].sort((a, b) => rankOf(a) - rankOf(b) || a.cost - b.cost);
  }

  private isConnected(step: Step, { joined, parameters }: InputEstimate): boolean {
    const variables = differenceOf(step.mentionedVariables, this.graphs);
    return overlaps(variables, joined) || overlaps(variables, parameters);
  }

  private readySteps(pending: readonly Step[], input: InputEstimate): Step[] {
    const ready = pending.filter(step =>
      isSubset(step.requiredVariables, input.certainlyBound) && !this.predecessors.get(step)!.some(earlier => pending.includes(earlier)));
    const supplied = ready.filter(step => !waitsForSupplier(step, pending, input));
    return supplied.length > 0 ? supplied : ready;
  }

  private indexMoves(position: Position, bestRank: number): Move[] {
    const predicates = position.pending.flatMap(step => this.predicates.get(step) ?? []);
    const hashed = equalityMoveOf(position.pending.flatMap(step => this.equalities.get(step) ?? []), position);
    return [
      ...predicates.flatMap(predicate => spatialMoveOf(predicate, position, bestRank) ?? []),
      ...this.ranges.flatMap(range => rangeMoveOf(range, position) ?? []),
      ...valueJoinMovesOf(this.rowBounds, position),
      ...hashed ? [hashed] : [],
    ];
  }

  private mayUseIndex(step: Step): boolean {
    return this.predicates.has(step) || this.equalities.has(step)
      || (step.kind === 'relation' && step.plan.inputs.length > 0 && hasSpatialFilter(step.plan));
  }
}

/** Whether a relation takes a variable from the rows so far that another step has yet to bind. */
function waitsForSupplier(step: Step, pending: readonly Step[], input: InputEstimate): boolean {
  const required = step.kind === 'relation' ? differenceOf(requiredVariables(step.plan), input.certainlyBound) : undefined;
  return Boolean(required?.size) && pending.some(other =>
    overlaps(other.kind === 'relation' ? differenceOf(other.possiblyBound, requiredVariables(other.plan)) : other.possiblyBound, required!));
}

function hasSpatialFilter(plan: Plan): boolean {
  return nodesOf(plan).some(node => node.type === 'filter' && partsOf(node.condition).some(spatialCallOf));
}

// The ways in which a spatial predicate can find its target through an index, instead of testing every value of it.
import { GeometryError } from '@comunica-sparql-geo/geometry-literal';
import { geometryOf } from '@comunica-sparql-geo/geosparql-functions';
import {
  expressionsOfPredicate,
  type Plan,
  type Scan,
  type SpatialPredicate,
  type SpatialProbe,
  unionOf,
  variablesOfExpression,
} from '@comunica-sparql-geo/query-plan';
import { OBJECT, type PatternStatistics } from '@comunica-sparql-geo/spatial-store';
import { withBoxFilters } from './boxFilters';
import { numberOf } from './definitions';
import { mayBeBound, NO_INPUT, substituting } from './Estimate';
import { farSideOf, isFinal } from './farSide';
import { lookupJoin, type Move, type Position } from './Move';
import { originsOf } from './origins';
import { certainlyBoundBy, possiblyBoundBy, type Step } from './Step';

/** How many candidates a geometry is taken to find, where it is not known in advance. */
const USUAL_CANDIDATES = 20;
const COST_PER_SEARCH = 10;
const COST_PER_INDEXED_ROW = 8;
/** Each candidate that is not wanted takes some lookups to rule out. */
const COST_PER_CANDIDATE = 4;
/** A tree is not built for a constant if it would hold more literals than this for each row that a plain step gives. */
const MAX_LITERALS_PER_ROW = 1000;
/** The store's tree serves as long as at least one in so many of its literals is wanted. */
const MAX_DILUTION = 4;
/** With more rows than this, an endpoint is not sent their boxes. */
const MAX_BOXES = 1024;

/**
 * Returns undefined if the predicate's probes are not known yet, or no index can serve it.
 *
 * @param bestRank That of the best move that uses no index.
 */
export function spatialMoveOf(predicate: SpatialPredicate, position: Position, bestRank: number): Move | undefined {
  const { input, pending, orderer } = position;
  const probeVariables = unionOf(...expressionsOfPredicate(predicate).map(variablesOfExpression));
  if (mayBeBound(input, predicate.target) || ![...probeVariables].every(variable => isFinal(variable, position))) {
    return undefined;
  }
  const origins = originsOf(pending, predicate.target);
  const statistics = origins?.map(scan => orderer.statistics.get(scan)!) ?? [];
  const isConstant = probeVariables.size === 0;
  if (origins && isConstant) {
    const unindexed = sum(statistics.map(each => each.hasSpatialIndex() ? 0 : each.distinctAt(OBJECT)));
    const candidates = sum(statistics.flatMap(each => predicate.probes.map(probe => candidatesOf(probe, each))));
    return unindexed <= bestRank * MAX_LITERALS_PER_ROW ? indexMove(predicate, origins, candidates, input.rows) : undefined;
  }
  const far = farSideOf(new Set([predicate.target]), position);
  const join = far && joinMove(predicate, far, position, isConstant);
  if (!origins) {
    return join?.move;
  }
  const dilution = join ? sum(statistics.map(each => each.distinctAt(OBJECT))) / join.size : 1;
  if (join && dilution > MAX_DILUTION && join.move.cost < COST_PER_CANDIDATE * input.rows * USUAL_CANDIDATES * dilution) {
    return join.move;
  }
  return { ...indexMove(predicate, origins, USUAL_CANDIDATES, input.rows), isIndexJoin: true };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** For a probe without variables. */
function candidatesOf({ geometry, isFirstArgument, within }: SpatialProbe, statistics: PatternStatistics): number {
  const size = statistics.distinctAt(OBJECT);
  const shape = geometry.type === 'constant' ? GeometryError.catch(() => geometryOf(geometry.term)) : undefined;
  const distance = within ? within.scale * numberOf(within.limit) : 0;
  if (!shape || shape instanceof GeometryError || Number.isNaN(distance) || (within && 'type' in within.unit)) {
    return Math.sqrt(size);
  }
  const unit = within && !('type' in within.unit) ? within.unit : undefined;
  return size * statistics.shareNear(shape, { probeIsFirst: isFirstArgument, within: unit && { distance, unit } });
}

function indexMove(predicate: SpatialPredicate, origins: readonly Scan[], fanout: number, rows: number): Move {
  const target = new Set([predicate.target]);
  const plan: Plan = { type: 'spatial-index', inputs: [], predicate, properties: origins.map(scan => scan.predicate) };
  const cost = rows * (COST_PER_SEARCH + fanout);
  return { steps: [], certainlyBound: target, possiblyBound: target, fanout, cost, apply: before => lookupJoin(before, plan) };
}

/** @param needsBoxes Set where a tree is not worth building, so that only asking an endpoint for less can pay. */
function joinMove(
  predicate: SpatialPredicate,
  far: readonly Step[],
  position: Position,
  needsBoxes: boolean,
): { move: Move; size: number } | undefined {
  const { input, orderSteps } = position;
  const area = `${predicate.target} area`;
  const steps = input.rows <= MAX_BOXES ? withBoxFilters(far, { target: predicate.target, area, keepsErrors: predicate.keepsErrors }) : far;
  const hasBoxes = steps.some((step, i) => step !== far[i]);
  if (needsBoxes && !hasBoxes) {
    return undefined;
  }
  const ordered = orderSteps(steps, hasBoxes ? substituting(NO_INPUT, new Set([area])) : NO_INPUT);
  const size = ordered.fanout;
  const fanout = Math.min(USUAL_CANDIDATES, Math.sqrt(size));
  const plan: Plan = { type: 'spatial-join', inputs: [ordered.plan], predicate, area: hasBoxes ? area : undefined };
  const move: Move = {
    steps: far,
    certainlyBound: certainlyBoundBy(far),
    possiblyBound: possiblyBoundBy(far),
    fanout,
    cost: ordered.cost + size * COST_PER_INDEXED_ROW + input.rows * (COST_PER_SEARCH + fanout),
    rank: Math.min(USUAL_CANDIDATES, Math.max(size, 2)),
    isIndexJoin: true,
    apply: before => lookupJoin(before, plan),
  };
  return { move, size };
}

// Recognises a search for the nearest rows, as in ORDER BY a distance with a LIMIT, or as in MIN of a distance for each group.
import {
  call,
  conjunctionOf,
  differenceOf,
  type Expression,
  type FirstRows,
  hasValue,
  isSubset,
  isVolatile,
  overlaps,
  type Plan,
  spatialCallOf,
  type SpatialPredicate,
  TRUE,
  unionOf,
  variable,
  type Variable,
  variablesOfExpression,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import { readsEndpoint } from './boxFilters';
import { after, type InputEstimate, type OrderedPlan, type Orderer } from './Estimate';
import { graphVariablesOf } from './farSide';
import { lookupJoin } from './Move';
import { monotoneKeyOf } from './monotoneKey';
import { definitionsIn, orderSteps, positionOf } from './orderSteps';
import { spatialMoveOf } from './spatialMoves';
import { predicatesOfCall } from './spatialPredicates';
import { certainlyBoundBy, definitionOf, filterSteps, possiblyBoundBy, predecessorsOf, type Step } from './Step';

/** The first and the largest radius, in metres, in degrees, and in coordinates that may be either. */
const RADII = { length: [25, 2e7], angle: [2.5e-4, 360], coordinate: [2.5e-4, 2e7] };
/** A search pays if it spares computing the distance of at least this many rows for each that is wanted. */
const MIN_ROWS_PER_RESULT = 8;

export interface NearestRequest extends FirstRows {
  /** What is to be least. */
  readonly key: Expression;
  /** The rows are wanted for each combination of these. */
  readonly groupKeys: readonly Variable[];
  /** Whether a row whose key is an error comes before all others, or is passed over. */
  readonly keepsErrors: boolean;
  /** A row in which one of these has no value is passed over even so. */
  readonly operands?: readonly Expression[];
  /** Set where the probe comes from the rows so far, and all the steps give its neighbours. An index is then used however few they seem. */
  readonly isLateral?: boolean;
  readonly countOfRow?: Expression;
  /** Set where the steps drop the rows with a greater key. The search then ends there. */
  readonly maxDistance?: number;
}

/** A plan for at least the wanted rows of some steps. Returns undefined if the key is no distance, or no index can serve it. */
export function nearestJoinOf(request: NearestRequest, steps: readonly Step[], input: InputEstimate, orderer: Orderer): OrderedPlan | undefined {
  const definitions = definitionsIn(steps, input);
  const { inner, applyTo } = monotoneKeyOf(request.key, definitions);
  const distance = spatialCallOf(inner);
  if (distance?.kind !== 'distance' || 'type' in distance.unit || !(distance.unit.kind in RADII) || isVolatile(request.key)) {
    return undefined;
  }
  const { kind, size } = distance.unit;
  const [first, largest] = RADII[kind as keyof typeof RADII];
  const last = Math.min(largest, (request.maxDistance ?? Infinity) * size);
  const radius = orderer.freshName('radius');
  return predicatesOfCall(distance, definitions, variable(radius))
    .flatMap(predicate => searchFor({ ...predicate, keepsErrors: request.keepsErrors }, { radius, radii: [first / size, last / size] }) ?? [])
    .sort((a, b) => a.cost - b.cost)[0];

  function searchFor(predicate: SpatialPredicate, search: { radius: Variable; radii: [number, number] }): OrderedPlan | undefined {
    const near = request.isLateral ? [] : nearSideOf(steps, variablesOfExpression(predicate.probes[0].geometry), predicate.target);
    const far = steps.filter(step => !near.includes(step));
    const farVariables = differenceOf(possiblyBoundBy(far), certainlyBoundBy(near));
    const isRemote = far.some(step => step.kind === 'relation' && readsEndpoint(step.plan));
    if (overlaps(request.groupKeys, farVariables) || !(isRemote ? farVariables : certainlyBoundBy(far)).has(predicate.target)) {
      return undefined;
    }
    const probes = orderSteps(near, input, orderer);
    const rows = after(input, probes.fanout, certainlyBoundBy(near), possiblyBoundBy(near));
    const anywhere = orderSteps(far, rows, orderer);

    const given = new Set([radius]);
    const withRadius = after(rows, 1, given, given);
    // A row beyond the radius may round to the same key as the radius does, so only lesser keys are sure to be complete.
    const isWithin = applyTo ? call('<', request.key, applyTo(variable(radius))) : call('<=', request.key, variable(radius));
    const certain = unionOf(withRadius.certainlyBound, certainlyBoundBy(far));
    const condition = request.keepsErrors ? call('coalesce', isWithin, allHaveValues(request.operands ?? [], certain)) : isWithin;
    const bounded = [...far, ...filterSteps(condition, certain, possiblyBoundBy(far))];
    const move = spatialMoveOf(predicate, positionOf(bounded, withRadius, orderer), Infinity);
    if (!move || (!request.isLateral && anywhere.fanout < MIN_ROWS_PER_RESULT * request.count)) {
      return undefined;
    }
    const withinRadius = orderSteps(bounded, withRadius, orderer, move);
    const { count, countOfRow, distinctBy } = request;
    const nearest: Plan = { type: 'nearest', inputs: [withinRadius.plan, anywhere.plan], count, countOfRow, distinctBy, isRemote, ...search };
    return { plan: lookupJoin(probes.plan, nearest), fanout: probes.fanout * count, cost: probes.cost + withinRadius.cost };
  }
}

function allHaveValues(operands: readonly Expression[], certain: VariableSet): Expression {
  return conjunctionOf(operands.filter(operand => !hasValue(operand, certain)).map(operand => call('sameterm', operand, operand))) ?? TRUE;
}

/** The steps that are fewer joins away from the probe than from the target, and can be taken without the others. */
function nearSideOf(steps: readonly Step[], probeVariables: VariableSet, target: Variable): Step[] {
  const fromProbe = hopsFrom(probeVariables, steps);
  const definition = definitionOf(target, steps);
  const fromTarget = hopsFrom(new Set([target, ...definition ? variablesOfExpression(definition) : []]), steps);
  let near = steps.filter(step => !step.mentionedVariables.has(target)
    && (step.kind !== 'relation' || !fromTarget.has(step) || (fromProbe.get(step) ?? Infinity) < fromTarget.get(step)!));
  for (let size = Infinity; near.length < size;) {
    size = near.length;
    const candidates = near;
    const certain = certainlyBoundBy(candidates.filter(step => step.kind !== 'filter'));
    near = candidates.filter(step => isSubset(step.requiredVariables, certain)
      && predecessorsOf(step, steps).every(earlier => candidates.includes(earlier)));
  }
  return near;
}

/** For each relation that is connected to some variables, how many joins lie between. */
function hopsFrom(start: VariableSet, steps: readonly Step[]): Map<Step, number> {
  const graphs = graphVariablesOf(steps);
  const hops = new Map<Step, number>();
  let reached = start;
  for (let count = 0; count < steps.length; count++) {
    const next = steps.filter(step => step.kind === 'relation' && !hops.has(step) && overlaps(step.possiblyBound, reached));
    next.forEach(step => hops.set(step, count));
    reached = unionOf(reached, differenceOf(possiblyBoundBy(next), graphs));
  }
  return hops;
}

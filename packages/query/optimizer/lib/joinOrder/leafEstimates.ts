// What the nodes without inputs give and cost.
import {
  certainlyBound,
  differenceOf,
  graphVariables,
  overlaps,
  type Plan,
  type Remote,
  rowsPerLookup,
  type Scan,
  termsOfPattern,
} from '@comunica-sparql-geo/query-plan';
import type { PatternStatistics } from '@comunica-sparql-geo/spatial-store';
import { Algebra, isKnownOperation } from '@comunica/utils-algebra';
import type { Estimate, InputEstimate } from './Estimate';

const COST_PER_REMOTE_ROW = 50;
/** Taken for a source that cannot tell. */
const USUAL_SIZE = 10_000;
const USUAL_SIZE_IN_BOXES = 100;
const USUAL_SIZE_FOR_ONE_SUBJECT = 2;
const MIN_SELECTIVITY = 0.01;

export function estimateScan(scan: Scan, statistics: PatternStatistics, input: InputEstimate): Estimate {
  let share = statistics.rows;
  let isCheck = true;
  const terms = termsOfPattern(scan);
  for (let position = 0; position < terms.length; position++) {
    const term = terms[position];
    // What an aggregate or a BIND gives is bound in nearly every row.
    if (term.termType === 'Variable' && (input.certainlyBound.has(term.value) || input.joined.has(term.value))) {
      share /= statistics.distinctAt(position);
    } else if (term.termType === 'Variable') {
      isCheck = false;
    }
  }
  // A value that is looked up is likelier to match than one taken at random.
  const fanout = isCheck ? Math.min(1, Math.max(share, MIN_SELECTIVITY)) : Math.max(share, Math.min(1, statistics.rows));
  return { fanout, cost: input.rows * (1 + fanout) };
}

function hasKey(plan: Plan, input: InputEstimate): boolean {
  return overlaps(differenceOf(certainlyBound(plan), graphVariables(plan)), input.certainlyBound);
}

/** For a plan whose rows are made once, and then joined by hashing. */
export function estimateHashJoin(plan: Plan, alone: Estimate, input: InputEstimate): Estimate {
  const fanout = hasKey(plan, input) ? Math.min(1, alone.fanout) : alone.fanout;
  return { fanout, cost: alone.cost + input.rows * (1 + fanout) };
}

/** Whether each row of an operation matches a pattern whose subject is given. */
function isAboutOneSubject(operation: Algebra.Operation): boolean {
  if (isKnownOperation(operation, Algebra.Types.PATTERN)) {
    return operation.subject.termType === 'NamedNode';
  }
  const inputs = [(operation as Partial<Algebra.Single>).input ?? (operation as Partial<Algebra.Bgp>).patterns ?? []].flat();
  if (operation.type === Algebra.Types.JOIN || operation.type === Algebra.Types.BGP) {
    return inputs.some(isAboutOneSubject);
  }
  return inputs.length > 0 && (operation.type === Algebra.Types.UNION ? inputs : [inputs[0]]).every(isAboutOneSubject);
}

function usualSizeOf({ operation }: Remote): number {
  return isAboutOneSubject(operation) ? USUAL_SIZE_FOR_ONE_SUBJECT : USUAL_SIZE;
}

export function estimateRemote(plan: Remote, input: InputEstimate): Estimate {
  const size = Math.max(1, Math.min(plan.rows ?? usualSizeOf(plan), plan.boxFilter ? USUAL_SIZE_IN_BOXES : Infinity));
  const whole = estimateHashJoin(plan, { fanout: size, cost: COST_PER_REMOTE_ROW * size }, input);
  const costOfLookups = plan.source && hasKey(plan, input) ? COST_PER_REMOTE_ROW * rowsPerLookup(plan.source) * input.rows : Infinity;
  return { fanout: whole.fanout, cost: Math.min(whole.cost, costOfLookups) };
}

import type { Plan, Scan, Variable } from '@comunica-sparql-geo/query-plan';
import type { Step } from './Step';

/**
 * Scans of the store, one for each property, among whose objects are all values that a plan gives a variable.
 * Returns undefined if it may give others, or leave the variable unbound.
 */
function originsIn(plan: Plan, variable: Variable): Scan[] | undefined {
  switch (plan.type) {
    case 'scan': {
      const isObject = plan.object.termType === 'Variable' && plan.object.value === variable;
      return isObject && plan.source.kind === 'store' && plan.predicate.termType === 'NamedNode' ? [plan] : undefined;
    }
    case 'union': {
      const branches = plan.inputs.map(input => originsIn(input, variable));
      return branches.every(scans => scans !== undefined)
        ? [...new Map(branches.flat().map(scan => [scan.predicate.value, scan])).values()]
        : undefined;
    }
    case 'join': return plan.inputs.map(input => originsIn(input, variable)).find(Boolean);
    case 'filter':
    case 'extend':
    case 'left-join':
    case 'minus':
    case 'project':
    case 'distinct': return originsIn(plan.inputs[0], variable);
    default: return undefined;
  }
}

/** The same, for the join of some steps. */
export function originsOf(steps: readonly Step[], variable: Variable): Scan[] | undefined {
  return steps.map(step => step.kind === 'relation' && step.certainlyBound.has(variable) ? originsIn(step.plan, variable) : undefined).find(Boolean);
}

/** The scan of the one property that gives a variable all its values, if there is such a property. */
export function soleOriginOf(steps: readonly Step[], variable: Variable): Scan | undefined {
  const origins = originsOf(steps, variable);
  return origins?.length === 1 ? origins[0] : undefined;
}

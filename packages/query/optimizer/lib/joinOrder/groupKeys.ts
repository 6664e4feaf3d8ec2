// A subquery that is joined on what it groups by need not compute the other groups.
import {
  certainlyBound,
  hasVolatileExpression,
  mentionedVariables,
  nodesOf,
  overlaps,
  type Plan,
  requiredVariables,
  type Variable,
} from '@comunica-sparql-geo/query-plan';
import type { InputEstimate } from './Estimate';

/** Whether these keep a group does not depend on the other groups. */
const WRAPPERS = new Set(['project', 'extend', 'filter', 'order-by']);

function groupKeysOf(plan: Plan): readonly Variable[] {
  if (plan.type === 'group') {
    return plan.keys.filter(key => certainlyBound(plan).has(key));
  }
  return WRAPPERS.has(plan.type) ? groupKeysOf(plan.inputs[0]!).filter(key => certainlyBound(plan).has(key)) : [];
}

function isLocal(node: Plan): boolean {
  return node.type !== 'remote' && (node.type !== 'scan' || node.source.kind === 'store');
}

/** The keys of a grouping that the rows so far give. There are none if it must be evaluated as a whole. */
export function knownGroupKeys(plan: Plan, input: InputEstimate): Variable[] {
  const keys = groupKeysOf(plan).filter(key => input.certainlyBound.has(key));
  const isSelfContained = keys.length > 0 && requiredVariables(plan).size === 0 && !overlaps(mentionedVariables(plan), input.parameters);
  return isSelfContained && !hasVolatileExpression(plan) && nodesOf(plan).every(isLocal) ? keys : [];
}

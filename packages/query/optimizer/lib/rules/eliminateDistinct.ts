// Removes a DISTINCT whose input cannot give a row twice.
import { isSubset, literalEndsOf, type Plan, possiblyBound, type Variable } from '@comunica-sparql-geo/query-plan';
import { transformUp } from '../Rule';

export function eliminateDistinct(plan: Plan): Plan {
  return transformUp(plan, (node) => {
    const isPlain = node.type === 'distinct' && !node.isSemiJoin && literalEndsOf(node).size === 0;
    const isNeedless = isPlain && keepsAllVariables(node) && (hasNoRepeats(node.inputs[0]) || identifyingKeysOf(node.inputs[0]) !== undefined);
    return isNeedless ? node.inputs[0] : node;
  });
}

function keepsAllVariables(plan: Plan): boolean {
  return plan.inputs.every(input => isSubset(possiblyBound(input), possiblyBound(plan)));
}

/** It holds for plans that bind all their variables in every row, and join only sets. */
function hasNoRepeats(plan: Plan): boolean {
  switch (plan.type) {
    case 'scan': return plan.source.kind === 'store';
    case 'join':
    case 'filter': return plan.inputs.every(hasNoRepeats);
    case 'project': return keepsAllVariables(plan) && hasNoRepeats(plan.inputs[0]);
    default: return false;
  }
}

/** The keys of a grouping, if they still tell the rows of the plan apart. */
function identifyingKeysOf(plan: Plan): readonly Variable[] | undefined {
  switch (plan.type) {
    case 'group': return plan.keys;
    case 'filter':
    case 'order-by': return identifyingKeysOf(plan.inputs[0]);
    case 'extend': return possiblyBound(plan.inputs[0]).has(plan.variable) ? undefined : identifyingKeysOf(plan.inputs[0]);
    case 'project': {
      const keys = identifyingKeysOf(plan.inputs[0]);
      return keys?.every(key => plan.variables.includes(key)) ? keys : undefined;
    }
    default: return undefined;
  }
}

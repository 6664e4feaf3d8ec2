// Moves each conjunct of a condition down to the smallest part of the plan that decides it.
import {
  certainlyBound,
  conjunctionOf,
  conjunctsOf,
  differenceOf,
  type Expression,
  filter,
  intersectionOf,
  isSubset,
  isVolatile,
  type LeftJoin,
  overlaps,
  type Plan,
  possiblyBound,
  variablesOfExpression,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import { possiblyBoundBeside, transformUp } from '../Rule';

export function pushDownFilters(plan: Plan): Plan {
  return transformUp(plan, (node) => {
    if (node.type === 'filter') {
      return push(node.inputs[0], conjunctsOf(node.condition));
    }
    return node.type === 'left-join' && node.condition ? pushConditionRight(node) : node;
  });
}

/** Whether a conjunct has the same value in a row of the input as in that row joined with others. */
function isDecidedBy(input: Plan, boundByOthers: VariableSet, conjunct: Expression): boolean {
  const variables = variablesOfExpression(conjunct);
  return !isVolatile(conjunct) && overlaps(variables, possiblyBound(input))
    && isSubset(intersectionOf(variables, boundByOthers), certainlyBound(input));
}

function pushConditionRight(plan: LeftJoin): Plan {
  const [left, right] = plan.inputs;
  const conjuncts = conjunctsOf(plan.condition);
  const moved = conjuncts.filter(conjunct => isDecidedBy(right, possiblyBound(left), conjunct));
  return { ...plan, inputs: [left, push(right, moved)], condition: conjunctionOf(conjuncts.filter(conjunct => !moved.includes(conjunct))) };
}

/** The places of the inputs of a node that a conjunct above it can be applied to instead. */
function hostsOf(plan: Plan, conjunct: Expression): number[] {
  const variables = variablesOfExpression(conjunct);
  const places = [...plan.inputs.keys()];
  switch (plan.type) {
    case 'join': return places
      .filter(place => isDecidedBy(plan.inputs[place], possiblyBoundBeside(plan, place), conjunct))
      .slice(0, 1);
    case 'left-join': return isDecidedBy(plan.inputs[0], possiblyBound(plan.inputs[1]), conjunct) ? [0] : [];
    case 'minus': return [0];
    case 'order-by': return plan.first ? [] : places;
    case 'union': return places;
    case 'graph': return [1];
    case 'extend': return variables.has(plan.variable) ? [] : places;
    case 'project':
    case 'distinct': return overlaps(variables, differenceOf(possiblyBound(plan.inputs[0]), possiblyBound(plan))) ? [] : places;
    case 'group': return plan.keys.length > 0 && isSubset(variables, new Set(plan.keys)) ? places : [];
    default: return [];
  }
}

function push(plan: Plan, conjuncts: readonly Expression[]): Plan {
  if (conjuncts.length === 0) {
    return plan;
  }
  if (plan.type === 'filter') {
    return push(plan.inputs[0], [...conjunctsOf(plan.condition), ...conjuncts]);
  }
  const hosts = conjuncts.map(conjunct => isVolatile(conjunct) ? [] : hostsOf(plan, conjunct));
  const inputs = plan.inputs.map((input, place) => push(input, conjuncts.filter((_, i) => hosts[i].includes(place))));
  const isChanged = inputs.some((input, place) => input !== plan.inputs[place]);
  return filter(isChanged ? { ...plan, inputs } as Plan : plan, conjuncts.filter((_, i) => hosts[i].length === 0));
}

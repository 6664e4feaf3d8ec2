// Turns an OPTIONAL into a join, where a filter above it drops every row that has no match.
import {
  boundIfTrue,
  boundUnlessError,
  conjunctsOf,
  differenceOf,
  filter,
  join,
  mapInputs,
  overlaps,
  type Plan,
  possiblyBound,
  unionOf,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import { possiblyBoundBeside, transformUp } from '../Rule';

export function eliminateOuterJoin(plan: Plan): Plan {
  return transformUp(plan, (node, parameters) => {
    if (node.type !== 'filter') {
      return node;
    }
    const input = withJoins(node.inputs[0], boundIfTrue(node.condition), parameters);
    return input === node.inputs[0] ? node : { ...node, inputs: [input] };
  });
}

/** @param needed Variables that every row that is kept binds. A parameter may have its value from outside. */
function withJoins(plan: Plan, needed: VariableSet, parameters: VariableSet): Plan {
  if (plan.type === 'extend') {
    const isNeeded = needed.has(plan.variable) && !parameters.has(plan.variable) && !possiblyBound(plan.inputs[0]).has(plan.variable);
    const ofInput = isNeeded ? unionOf(needed, boundUnlessError(plan.expression)) : differenceOf(needed, new Set([plan.variable]));
    return mapInputs(plan, input => withJoins(input, ofInput, parameters));
  }
  if (plan.type === 'join') {
    const boundBeside = (input: Plan): VariableSet => possiblyBoundBeside(plan, plan.inputs.indexOf(input));
    return mapInputs(plan, input => input.inputs.length === 0 ? input : withJoins(input, differenceOf(needed, boundBeside(input)), parameters));
  }
  if (plan.type !== 'left-join') {
    return plan;
  }
  const [given, right] = plan.inputs;
  const left = withJoins(given, differenceOf(needed, possiblyBound(right)), parameters);
  if (overlaps(differenceOf(needed, unionOf(possiblyBound(left), parameters)), possiblyBound(right))) {
    return filter(join([left, right]), conjunctsOf(plan.condition));
  }
  return left === given ? plan : { ...plan, inputs: [left, right] };
}

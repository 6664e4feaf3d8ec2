import {
  type Expression,
  type Join,
  literalEndsOf,
  mapExpressions,
  mapInputs,
  NO_VARIABLES,
  type Plan,
  possiblyBound,
  transformExpression,
  unionOf,
  type Variable,
  variablesOfTerms,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import type { Statistics } from './Statistics';

export interface RuleContext {
  readonly statistics: Statistics;
  /** A variable that the plan does not have. */
  readonly freshName: (stem: string) => Variable;
}

/** Gives a plan with the same rows. */
export type Rule = (plan: Plan, context: RuleContext) => Plan | Promise<Plan>;

/** @param parameters The variables that may have been substituted where the node stands, and so may be constants in it. */
export type Rewrite = (plan: Plan, parameters: VariableSet) => Plan;

function parametersOfInput(plan: Plan, input: Plan): VariableSet {
  if (plan.type === 'graph' && input === plan.inputs[1]) {
    return variablesOfTerms([plan.name]);
  }
  return plan.type === 'path' ? new Set([plan.from, plan.to, plan.node]) : literalEndsOf(plan);
}

/** Rewrites the inputs of a node, and the plan of each EXISTS in it. */
export function mapChildren(plan: Plan, parameters: VariableSet, rewrite: Rewrite): Plan {
  if (plan.type === 'scan') {
    return plan;
  }
  const inExists = (part: Expression): Expression => {
    const body = part.type === 'exists' ? rewrite(part.plan, unionOf(parameters, ...plan.inputs.map(possiblyBound))) : undefined;
    return body && part.type === 'exists' && body !== part.plan ? { ...part, plan: body } : part;
  };
  const rewritten = mapInputs(plan, input => rewrite(input, unionOf(parameters, parametersOfInput(plan, input))));
  return mapExpressions(rewritten, expression => transformExpression(expression, inExists));
}

/** Rewrites each node after its children. */
export function transformUp(plan: Plan, rewrite: Rewrite, parameters = NO_VARIABLES): Plan {
  return rewrite(mapChildren(plan, parameters, (child, own) => transformUp(child, rewrite, own)), parameters);
}

/** What the other inputs of a join may bind. */
export function possiblyBoundBeside(plan: Join, place: number): VariableSet {
  return unionOf(...plan.inputs.toSpliced(place, 1).map(possiblyBound));
}

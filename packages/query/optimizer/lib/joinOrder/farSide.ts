// A condition may be all that connects two parts of a join. The far one is then evaluated alone, and indexed or hashed.
import {
  differenceOf,
  type Expression,
  graphVariables,
  isPure,
  isSubset,
  overlaps,
  unionOf,
  unsafeForLookup,
  type Variable,
  variablesOfExpression,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import { mayBeBound } from './Estimate';
import type { Position } from './Move';
import { certainlyBoundBy, possiblyBoundBy, predecessorsOf, type Step } from './Step';

/** Whether an expression depends on the row, and may be evaluated once more. */
export function mayBeProbe(expression: Expression): boolean {
  return variablesOfExpression(expression).size > 0 && isPure(expression);
}

/** Whether the rows so far have the value that a variable will have in the end. */
export function isFinal(variable: Variable, { input, pending }: Position): boolean {
  return input.certainlyBound.has(variable) || (mayBeBound(input, variable) && !pending.some(step => step.possiblyBound.has(variable)));
}

export function graphVariablesOf(steps: readonly Step[]): VariableSet {
  return unionOf(...steps.flatMap(step => step.kind === 'relation' ? [graphVariables(step.plan)] : []));
}

/** The steps that give some variables, if they can be evaluated alone: nothing but conditions connects them to the rows so far. */
export function farSideOf(targets: VariableSet, { pending, input }: Position): Step[] | undefined {
  const graphs = graphVariablesOf(pending);
  const members = new Set<Step>();
  let variables = targets;
  for (let size = -1; size < members.size;) {
    size = members.size;
    for (const step of pending.filter(candidate => overlaps(candidate.possiblyBound, variables))) {
      members.add(step);
      variables = unionOf(variables, differenceOf(step.mentionedVariables, graphs));
    }
  }
  const known = unionOf(input.joined, input.parameters);
  const outside = differenceOf(unionOf(known, possiblyBoundBy(pending.filter(step => !members.has(step)))), graphs);
  // Conditions on these steps alone are applied before indexing.
  const steps = pending.filter(step => members.has(step)
    || (step.possiblyBound.size === 0 && overlaps(step.mentionedVariables, variables) && !overlaps(step.mentionedVariables, outside)));
  const certain = certainlyBoundBy(steps);
  const isClosed = (step: Step): boolean => isSubset(step.requiredVariables, certain)
    && !overlaps(step.kind === 'relation' ? unsafeForLookup(step.plan) : step.optionalVariables, known)
    && predecessorsOf(step, pending).every(earlier => steps.includes(earlier));
  const isApart = members.size > 0 && !overlaps(variables, known);
  return isApart && steps.every(isClosed) ? steps : undefined;
}

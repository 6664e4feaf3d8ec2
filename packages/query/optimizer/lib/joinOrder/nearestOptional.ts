// A search for the nearest rows whose far side is OPTIONAL. A row has a nearest match just if it has any, so the search can stand in for that side.
import {
  certainlyBound,
  differenceOf,
  type Expression,
  isSubset,
  overlaps,
  transformExpression,
  unionOf,
  variablesOfExpression,
} from '@comunica-sparql-geo/query-plan';
import type { InputEstimate, OrderedPlan, Orderer } from './Estimate';
import { nearestJoinOf, type NearestRequest } from './nearestJoin';
import { definitionsIn, orderSteps } from './orderSteps';
import { possiblyBoundBy, type Step, stepsOfOptional } from './Step';

/** Returns undefined unless the key comes from an OPTIONAL whose matches matter to nothing else. */
export function nearestOptionalOf(request: NearestRequest, steps: readonly Step[], input: InputEstimate, orderer: Orderer): OrderedPlan | undefined {
  const definitions = definitionsIn(steps, input);
  const spelledOut = (expression: Expression): Expression => transformExpression(expression, (part) => {
    const definition = part.type === 'variable' ? definitions(part.name) : undefined;
    return definition ? spelledOut(definition) : part;
  });
  const key = spelledOut(request.key);
  const optional = steps.findLast(step =>
    step.kind === 'operator' && step.plan.type === 'left-join' && overlaps(step.possiblyBound, variablesOfExpression(key)));
  if (optional?.kind !== 'operator' || optional.plan.type !== 'left-join') {
    return undefined;
  }
  const { plan } = optional;
  const probeVariables = differenceOf(variablesOfExpression(key), optional.possiblyBound);
  if (!isSubset(probeVariables, certainlyBound(plan.inputs[0])) || !isReadOnlyByBinds(optional, steps, request, input)) {
    return undefined;
  }
  const ofEachRow = { ...request, key, operands: request.operands?.map(spelledOut), groupKeys: [] };
  const searching: Step = {
    ...optional,
    requiredVariables: unionOf(optional.requiredVariables, probeVariables),
    orderFewer: rows => nearestJoinOf(ofEachRow, stepsOfOptional(plan, rows), rows, orderer),
  };
  return orderSteps(steps.with(steps.indexOf(optional), searching), input, orderer);
}

/** Whether no match of an OPTIONAL can be dropped afterwards, or be put in another group than the others of its row. */
function isReadOnlyByBinds(optional: Step, steps: readonly Step[], { groupKeys }: NearestRequest, input: InputEstimate): boolean {
  const dependents = [optional];
  for (const step of steps.slice(steps.indexOf(optional))) {
    if (step.kind === 'operator' && step.plan.type === 'extend' && overlaps(step.mentionedVariables, possiblyBoundBy(dependents))) {
      dependents.push(step);
    }
  }
  const others = steps.filter(step => !dependents.includes(step)).map(step => step.mentionedVariables);
  const isBoundTwice = dependents.some((step, i) => overlaps(step.possiblyBound, possiblyBoundBy(dependents.slice(0, i))));
  return !isBoundTwice && !overlaps(possiblyBoundBy(dependents), unionOf(new Set(groupKeys), input.joined, input.parameters, ...others));
}

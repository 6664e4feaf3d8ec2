// Takes a tree of joins, filters, BINDs, OPTIONALs and MINUSes apart into steps, which may be taken in many orders.
import {
  boundIfTrue,
  certainlyBound,
  conjunctsOf,
  differenceOf,
  type Expression,
  expressionsOf,
  type Extend,
  intersectionOf,
  isVolatile,
  type LeftJoin,
  mentionedVariables,
  type Minus,
  NO_VARIABLES,
  overlaps,
  type Plan,
  possiblyBound,
  unionOf,
  unsafeForLookup,
  type Variable,
  variablesOfExpression,
  variablesRead,
  type VariableSet,
} from '@comunica-sparql-geo/query-plan';
import { possiblyBoundBeside } from '../Rule';
import type { InputEstimate, OrderedPlan } from './Estimate';

interface StepVariables {
  readonly possiblyBound: VariableSet;
  readonly certainlyBound: VariableSet;
  /** It reads these, and they must be bound first. Any step may bind them. */
  readonly requiredVariables: VariableSet;
  /** It reads these whether they are bound or not, so it keeps its place among the steps that may bind them. */
  readonly optionalVariables: VariableSet;
  readonly mentionedVariables: VariableSet;
}

/** Orders the right side of an OPTIONAL so that it gives only the matches that matter, if it can. */
type OrderFewer = (input: InputEstimate) => OrderedPlan | undefined;

/** A relation is joined with the rows so far. The other steps are applied to them, and have no use for their node's first input. */
export type Step = StepVariables & (
  | { readonly kind: 'relation'; readonly plan: Plan }
  | { readonly kind: 'filter'; readonly condition: Expression }
  | { readonly kind: 'operator'; readonly plan: Extend | LeftJoin | Minus; readonly orderFewer?: OrderFewer });

/** Whether a node is taken apart. One that calls RAND or the like must see just the rows that it sees in the query. */
export function hasSteps(plan: Plan): boolean {
  const isJoinLike = ['join', 'filter', 'extend', 'left-join', 'minus'].includes(plan.type);
  return isJoinLike && !expressionsOf(plan).some(isVolatile);
}

export function relationStep(plan: Plan): Step {
  return {
    kind: 'relation',
    plan,
    possiblyBound: possiblyBound(plan),
    certainlyBound: certainlyBound(plan),
    requiredVariables: NO_VARIABLES,
    optionalVariables: NO_VARIABLES,
    mentionedVariables: mentionedVariables(plan),
  };
}

function reading(read: VariableSet, certain: VariableSet): Pick<Step, 'requiredVariables' | 'optionalVariables'> {
  return { requiredVariables: intersectionOf(read, certain), optionalVariables: differenceOf(read, certain) };
}

/** For a condition on rows that certainly bind some variables, and may bind others. */
export function filterSteps(condition: Expression | undefined, certain: VariableSet, possible: VariableSet): Step[] {
  return conjunctsOf(condition).map(conjunct => ({
    kind: 'filter',
    condition: conjunct,
    possiblyBound: NO_VARIABLES,
    certainlyBound: intersectionOf(boundIfTrue(conjunct), possible),
    mentionedVariables: variablesOfExpression(conjunct),
    ...reading(variablesOfExpression(conjunct), certain),
  }));
}

function operatorStep(plan: Extend | LeftJoin | Minus): Step {
  const certain = certainlyBound(plan.inputs[0]);
  const own = plan.type === 'extend' ? new Set([plan.variable]) : differenceOf(possiblyBound(plan.inputs[1]), certain);
  const binds = plan.type === 'minus' ? NO_VARIABLES : own;
  return {
    kind: 'operator',
    plan,
    possiblyBound: binds,
    certainlyBound: differenceOf(certainlyBound(plan), certain),
    mentionedVariables: unionOf(variablesRead(plan), binds),
    ...reading(variablesRead(plan), certain),
  };
}

/**
 * The steps of a plan, in the order of the query.
 *
 * @param outside What the rest of the join may bind. A part that must not see that stays one relation.
 */
export function stepsOf(plan: Plan, outside: VariableSet): Step[] {
  if ((!hasSteps(plan) && plan.type !== 'project') || overlaps(unsafeForLookup(plan), outside)) {
    return [relationStep(plan)];
  }
  switch (plan.type) {
    case 'join': return plan.inputs.flatMap((input, i) =>
      stepsOf(input, input.inputs.length === 0 ? outside : unionOf(outside, possiblyBoundBeside(plan, i))));
    case 'filter': return [...stepsOf(plan.inputs[0], outside), ...filterSteps(plan.condition, certainlyBound(plan.inputs[0]), possiblyBound(plan))];
    case 'extend':
    case 'left-join':
    case 'minus': return [...stepsOf(plan.inputs[0], outside), operatorStep(plan)];
    // What a projection hides has names of its own, and can do no harm.
    default: return stepsOf(plan.inputs[0]!, outside);
  }
}

/** Those of its right side, and its condition. */
export function stepsOfOptional({ inputs: [, right], condition }: LeftJoin, input: InputEstimate): Step[] {
  return [...stepsOf(right, input.joined), ...filterSteps(condition, unionOf(input.certainlyBound, certainlyBound(right)), possiblyBound(right))];
}

/** The steps that must be taken before one, out of some that are in the order of the query. */
export function predecessorsOf(step: Step, steps: readonly Step[]): Step[] {
  return steps.slice(0, steps.indexOf(step))
    .filter(earlier => overlaps(step.optionalVariables, earlier.possiblyBound) || overlaps(earlier.optionalVariables, step.possiblyBound));
}

export function certainlyBoundBy(steps: readonly Step[]): VariableSet {
  return unionOf(...steps.map(step => step.certainlyBound));
}

export function possiblyBoundBy(steps: readonly Step[]): VariableSet {
  return unionOf(...steps.map(step => step.possiblyBound));
}

/** The expression that alone gives a variable its value, if that has the same value after all the steps. */
export function definitionOf(variable: Variable, steps: readonly Step[]): Expression | undefined {
  const [step, ...others] = steps.filter(each => each.possiblyBound.has(variable));
  if (!step || step.kind === 'filter' || others.length > 0) {
    return undefined;
  }
  if (step.plan.type === 'values') {
    const term = step.plan.rows.length === 1 ? step.plan.rows[0][step.plan.variables.indexOf(variable)] : undefined;
    return term && { type: 'constant', term };
  }
  const isSettled = !overlaps(step.optionalVariables, possiblyBoundBy(steps.slice(steps.indexOf(step))));
  return step.kind === 'operator' && step.plan.type === 'extend' && isSettled ? step.plan.expression : undefined;
}

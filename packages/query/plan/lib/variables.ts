// What is known of the variables of each node. It is all computed here, once for each node.
import { VOLATILE_OPERATORS } from '@comunica-sparql-geo/query-algebra';
import type * as RDF from '@rdfjs/types';
import type { Expression, Plan, QuadPattern, Variable } from './Plan';
import { differenceOf, intersectionOf, NO_VARIABLES, unionOf, type VariableSet } from './sets';
import { childrenOf, existsIn, expressionsOf, partsOf } from './traverse';

/** These may have a value though an argument has none. */
const NON_STRICT_FUNCTIONS = new Set(['||', '&&', 'if', 'coalesce', 'bound', 'in', 'notin']);

function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}

export function termsOfPattern({ subject, predicate, object, graph }: QuadPattern): RDF.Term[] {
  return [subject, predicate, object, graph];
}

/** Those inside triple terms too. */
export function variablesOfTerms(terms: readonly RDF.Term[]): VariableSet {
  const variables = new Set<Variable>();
  for (const term of terms) {
    if (term.termType === 'Variable') {
      variables.add(term.value);
    } else if (term.termType === 'Quad') {
      variablesOfTerms(termsOfPattern(term)).forEach(variable => variables.add(variable));
    }
  }
  return variables;
}

/** The variables that a node binds by itself, in every row or in some. */
function ownVariables(plan: Plan): VariableSet {
  switch (plan.type) {
    case 'scan': return variablesOfTerms(termsOfPattern(plan));
    case 'remote': return new Set(plan.names.keys());
    case 'path': return variablesOfTerms([plan.start, plan.end, plan.graph]);
    case 'values':
    case 'project':
    case 'distinct': return new Set(plan.variables);
    case 'group': return new Set([...plan.keys, ...plan.aggregates.map(({ variable }) => variable)]);
    case 'spatial-index': return new Set([plan.predicate.target]);
    case 'extend':
    case 'value-range':
    case 'value-join':
    case 'value-order': return new Set([plan.variable]);
    default: return NO_VARIABLES;
  }
}

/** The variables that a node substitutes in its input: the ends of a derived relation, or the parameters of a lateral join. */
export function literalEndsOf(plan: Plan): VariableSet {
  if (plan.type === 'lateral') {
    return new Set(plan.parameters);
  }
  return plan.type === 'distinct' && plan.literalEnds?.length ? new Set(plan.literalEnds) : NO_VARIABLES;
}

/** The variables that some row of a node may bind. */
export const possiblyBound: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  switch (plan.type) {
    case 'path':
    case 'group': return ownVariables(plan);
    case 'project':
    case 'distinct': return intersectionOf(ownVariables(plan), possiblyBound(plan.inputs[0]));
    case 'minus': return possiblyBound(plan.inputs[0]);
    default: return unionOf(ownVariables(plan), ...plan.inputs.map(possiblyBound));
  }
});

/** Variables that every row of a node binds. It may miss some. */
export const certainlyBound: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  switch (plan.type) {
    case 'remote': return plan.certainlyBound;
    case 'path': return ownVariables(plan);
    case 'values': return new Set(plan.variables.filter((_, i) => plan.rows.every(row => row[i])));
    case 'union':
    case 'nearest': return plan.inputs.map(certainlyBound).reduce(intersectionOf);
    case 'left-join':
    case 'minus': return certainlyBound(plan.inputs[0]);
    case 'filter': return unionOf(certainlyBound(plan.inputs[0]), intersectionOf(boundIfTrue(plan.condition), possiblyBound(plan)));
    case 'extend': {
      const before = certainlyBound(plan.inputs[0]);
      return hasValue(plan.expression, before) ? unionOf(before, ownVariables(plan)) : before;
    }
    case 'project': return intersectionOf(ownVariables(plan), certainlyBound(plan.inputs[0]));
    case 'distinct': return intersectionOf(possiblyBound(plan), unionOf(certainlyBound(plan.inputs[0]), literalEndsOf(plan)));
    case 'group': return intersectionOf(new Set(plan.keys), certainlyBound(plan.inputs[0]));
    case 'silent': return NO_VARIABLES;
    default: return unionOf(ownVariables(plan), ...plan.inputs.map(certainlyBound));
  }
});

/** Every variable that is written in a node or below it. */
export const mentionedVariables: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  const parameters = plan.type === 'remote' ? new Set([plan.serviceVariable ?? [], plan.boxFilter?.area ?? []].flat()) : NO_VARIABLES;
  return unionOf(ownVariables(plan), parameters, ...plan.inputs.map(mentionedVariables), ...expressionsOf(plan).map(variablesOfExpression));
});

/**
 * The variables for which evaluating a node with a value given is not the same as joining its rows with that value.
 * For example, a FILTER must not see a variable that only the other side of a join binds.
 */
export const unsafeForLookup: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  const inherited = unionOf(...plan.inputs.map(unsafeForLookup));
  switch (plan.type) {
    case 'group':
    case 'order-by':
    case 'slice':
    case 'top-k':
    case 'silent': return mentionedVariables(plan);
    case 'lateral': return differenceOf(inherited, literalEndsOf(plan));
    case 'path': return variablesOfTerms([plan.graph]);
    case 'graph': return differenceOf(inherited, variablesOfTerms([plan.name]));
    case 'distinct': return differenceOf(unionOf(inherited, differenceOf(possiblyBound(plan), certainlyBound(plan))), literalEndsOf(plan));
    case 'filter':
    case 'extend':
    case 'left-join':
    case 'minus': return unionOf(unsafeForLookup(plan.inputs[0]), differenceOf(variablesRead(plan), certainlyBound(plan.inputs[0])));
    default: return inherited;
  }
});

/** What a node looks at in the rows of its first input. */
export function variablesRead(plan: Plan): VariableSet {
  return unionOf(...plan.inputs.slice(1).map(mentionedVariables), ...expressionsOf(plan).map(variablesOfExpression));
}

/** The variables that a node takes from the rows that it is joined with, so that what binds them must come first. */
export const requiredVariables: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  if (plan.type === 'remote') {
    return plan.serviceVariable ? new Set([plan.serviceVariable]) : NO_VARIABLES;
  }
  const required = unionOf(literalEndsOf(plan), ...plan.inputs.map(requiredVariables));
  if (required.size === 0) {
    return required;
  }
  const suppliers = plan.type === 'join' || plan.type === 'left-join' || plan.type === 'minus' ? plan.inputs : [];
  const supplied = suppliers
    .filter((_, i) => i === 0 || plan.type === 'join')
    .map(input => differenceOf(certainlyBound(input), requiredVariables(input)));
  return differenceOf(required, unionOf(...supplied));
});

/** The variables that name the graph of a pattern. Nearly all patterns of a GRAPH share one, so it does not connect them. */
export const graphVariables: (plan: Plan) => VariableSet = memoized((plan: Plan) => {
  if (plan.type === 'remote') {
    return plan.graphVariables;
  }
  return plan.type === 'scan' ? variablesOfTerms([plan.graph]) : unionOf(...childrenOf(plan).map(graphVariables));
});

export const variablesOfExpression: (expression: Expression) => VariableSet = memoized((expression: Expression) => {
  switch (expression.type) {
    case 'variable': return new Set([expression.name]);
    case 'constant': return NO_VARIABLES;
    case 'call': return unionOf(...expression.args.map(variablesOfExpression));
    case 'exists': return mentionedVariables(expression.plan);
  }
});

/** Whether an expression cannot be an error in rows that bind the given variables. */
export function hasValue(expression: Expression, bound: VariableSet): boolean {
  return expression.type === 'constant' || (expression.type === 'variable' && bound.has(expression.name));
}

/** The variables that a row binds if a condition is true in it. */
export function boundIfTrue(condition: Expression): VariableSet {
  if (condition.type === 'call' && condition.name === '&&') {
    return unionOf(...condition.args.map(boundIfTrue));
  }
  if (condition.type === 'call' && condition.name === '||') {
    return condition.args.map(boundIfTrue).reduce(intersectionOf);
  }
  return condition.type === 'call' && condition.name === 'bound' ? variablesOfExpression(condition) : boundUnlessError(condition);
}

/** The variables that a row binds if an expression has a value in it. */
export function boundUnlessError(expression: Expression): VariableSet {
  if (expression.type === 'call') {
    return NON_STRICT_FUNCTIONS.has(expression.name) ? NO_VARIABLES : unionOf(...expression.args.map(boundUnlessError));
  }
  return expression.type === 'variable' ? variablesOfExpression(expression) : NO_VARIABLES;
}

/** Whether the values of its variables alone decide an expression. A user's function may give something else each time. */
export function isPure(expression: Expression): boolean {
  return !isVolatile(expression) && existsIn(expression).length === 0
    && !partsOf(expression).some(part => part.type === 'call' && part.isUserFunction);
}

/** Whether it matters how often an expression is evaluated, so that it must stay where the query has it. */
export function isVolatile(expression: Expression): boolean {
  if (expression.type === 'call') {
    return VOLATILE_OPERATORS.has(expression.name) || expression.args.some(isVolatile);
  }
  return expression.type === 'exists' && hasVolatileExpression(expression.plan);
}

export const hasVolatileExpression: (plan: Plan) => boolean = memoized((plan: Plan) =>
  expressionsOf(plan).some(isVolatile) || plan.inputs.some(hasVolatileExpression));

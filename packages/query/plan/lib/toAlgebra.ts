// The way back from a plan to the algebra, for the parts of a query that another source evaluates.
import { Algebra, AlgebraFactory, algebraUtils } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { dataFactory } from './build';
import type { Aggregate, Expression, Group, Plan, Remote, Values, Variable } from './Plan';
import type { Source } from './Source';
import { certainlyBound, graphVariables, possiblyBound } from './variables';

type Operation = Algebra.Operation;

const algebra = new AlgebraFactory();
const BUILT_IN_AGGREGATES = new Set(['count', 'sum', 'avg', 'min', 'max', 'sample', 'group_concat']);

class NotInSparql extends Error {}

/** The plan as one leaf that a source evaluates. Returns undefined if SPARQL has no words for some part of it. */
export function toRemote(plan: Plan, source: Source): Remote | undefined {
  try {
    return {
      type: 'remote',
      inputs: [],
      source,
      operation: toPattern(plan),
      names: new Map(Array.from(possiblyBound(plan), variable => [variable, variable])),
      certainlyBound: certainlyBound(plan),
      graphVariables: graphVariables(plan),
    };
  } catch (error) {
    if (error instanceof NotInSparql) {
      return undefined;
    }
    throw error;
  }
}

function toVariables(variables: Iterable<Variable>): RDF.Variable[] {
  return Array.from(variables, variable => dataFactory.variable(variable));
}

function toPattern(plan: Plan): Operation {
  switch (plan.type) {
    case 'scan': return algebra.createPattern(plan.subject, plan.predicate, plan.object, plan.graph);
    case 'remote': return plan.isVerbatim ? refuse() : plan.operation;
    case 'values': return toValues(plan);
    case 'path': return algebra.createPath(plan.start, plan.algebra ?? refuse(), plan.end, plan.graph);
    case 'join': return algebra.createJoin(plan.inputs.map(toOperand), false);
    case 'union': return algebra.createUnion(plan.inputs.map(toPattern), false);
    case 'filter': return algebra.createFilter(toPattern(plan.inputs[0]), toExpression(plan.condition));
    case 'left-join': return algebra.createLeftJoin(toOperand(plan.inputs[0]), toOperand(plan.inputs[1]), plan.condition && toExpression(plan.condition));
    case 'minus': return graphVariables(plan).size > 0 ? refuse() : algebra.createMinus(toOperand(plan.inputs[0]), toOperand(plan.inputs[1]));
    case 'extend': return possiblyBound(plan.inputs[0]).has(plan.variable)
      ? refuse()
      : algebra.createExtend(toOperand(plan.inputs[0]), dataFactory.variable(plan.variable), toExpression(plan.expression));
    case 'project':
    case 'distinct':
    case 'slice': return toSelect(plan);
    default: return refuse();
  }
}

function refuse(): never {
  throw new NotInSparql();
}

/** Comunica writes the operands of an operator one after the other in one group. A subquery keeps each one's scope. */
export function asOperand(operation: Operation, variables: Iterable<Variable>): Operation {
  const keepsScope = ['pattern', 'bgp', 'path', 'values', 'join', 'union', 'project', 'distinct', 'slice'].includes(operation.type);
  return keepsScope ? operation : algebra.createProject(operation, toVariables(variables));
}

function toOperand(plan: Plan): Operation {
  const operation = asOperand(toPattern(plan), possiblyBound(plan));
  return operation.type === 'project' && possiblyBound(plan).size === 0 ? refuse() : operation;
}

function toValues({ variables, rows }: Values): Operation {
  // Comunica cannot write an empty group in every place.
  if (variables.length === 0) {
    return refuse();
  }
  const bindings = rows.map(row => Object.fromEntries(variables.flatMap((variable, i) => row[i] ? [[variable, nameable(row[i])]] : [])));
  return algebra.createValues(toVariables(variables), bindings as Algebra.Values['bindings']);
}

function nameable(term: RDF.Term): RDF.Term {
  return term.termType === 'NamedNode' || term.termType === 'Literal' ? term : refuse();
}

/** The solution modifiers can only be written in the order that the grammar has them in. */
function toSelect(plan: Plan): Operation {
  if (plan.type === 'slice') {
    const [input] = plan.inputs;
    return input.type === 'slice' ? refuse() : algebra.createSlice(toSelect(input), plan.offset, plan.limit < Infinity ? plan.limit : undefined);
  }
  if (plan.type !== 'distinct' && plan.type !== 'project') {
    return refuse();
  }
  const [input] = plan.inputs;
  if (possiblyBound(plan).size === 0 || (plan.type === 'distinct' && plan.literalEnds?.length)) {
    return refuse();
  }
  const body = plan.type === 'distinct' && input.type === 'project' ? input.inputs[0] : input;
  const projection = algebra.createProject(toSelectBody(body, plan.variables), toVariables(possiblyBound(plan)));
  return plan.type === 'distinct' ? algebra.createDistinct(projection) : projection;
}

function toSelectBody(plan: Plan, projected: readonly Variable[]): Operation {
  if (plan.type === 'order-by') {
    const keys = plan.keys.map(({ expression, isDescending }) =>
      isDescending ? algebra.createOperatorExpression('desc', [toExpression(expression)]) : toExpression(expression));
    return algebra.createOrderBy(toGrouped(plan.inputs[0], projected) ?? toOperand(plan.inputs[0]), keys);
  }
  // Comunica would move a BIND to the projection, and lose it if its variable is not projected.
  return toGrouped(plan, projected) ?? (plan.type === 'extend' ? toOperand(plan) : toPattern(plan));
}

/** A group, under the HAVING and the SELECT expressions that give its aggregates their names. Returns undefined for other plans. */
function toGrouped(plan: Plan, projected: readonly Variable[]): Operation | undefined {
  if (plan.type === 'group') {
    return plan.aggregates.some(({ variable }) => projected.includes(variable)) ? refuse() : toGroup(plan);
  }
  if (plan.type === 'filter' && plan.inputs[0].type === 'group') {
    return algebra.createFilter(toGrouped(plan.inputs[0], projected)!, toExpression(plan.condition));
  }
  if (plan.type !== 'extend' || !projected.includes(plan.variable)) {
    return undefined;
  }
  const input = toGrouped(plan.inputs[0], projected);
  return input && algebra.createExtend(input, dataFactory.variable(plan.variable), toExpression(plan.expression));
}

function toGroup({ inputs: [input], keys, aggregates }: Group): Operation {
  return algebra.createGroup(toOperand(input), toVariables(keys), aggregates.map(toAggregate));
}

function toAggregate({ variable, name, args, isWildcard, isDistinct, separator }: Aggregate): Algebra.BoundAggregate {
  const expression = isWildcard ? algebra.createWildcardExpression() : toExpression(args[0]);
  return BUILT_IN_AGGREGATES.has(name)
    ? algebra.createBoundAggregate(dataFactory.variable(variable), name, expression, isDistinct, separator)
    : refuse();
}

/** Comunica cannot write UNDEF inside an expression. */
function toBodyOfExists(plan: Plan): Operation {
  const operation = toPattern(plan);
  const refuseGaps = ({ variables, bindings }: Algebra.Values): void => {
    if (bindings.some(row => variables.some(({ value }) => !row[value]))) {
      refuse();
    }
  };
  algebraUtils.visitOperation(operation, { [Algebra.Types.VALUES]: { visitor: refuseGaps } });
  return operation;
}

function toExpression(expression: Expression): Algebra.Expression {
  switch (expression.type) {
    case 'variable': return algebra.createTermExpression(dataFactory.variable(expression.name));
    case 'constant': return algebra.createTermExpression(nameable(expression.term));
    case 'exists': return algebra.createExistenceExpression(false, toBodyOfExists(expression.plan));
    case 'call': break;
  }
  const { name, args } = expression;
  if (name === '!' && args[0].type === 'exists') {
    return algebra.createExistenceExpression(true, toBodyOfExists(args[0].plan));
  }
  if (name === 'bnode') {
    return refuse();
  }
  return name.includes(':')
    ? algebra.createNamedExpression(dataFactory.namedNode(name), args.map(toExpression))
    : algebra.createOperatorExpression(name, args.map(toExpression));
}

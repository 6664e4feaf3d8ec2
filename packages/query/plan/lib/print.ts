// Writes a plan as text, for --explain and for tests.
import { NAMESPACES, RDF_NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import type * as RDF from '@rdfjs/types';
import { XSD } from './build';
import type { Aggregate, Expression, Plan, SpatialPredicate, Variable } from './Plan';
import { childrenOf } from './traverse';
import { termsOfPattern } from './variables';

const MAX_LITERAL_LENGTH = 40;
const PREFIXES = Object.entries<string>({ ...RDF_NAMESPACES, ...NAMESPACES, xsd: XSD });
const BARE_DATATYPES = new Set(['integer', 'decimal', 'double', 'boolean'].map(name => XSD + name));

/** A line for each node, indented under its parent. The plan of an EXISTS follows the inputs of the node that has it. */
export function printPlan(plan: Plan, indent = ''): string {
  const details = detailsOf(plan);
  const line = details ? `${indent}${plan.type}(${details})` : indent + plan.type;
  return [line, ...childrenOf(plan).map(child => printPlan(child, `${indent}  `))].join('\n');
}

/** What is printed in parentheses after the type of a node. */
export function detailsOf(plan: Plan): string {
  switch (plan.type) {
    case 'scan': return termsOfPattern(plan).map(printTerm).join(' ').trim();
    case 'remote': return list(plan.operation.type, printVariables([...plan.names.keys()]), plan.boxFilter && `?${plan.boxFilter.target} in boxes`);
    case 'values': return list(printVariables(plan.variables), plan.rows.length === 1 ? '1 row' : `${plan.rows.length} rows`);
    case 'path': return `${printTerm(plan.start)} [?${plan.from} to ?${plan.to}]${plan.modifier} ${printTerm(plan.end)}`;
    case 'join': return list(plan.isLookup && 'lookup');
    case 'left-join': return list(plan.isLookup && 'lookup', plan.condition && printExpression(plan.condition));
    case 'minus': return list(plan.isLookup && 'lookup', printVariables(plan.variables));
    case 'filter': return printExpression(plan.condition);
    case 'extend': return `?${plan.variable} := ${printExpression(plan.expression)}`;
    case 'graph': return printTerm(plan.name);
    case 'project':
    case 'distinct': return printVariables(plan.variables);
    case 'group': return list(printVariables(plan.keys), ...plan.aggregates.map(printAggregate));
    case 'order-by': return list(
      ...plan.keys.map(({ expression, isDescending }) => printExpression(expression) + (isDescending ? ' descending' : '')),
      plan.first && `first ${plan.first.count}`,
    );
    case 'slice': return list(plan.offset > 0 && `offset ${plan.offset}`, plan.limit < Infinity && `limit ${plan.limit}`);
    case 'hash-join': return list(plan.keys && `for each ${printVariables(plan.keys)}`);
    case 'lateral': return printVariables(plan.parameters);
    case 'top-k': return `least ${printExpression(plan.count)} by ?${plan.key}`;
    case 'spatial-index':
    case 'spatial-join': return printPredicate(plan.predicate);
    case 'nearest': return `first ${plan.countOfRow ? printExpression(plan.countOfRow) : plan.count} within ?${plan.radius}`;
    case 'value-range': return `${plan.min} <= ?${plan.variable} <= ${plan.max}`;
    case 'value-join': return list(
      ...plan.lowerBounds.map(bound => `?${plan.variable} >= ${printExpression(bound)}`),
      ...plan.upperBounds.map(bound => `?${plan.variable} <= ${printExpression(bound)}`),
    );
    case 'value-order': return list(`?${plan.variable}${plan.isDescending ? ' descending' : ''}`, `first ${plan.count}`);
    default: return '';
  }
}

function list(...items: (string | false | undefined)[]): string {
  return items.filter(Boolean).join(', ');
}

function printVariables(variables: readonly Variable[]): string {
  return variables.map(variable => `?${variable}`).join(' ');
}

function printPredicate({ target, probes }: SpatialPredicate): string {
  const alternatives = probes.map(({ geometry, within }) => `${within ? 'near' : 'meets'} ${printExpression(geometry)}`);
  return `?${target} ${alternatives.join(' or ')}`;
}

function printAggregate({ variable, name, args, isDistinct, isWildcard }: Aggregate): string {
  const printed = isWildcard ? '*' : args.map(printExpression).join(', ');
  return `?${variable} := ${printName(name)}(${isDistinct ? 'distinct ' : ''}${printed})`;
}

function printExpression(expression: Expression): string {
  switch (expression.type) {
    case 'variable': return `?${expression.name}`;
    case 'constant': return printTerm(expression.term);
    case 'exists': return 'exists';
    case 'call': return isInfix(expression)
      ? expression.args.map(printOperand).join(` ${expression.name} `)
      : `${printName(expression.name)}(${expression.args.map(printExpression).join(', ')})`;
  }
}

function isInfix(expression: Expression): boolean {
  return expression.type === 'call' && expression.args.length === 2 && !/\w/.test(expression.name);
}

function printOperand(operand: Expression): string {
  return isInfix(operand) ? `(${printExpression(operand)})` : printExpression(operand);
}

function printName(name: string): string {
  const [prefix, namespace] = PREFIXES.find(([, iri]) => name.startsWith(iri)) ?? [];
  if (namespace) {
    return `${prefix}:${name.slice(namespace.length)}`;
  }
  return name.includes(':') ? `<${name}>` : name;
}

function printTerm(term: RDF.Term): string {
  switch (term.termType) {
    case 'Variable': return `?${term.value}`;
    case 'NamedNode': return printName(term.value);
    case 'BlankNode': return `_:${term.value}`;
    case 'DefaultGraph': return '';
    case 'Quad': return `<<( ${termsOfPattern(term).map(printTerm).join(' ')})>>`;
    case 'Literal': return printLiteral(term);
  }
}

function printLiteral({ value, language, datatype }: RDF.Literal): string {
  if (BARE_DATATYPES.has(datatype.value) && /^[\w.+-]+$/.test(value)) {
    return value;
  }
  const text = JSON.stringify(value.length > MAX_LITERAL_LENGTH ? `${value.slice(0, MAX_LITERAL_LENGTH)}…` : value);
  return language ? `${text}@${language}` : text;
}

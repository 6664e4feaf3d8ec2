// Makes nodes and expressions, in their simplest form.
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { Call, Constant, Distinct, Expression, Plan, Values, Variable } from './Plan';

export const XSD = 'http://www.w3.org/2001/XMLSchema#';

export const dataFactory = new DataFactory<RDF.BaseQuad>();

/** A literal of any of these types is compared as a string. */
export const STRING_TYPES = ['string', 'normalizedString', 'token', 'language', 'NMTOKEN', 'Name', 'NCName', 'ENTITY', 'ID', 'IDREF', 'anyURI', 'untypedAtomic']
  .map(name => dataFactory.namedNode(XSD + name));

/** One row that binds nothing. */
export const UNIT: Values = { type: 'values', inputs: [], variables: [], rows: [[]] };

export const EMPTY: Values = { type: 'values', inputs: [], variables: [], rows: [] };

export const TRUE = constant(dataFactory.literal('true', dataFactory.namedNode(`${XSD}boolean`)));

export const FALSE = constant(dataFactory.literal('false', dataFactory.namedNode(`${XSD}boolean`)));

export function isUnit(plan: Plan): boolean {
  return plan.type === 'values' && plan.variables.length === 0 && plan.rows.length === 1;
}

export function isEmpty(plan: Plan): boolean {
  return plan.type === 'values' && plan.rows.length === 0;
}

export function valuesOf(name: Variable, terms: readonly RDF.Term[]): Values {
  return { type: 'values', inputs: [], variables: [name], rows: terms.map(term => [term]) };
}

export function join(plans: readonly Plan[]): Plan {
  const inputs = plans.flatMap(plan => plan.type === 'join' && !plan.isLookup ? plan.inputs : [plan]).filter(plan => !isUnit(plan));
  return inputs.length > 1 ? { type: 'join', inputs } : inputs[0] ?? UNIT;
}

export function union(plans: readonly Plan[]): Plan {
  const inputs = plans.flatMap(plan => plan.type === 'union' ? plan.inputs : [plan]);
  return inputs.length > 1 ? { type: 'union', inputs } : inputs[0] ?? EMPTY;
}

export function filter(input: Plan, conditions: readonly Expression[]): Plan {
  const condition = conjunctionOf(conditions);
  return condition ? { type: 'filter', inputs: [input], condition } : input;
}

export function extend(input: Plan, name: Variable, expression: Expression): Plan {
  return { type: 'extend', inputs: [input], variable: name, expression };
}

export function distinct(input: Plan, variables: Iterable<Variable>): Distinct {
  return { type: 'distinct', inputs: [input], variables: [...variables] };
}

export function variable(name: Variable): Expression {
  return { type: 'variable', name };
}

export function constant(term: RDF.Term): Constant {
  return { type: 'constant', term };
}

export function call(name: string, ...args: Expression[]): Call {
  return { type: 'call', name, args };
}

/** Returns undefined for no conditions. */
export function conjunctionOf(conditions: readonly Expression[]): Expression | undefined {
  return conditions.length === 0 ? undefined : conditions.reduce((all, next) => call('&&', all, next));
}

export function conjunctsOf(condition: Expression | undefined): Expression[] {
  if (condition?.type === 'call' && condition.name === '&&') {
    return condition.args.flatMap(conjunctsOf);
  }
  return condition ? [condition] : [];
}

/** A function that only plans have. Its result is the same term for all values that `=` finds equal, or else unbound. */
export const EQUALITY_KEY = 'equality-key';

import { Algebra, isKnownSubType } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';

const XSD_BOOLEAN = 'http://www.w3.org/2001/XMLSchema#boolean';

/** The built-in operators that give something else each time. */
export const VOLATILE_OPERATORS: ReadonlySet<string> = new Set(['rand', 'uuid', 'struuid', 'bnode']);

/** The arguments, if the expression applies this built-in operator. */
export function operandsOf(expression: Algebra.Expression, operator: string): Algebra.Expression[] | undefined {
  return isKnownSubType(expression, Algebra.ExpressionTypes.OPERATOR) && expression.operator.toLowerCase() === operator
    ? expression.args
    : undefined;
}

export function conjunctsOf(expression: Algebra.Expression): Algebra.Expression[] {
  return operandsOf(expression, '&&')?.flatMap(conjunctsOf) ?? [expression];
}

/** The term, if the expression is nothing more. */
export function termOf(expression: Algebra.Expression): RDF.Term | undefined {
  return isKnownSubType(expression, Algebra.ExpressionTypes.TERM) ? expression.term : undefined;
}

export function booleanLiteral(dataFactory: RDF.DataFactory<RDF.BaseQuad>, value: boolean): RDF.Literal {
  return dataFactory.literal(String(value), dataFactory.namedNode(XSD_BOOLEAN));
}

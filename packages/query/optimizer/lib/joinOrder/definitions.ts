import type { Expression, Variable } from '@comunica-sparql-geo/query-plan';
import { createValues, isNumeric, readTermValue } from '@comunica-sparql-geo/spatial-store';

/** Gives the expression that a BIND or VALUES gives a variable. */
export type Definitions = (variable: Variable) => Expression | undefined;

/** What a variable stands for, through any number of definitions. */
export function resolve(expression: Expression, definitions: Definitions): Expression {
  const definition = expression.type === 'variable' ? definitions(expression.name) : undefined;
  return definition ? resolve(definition, definitions) : expression;
}

/** NaN unless the expression is a constant number. */
export function numberOf(expression: Expression): number {
  const values = createValues(1);
  if (expression.type === 'constant') {
    readTermValue(expression.term, values, 0);
  }
  return isNumeric(values.kinds[0]) ? values.numbers[0] : NaN;
}

import { call, XSD } from '@comunica-sparql-geo/query-plan';
import { Kind } from '@comunica-sparql-geo/spatial-store';
import { type Column, rowsWhere, selectRows, Truth, truthOf } from './columns/Column';
import { isNumeric } from './columns/kinds';
import type { Evaluation } from './Evaluation';

/** The {@link Truth} of each row. */
export async function effectiveBooleanValues(column: Column, { converter, functions }: Evaluation): Promise<Uint8Array> {
  if (column.type === 'booleans') {
    return column.truths;
  }
  const { kinds, numbers } = await converter.toValues(column);
  const truths = kinds.map((kind, row) => kind === Kind.Boolean || isNumeric(kind) ? truthOf(Boolean(numbers[row])) : Truth.Error);
  const others = rowsWhere(kinds.length, row => kinds[row] === Kind.String || kinds[row] === Kind.Other);
  if (others.length === 0) {
    return truths;
  }
  const terms = await converter.toTerms(selectRows(column, others));
  const isString = terms.map(term => term?.termType === 'Literal' && term.datatype.value === `${XSD}string`);
  // Comunica knows the types that are derived from these, and its negation coerces a term.
  const negations = isString.includes(false) ? await functions.apply(call('!'), [terms.map((term, i) => isString[i] ? undefined : term)], terms.length) : [];
  others.forEach((row, i) => {
    if (isString[i]) {
      truths[row] = truthOf(terms[i]!.value !== '');
    } else if (negations[i]) {
      truths[row] = truthOf(negations[i].value === 'false');
    }
  });
  return truths;
}

// Comunica's parser refuses a decimal such as .5. It is given zeros in front, which the term loses again, as 0.5 is another term.
import type { ComunicaDataFactory } from '@comunica/types';
import type { Edit } from './edits';
import { tokensOf } from './tokens';

const NUMBER_OR_WORD = /^[\w.-]+$/;
const LEADING_POINT = /(?<!\d)\./g;

/** More zeros than stand before any point in the query, and the point. */
export function paddingFor(query: string): string {
  let padding = '0.';
  while (query.includes(padding)) {
    padding = `0${padding}`;
  }
  return padding;
}

export function decimalEdits(query: string): Edit[] {
  const starts = tokensOf(query)
    .filter(({ text }) => text.includes('.') && NUMBER_OR_WORD.test(text))
    .flatMap(({ text, start }) => Array.from(text.matchAll(LEADING_POINT), ({ index }) => start + index))
    .filter(start => /\d/.test(query.charAt(start + 1)));
  const padding = starts.length > 0 ? paddingFor(query) : '';
  // Without a space, the zeros could join the name of a variable.
  return starts.map(start => [{ start, text: '.' }, /[+-]/.test(query.charAt(start - 1)) ? padding : ` ${padding}`]);
}

export function droppingPadding(factory: ComunicaDataFactory, padding: string): ComunicaDataFactory {
  const literal: ComunicaDataFactory['literal'] = (value, type) => factory.literal(value.replace(padding, '.'), type);
  return Object.assign(Object.create(factory) as ComunicaDataFactory, { literal });
}

// Comunica's parser refuses a decimal such as .5. It is given zeros in front, which the term loses again, as 0.5 is another term.
import type { ComunicaDataFactory } from '@comunica/types';
import type { Edit } from './edits';
import { tokensOf } from './tokens';

/** More zeros than stand before any point in the query, and the point. */
export function paddingFor(query: string): string {
  let padding = '0.';
  while (query.includes(padding)) {
    padding = `0${padding}`;
  }
  return padding;
}

export function decimalEdits(query: string): Edit[] {
  const starts = tokensOf(query).flatMap(({ text, start }) => text === '.' && /\d/.test(query.charAt(start + 1)) ? [start] : []);
  const padding = starts.length > 0 ? paddingFor(query) : '';
  // Without a space, the zeros could join the name of a variable.
  return starts.map(start => [{ start, text: '.' }, /[+-]/.test(query.charAt(start - 1)) ? padding : ` ${padding}`]);
}

export function droppingPadding(factory: ComunicaDataFactory, padding: string): ComunicaDataFactory {
  const literal: ComunicaDataFactory['literal'] = (value, type) => factory.literal(value.replace(padding, '.'), type);
  return Object.assign(Object.create(factory) as ComunicaDataFactory, { literal });
}

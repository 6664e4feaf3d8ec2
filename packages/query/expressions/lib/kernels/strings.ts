// The common functions on strings, for simple literals and those with a language but no direction.
import { createValues, Kind } from '@comunica-sparql-geo/spatial-store';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import { booleanColumn, type Column, numberColumn, termColumn, truthOf } from '../columns/Column';
import { MAX_SHORT_TEXT } from '../columns/Converter';
import { literalOfText } from '../columns/texts';
import type { Evaluation, KernelFactory } from '../Evaluation';
import { compiler, integerOf, isSimple, isText, lengthOf, substringOf } from './stringArguments';

const LONE_SURROGATE = /\p{Cs}/u;

/** Gives undefined for arguments that it leaves to Comunica. */
type RowFunction<Result> = (args: readonly RDF.Term[], dataFactory: ComunicaDataFactory) => Result | undefined;

/** @param makeFunction Called once for each call in a query, so that the function may keep something between rows. */
function rowwise<Result>(toColumn: (results: (Result | undefined)[]) => Column, makeFunction: () => RowFunction<Result>): KernelFactory {
  return ({ converter, pacer }: Evaluation) => {
    const compute = makeFunction();
    return async (columns, size) => {
      const terms = await Promise.all(columns.map(column => converter.toTerms(column)));
      const results = new Array<Result | undefined>(size).fill(undefined);
      const undecided: number[] = [];
      const args = new Array<RDF.Term>(terms.length);
      for (let row = 0; row < size; row++) {
        if (!readRow(terms, row, args)) {
          continue;
        }
        if (args[0]?.value.length > MAX_SHORT_TEXT && pacer.isDue) {
          await pacer.pause();
        }
        results[row] = compute(args, converter.terms.dataFactory);
        if (results[row] === undefined) {
          undecided.push(row);
        }
      }
      return { column: toColumn(results), undecided };
    };
  };
}

/** Returns false if an argument is unbound. */
function readRow(terms: readonly (readonly (RDF.Term | undefined)[])[], row: number, args: RDF.Term[]): boolean {
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i][row];
    if (!term) {
      return false;
    }
    args[i] = term;
  }
  return true;
}

function toBooleans(results: (boolean | undefined)[]): Column {
  const truths = new Uint8Array(results.length);
  for (let row = 0; row < results.length; row++) {
    truths[row] = results[row] === undefined ? 0 : truthOf(results[row]!);
  }
  return booleanColumn(truths);
}

function toIntegers(results: (number | undefined)[]): Column {
  const values = createValues(results.length);
  for (let row = 0; row < results.length; row++) {
    values.kinds[row] = results[row] === undefined ? Kind.Unbound : Kind.Integer;
    values.numbers[row] = results[row] ?? 0;
  }
  return numberColumn(values);
}

const test = (compute: RowFunction<boolean>): KernelFactory => rowwise(toBooleans, () => compute);
const term = (compute: RowFunction<RDF.Term>): KernelFactory => rowwise(termColumn, () => compute);

function areCompatible(text: RDF.Term, part: RDF.Term): text is RDF.Literal {
  return isText(text) && isText(part) && (!part.language || part.language === text.language);
}

function textLike({ language }: RDF.Literal, value: string, dataFactory: ComunicaDataFactory): RDF.Literal {
  return literalOfText(value, language, dataFactory);
}

function cutter(): RowFunction<RDF.Term> {
  let latest: { from: RDF.Term; count?: RDF.Term; start?: number; length?: number } | undefined;
  return ([text, from, count], dataFactory) => {
    if (latest?.from !== from || latest.count !== count) {
      latest = { from, count, start: integerOf(from), length: count ? integerOf(count) : Infinity };
    }
    const { start, length } = latest;
    if (!isText(text) || start === undefined || length === undefined) {
      return undefined;
    }
    return textLike(text, substringOf(text.value, start, length), dataFactory);
  };
}

/** Comunica leaves five of the reserved characters as they are. */
const encodeForUri: RowFunction<RDF.Term> = ([text], dataFactory) => {
  const escape = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  return isText(text) && !LONE_SURROGATE.test(text.value) ? dataFactory.literal(encodeURIComponent(text.value).replace(/[!'()*]/g, escape)) : undefined;
};

const concatenation: RowFunction<RDF.Term> = (parts, dataFactory) => {
  if (parts.length === 0 || !parts.every(isText)) {
    return undefined;
  }
  const value = parts.reduce((text, part) => text + part.value, '');
  return parts.every(part => part.language === parts[0].language) ? textLike(parts[0], value, dataFactory) : dataFactory.literal(value);
};

/** @param cut Gives the result for a part that is found at an index. */
function around(cut: (text: string, index: number, length: number) => string): RowFunction<RDF.Term> {
  return ([text, part], dataFactory) => {
    if (!areCompatible(text, part)) {
      return undefined;
    }
    const index = text.value.indexOf(part.value);
    return index < 0 ? dataFactory.literal('') : textLike(text, cut(text.value, index, part.value.length), dataFactory);
  };
}

function matcher(): RowFunction<boolean> {
  const expressionOf = compiler('u');
  return ([text, pattern, flags]) => isText(text) ? expressionOf(pattern, flags)?.test(text.value) : undefined;
}

function replacer(): RowFunction<RDF.Term> {
  const expressionOf = compiler('gu');
  return ([text, pattern, replacement, flags], dataFactory) => {
    const expression = expressionOf(pattern, flags);
    if (!expression || !isText(text) || !isSimple(replacement) || replacement.value.includes('$0')) {
      return undefined;
    }
    return textLike(text, text.value.replace(expression, replacement.value), dataFactory);
  };
}

const languageMatches: RowFunction<boolean> = ([tag, range]) => {
  if (!isSimple(tag) || !isSimple(range) || !/^[a-z]+$/i.test(range.value)) {
    return undefined;
  }
  return tag.value.split('-', 1)[0].toLowerCase() === range.value.toLowerCase();
};

export const STRING_KERNELS: Record<string, KernelFactory> = {
  str: term(([given], dataFactory) => given.termType === 'Literal' || given.termType === 'NamedNode' ? dataFactory.literal(given.value) : undefined),
  lang: term(([given], dataFactory) => given.termType === 'Literal' ? dataFactory.literal(given.language) : undefined),
  datatype: term(([given]) => given.termType === 'Literal' ? given.datatype : undefined),
  lcase: term(([text], dataFactory) => isText(text) ? textLike(text, text.value.toLowerCase(), dataFactory) : undefined),
  ucase: term(([text], dataFactory) => isText(text) ? textLike(text, text.value.toUpperCase(), dataFactory) : undefined),
  substr: rowwise(termColumn, cutter),
  concat: term(concatenation),
  encode_for_uri: term(encodeForUri),
  strbefore: term(around((text, index) => text.slice(0, index))),
  strafter: term(around((text, index, length) => text.slice(index + length))),
  strstarts: test(([text, part]) => areCompatible(text, part) ? text.value.startsWith(part.value) : undefined),
  strends: test(([text, part]) => areCompatible(text, part) ? text.value.endsWith(part.value) : undefined),
  contains: test(([text, part]) => areCompatible(text, part) ? text.value.includes(part.value) : undefined),
  langmatches: test(languageMatches),
  regex: rowwise(toBooleans, matcher),
  replace: rowwise(termColumn, replacer),
  strlen: rowwise(toIntegers, () => ([text]) => isText(text) ? lengthOf(text.value) : undefined),
};

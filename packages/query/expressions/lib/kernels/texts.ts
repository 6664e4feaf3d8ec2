// The fast path of the functions on strings: a column of one language, and constants for the other arguments.
import type { Call } from '@comunica-sparql-geo/query-plan';
import { createValues, Kind } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import { booleanColumn, type Column, idColumn, numberColumn, textColumn, Truth } from '../columns/Column';
import { firstOf } from '../columns/constants';
import type { Converter } from '../columns/Converter';
import type { Evaluation, PartialKernel } from '../Evaluation';
import { compiler, integerOf, isSimple, isText, lengthOf, substringOf } from './stringArguments';

type Texts = readonly (string | undefined)[];
/** Gives undefined for constants that it leaves to the general kernel. */
type TextFunction = (texts: Texts, language: string, constants: readonly RDF.Term[]) => Column | undefined;

function mapped(texts: Texts, language: string, change: (text: string) => string): Column {
  const results = new Array<string | undefined>(texts.length);
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    results[row] = text === undefined ? undefined : change(text);
  }
  return textColumn(results, language);
}

function tested(texts: Texts, holds: (text: string) => boolean): Column {
  const truths = new Uint8Array(texts.length);
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    if (text !== undefined) {
      truths[row] = holds(text) ? Truth.True : Truth.False;
    }
  }
  return booleanColumn(truths);
}

function lengths(texts: Texts): Column {
  const values = createValues(texts.length);
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    if (text !== undefined) {
      values.kinds[row] = Kind.Integer;
      values.numbers[row] = lengthOf(text);
    }
  }
  return numberColumn(values);
}

function withPart(compute: (texts: Texts, part: string, language: string) => Column | undefined): TextFunction {
  return (texts, language, [part]) => {
    const isCompatible = isText(part) && (!part.language || part.language === language);
    return isCompatible ? compute(texts, part.value, language) : undefined;
  };
}

/** Where the part is not found the result has no language, so texts that have one would not stay alike. */
function around(cut: (text: string, index: number, length: number) => string): TextFunction {
  return withPart((texts, part, language) => language
    ? undefined
    : mapped(texts, '', (text) => {
        const index = indexOf.call(text, part);
        return index < 0 ? '' : cut(text, index, part.length);
      }));
}

function equality(isEqual: boolean): TextFunction {
  return (texts, language, [other]) => {
    const { value } = other;
    return isText(other) && other.language === language ? tested(texts, text => (text === value) === isEqual) : undefined;
  };
}

const substring: TextFunction = (texts, language, [from, count]) => {
  const start = integerOf(from);
  const length = count ? integerOf(count) : Infinity;
  return start === undefined || length === undefined ? undefined : mapped(texts, language, text => substringOf(text, start, length));
};

function matcher(): TextFunction {
  const expressionOf = compiler('u');
  return (texts, _, [pattern, flags]) => {
    const expression = expressionOf(pattern, flags);
    return expression && tested(texts, text => expression.test(text));
  };
}

function replacer(): TextFunction {
  const expressionOf = compiler('gu');
  return (texts, language, [pattern, replacement, flags]) => {
    const expression = isSimple(replacement) && !replacement.value.includes('$0') ? expressionOf(pattern, flags) : undefined;
    return expression && mapped(texts, language, text => text.replace(expression, replacement.value));
  };
}

// V8 has a dozen kinds of string, and would look a method up anew for each text.
// eslint-disable-next-line @typescript-eslint/unbound-method -- they are called on texts
const { endsWith, includes, indexOf, startsWith, toLowerCase, toUpperCase } = String.prototype;

/** Each is made once for a call in a query, so that it may keep something between batches. */
const TEXT_FUNCTIONS = new Map<string, () => TextFunction>(Object.entries({
  'str': (): TextFunction => texts => textColumn(texts, ''),
  'strlen': () => lengths,
  'lcase': (): TextFunction => (texts, language) => mapped(texts, language, text => toLowerCase.call(text)),
  'ucase': (): TextFunction => (texts, language) => mapped(texts, language, text => toUpperCase.call(text)),
  'substr': () => substring,
  'strbefore': () => around((text, index) => text.slice(0, index)),
  'strafter': () => around((text, index, length) => text.slice(index + length)),
  'strstarts': () => withPart((texts, part) => tested(texts, text => startsWith.call(text, part))),
  'strends': () => withPart((texts, part) => tested(texts, text => endsWith.call(text, part))),
  'contains': () => withPart((texts, part) => tested(texts, text => includes.call(text, part))),
  'regex': matcher,
  'replace': replacer,
  '=': () => equality(true),
  '!=': () => equality(false),
}));

async function constantsOf(columns: readonly Column[], converter: Converter): Promise<RDF.Term[] | undefined> {
  const terms: RDF.Term[] = [];
  for (const column of columns) {
    const [term] = column.type === 'ids' && column.isConstant ? await converter.toTerms(idColumn(firstOf(column))) : [];
    if (!term) {
      return undefined;
    }
    terms.push(term);
  }
  return terms;
}

/** Gives up after a column that is mixed, as labels in many languages are. Each later batch would be decoded here in vain. */
function textReader(converter: Converter): Converter['toTexts'] {
  let isMixed = false;
  return async (column) => {
    const texts = isMixed ? undefined : await converter.toTexts(column);
    isMixed = !texts;
    return texts;
  };
}

function concatenation({ converter }: Evaluation): PartialKernel {
  const readTexts = textReader(converter);
  return async (columns, size) => {
    const results = new Array<string | undefined>(size).fill('');
    const languages = new Set<string>();
    for (const column of columns) {
      const part = await readTexts(column);
      if (!part || !isText(part.sample)) {
        return undefined;
      }
      languages.add(part.sample.language);
      for (let row = 0; row < size; row++) {
        const text = part.texts[row];
        results[row] = text === undefined || results[row] === undefined ? undefined : results[row] + text;
      }
    }
    return { column: textColumn(results, languages.size === 1 ? [...languages][0] : '') };
  };
}

/** Returns undefined for a call that has no such path. */
export function textKernelOf({ name }: Call, evaluation: Evaluation): PartialKernel | undefined {
  if (name === 'concat') {
    return concatenation(evaluation);
  }
  const { converter } = evaluation;
  const compute = TEXT_FUNCTIONS.get(name)?.();
  const readTexts = textReader(converter);
  // Terms that have numbers are compared by those.
  const needsComputedTexts = name === '=' || name === '!=';
  return compute && (async ([first, ...others]) => {
    const constants = needsComputedTexts && first.type !== 'texts' ? undefined : await constantsOf(others, converter);
    const given = constants && await readTexts(first);
    if (!given || !(name === 'str' || isText(given.sample))) {
      return undefined;
    }
    const column = compute(given.texts, (given.sample as RDF.Literal).language, constants);
    return column && { column };
  });
}

// The order of ORDER BY, MIN and MAX. It is total, and agrees with `<` wherever that has an answer.
import { XSD } from '@comunica-sparql-geo/query-plan';
import { Kind, textKeyOf, type Values } from '@comunica-sparql-geo/spatial-store';
import {
  dayTimeDurationsToSeconds,
  defaultedDateTimeRepresentation,
  defaultedDayTimeDurationRepresentation,
  defaultedYearMonthDurationRepresentation,
  isExpressionError,
  parseDate,
  parseDateTime,
  parseDayTimeDuration,
  parseTime,
  parseYearMonthDuration,
  toUTCDate,
  yearMonthDurationsToMonths,
} from '@comunica/utils-expression-evaluator';
import type * as RDF from '@rdfjs/types';
import { compareTexts, hasStringType, inCodePointOrder } from './codePoints';
import { type Column, termColumn } from './columns/Column';
import { isNumeric, isText } from './columns/kinds';
import type { Evaluation } from './Evaluation';
import { isLongInteger, tieBreakerOf } from './longIntegers';
import { instantOf } from './kernels/comparison';

/** What is compared first. Literals that SPARQL does not order are in about the order of their datatypes' IRIs, as in Comunica. */
export const enum Rank {
  Unbound,
  BlankNode,
  Iri,
  LanguageString,
  Boolean,
  Date,
  DateTime,
  DayTimeDuration,
  NotANumber,
  Number,
  String,
  Time,
  YearMonthDuration,
  OtherLiteral,
  Triple,
}

/** Rows are compared by their ranks, then by their numbers, and then by their texts. */
export interface SortKeys {
  readonly ranks: Uint8Array;
  readonly numbers: Float64Array;
  /** Missing where no row has one. */
  readonly texts?: readonly string[];
}

const RANKS: Rank[] = [];
RANKS[Kind.Unbound] = Rank.Unbound;
RANKS[Kind.Iri] = Rank.Iri;
RANKS[Kind.BlankNode] = Rank.BlankNode;
RANKS[Kind.Triple] = Rank.Triple;
RANKS[Kind.Other] = Rank.OtherLiteral;
RANKS[Kind.String] = Rank.String;
RANKS[Kind.LanguageString] = Rank.LanguageString;
RANKS[Kind.Wkt] = Rank.OtherLiteral;
RANKS[Kind.Boolean] = Rank.Boolean;
RANKS[Kind.Date] = Rank.Date;
RANKS[Kind.LocalDate] = Rank.Date;
RANKS[Kind.DateTime] = Rank.DateTime;
RANKS[Kind.LocalDateTime] = Rank.DateTime;

type Zone = Parameters<typeof toUTCDate>[1];

const instant = (parts: Parameters<typeof defaultedDateTimeRepresentation>[0], zone: Zone): number =>
  toUTCDate(defaultedDateTimeRepresentation(parts), zone).getTime();

/** The ordered types that have no kind of their own, and the rare spellings of those that have. */
const OTHER_TYPES = new Map<string, [Rank, (text: string, zone: Zone) => number]>([
  [`${XSD}date`, [Rank.Date, (text, zone) => instant(parseDate(text), zone)]],
  [`${XSD}dateTime`, [Rank.DateTime, (text, zone) => instant(parseDateTime(text), zone)]],
  [`${XSD}dateTimeStamp`, [Rank.DateTime, (text, zone) => instant(parseDateTime(text), zone)]],
  [`${XSD}time`, [Rank.Time, (text, zone) => instant(parseTime(text), zone)]],
  [`${XSD}dayTimeDuration`, [Rank.DayTimeDuration, text => dayTimeDurationsToSeconds(defaultedDayTimeDurationRepresentation(parseDayTimeDuration(text)))]],
  [`${XSD}yearMonthDuration`, [
    Rank.YearMonthDuration,
    text => yearMonthDurationsToMonths(defaultedYearMonthDurationRepresentation(parseYearMonthDuration(text))),
  ]],
]);

export function compareKeys(a: SortKeys, i: number, b: SortKeys, j: number): number {
  if (a.ranks[i] !== b.ranks[j]) {
    return a.ranks[i] - b.ranks[j];
  }
  if (a.numbers[i] !== b.numbers[j]) {
    return a.numbers[i] < b.numbers[j] ? -1 : 1;
  }
  return a.texts && b.texts ? compareTexts(a.texts[i], b.texts[j]) : 0;
}

/** The keys as far as the values tell them. */
function keysOfValues(values: Values, timeZone: number, needsTexts: boolean): SortKeys & { needsTerms: boolean } {
  const size = values.kinds.length;
  const ranks = new Uint8Array(size);
  const numbers = new Float64Array(size);
  let needsTerms = false;
  for (let row = 0; row < size; row++) {
    const kind: Kind = values.kinds[row];
    const number = values.numbers[row];
    if (isNumeric(kind)) {
      ranks[row] = Number.isNaN(number) ? Rank.NotANumber : Rank.Number;
      numbers[row] = number || 0;
      needsTerms ||= needsTexts && isLongInteger(kind, number);
    } else {
      ranks[row] = RANKS[kind];
      numbers[row] = kind >= Kind.Boolean || isText(kind) ? instantOf(kind, number, timeZone) : 0;
      needsTerms ||= needsTexts ? kind !== Kind.Unbound && kind < Kind.Boolean : kind === Kind.Other;
    }
  }
  return { ranks, numbers, needsTerms };
}

/** @param needsTexts If not, rows that have the same rank and number may still differ. */
export async function sortKeysOf(column: Column, evaluation: Evaluation, needsTexts = true): Promise<SortKeys> {
  const { converter, timeZone, pacer } = evaluation;
  const values = await converter.toValues(column);
  const { ranks, numbers, needsTerms } = keysOfValues(values, timeZone, needsTexts);
  const size = ranks.length;
  if (!needsTerms) {
    return { ranks, numbers };
  }
  const terms = await converter.toTerms(column);
  const texts = new Array<string>(size).fill('');
  for (let row = 0; row < size; row++) {
    const term = terms[row];
    const ordered = values.kinds[row] === Kind.Other ? orderedValueOf(term!, timeZone) : undefined;
    if (values.kinds[row] === Kind.Other && hasStringType(term)) {
      ranks[row] = Rank.String;
      numbers[row] = textKeyOf(term!.value);
    }
    if (ordered) {
      ranks[row] = ordered.rank;
      numbers[row] = ordered.number;
    } else if (isLongInteger(values.kinds[row], numbers[row])) {
      texts[row] = tieBreakerOf(term!, numbers[row]);
    } else if (term && values.kinds[row] < Kind.Boolean) {
      texts[row] = term.termType === 'Quad' ? await textOfTriple(term, evaluation) : inCodePointOrder(textOf(term, ranks[row]));
    }
    if (ranks[row] >= Rank.OtherLiteral && pacer.isDue) {
      await pacer.pause();
    }
  }
  return { ranks, numbers, texts };
}

function textOf(term: RDF.Term, rank: Rank): string {
  if (term.termType !== 'Literal' || rank === Rank.String) {
    return term.value;
  }
  return rank === Rank.LanguageString ? `${term.value}\0${term.language}` : `${term.datatype.value}\0${term.value}\0${term.language}`;
}

function orderedValueOf(term: RDF.Term, timeZone: number): { rank: Rank; number: number } | undefined {
  const [rank, read] = (term.termType === 'Literal' ? OTHER_TYPES.get(term.datatype.value) : undefined) ?? [];
  try {
    const number = read?.(term.value, { zoneHours: 0, zoneMinutes: timeZone / 60_000 });
    return number === undefined || Number.isNaN(number) ? undefined : { rank: rank!, number };
  } catch (error) {
    if (isExpressionError(error as Error)) {
      return undefined;
    }
    throw error;
  }
}

/** A text that sorts as the subject, the predicate and the object do in turn. */
async function textOfTriple({ subject, predicate, object }: RDF.BaseQuad, evaluation: Evaluation): Promise<string> {
  const { ranks, numbers, texts } = await sortKeysOf(termColumn([subject, predicate, object]), evaluation);
  const bits = new BigUint64Array(numbers.buffer);
  return Array.from(ranks, (rank, i) => {
    // With the sign bit flipped, or all bits of a negative number, doubles sort as their bits do.
    const sortable = bits[i] ^ (numbers[i] < 0 ? 2n ** 64n - 1n : 2n ** 63n);
    return rank.toString(16) + sortable.toString(16).padStart(16, '0') + (texts?.[i] ?? '');
  }).join('\0');
}

// Sorts by one number at a time: the rank of the first key, its number, a few characters of its text, and so on. Only ties go on to the next.
import { allRows, type SortKeys } from '@comunica-sparql-geo/query-expressions';
import type { Pacer } from '@comunica-sparql-geo/spatial-store';
import { NumberSorter } from './NumberSorter';

/** So many UTF-16 units fit in a double, each with a further value for the end of the text. */
const UNITS_PER_STEP = 3;
const UNIT_VALUES = 2 ** 16 + 1;
/** A range up to this length is sorted by comparing its rows. */
const SHORT_RANGE = 6;
const ROWS_BETWEEN_PAUSES = 4096;
const RANK = -2;
const NUMBER = -1;

// V8 has a dozen kinds of string, and would look a method up anew for each text.
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on texts
const { charCodeAt } = String.prototype;

export interface Order {
  readonly keys: readonly SortKeys[];
  /** For each key, 1 or −1. */
  readonly signs: readonly number[];
  /** The same order, for two rows. */
  readonly compare: (a: number, b: number) => number;
}

/** Rows that agree on all that comes before a step. */
interface Ties {
  readonly from: number;
  readonly to: number;
  readonly key: number;
  /** RANK, NUMBER, or a position in the text. */
  readonly step: number;
}

/** The numbers of some rows in order. Rows that tie keep their order. */
export async function sortRows(size: number, order: Order, pacer: Pacer): Promise<Int32Array> {
  const sorter = new NumberSorter(allRows(size));
  const pending: Ties[] = [];
  refine({ from: 0, to: size, key: 0, step: RANK }, sorter, order, pending);
  let work = 0;
  for (let ties = pending.pop(); ties; ties = pending.pop()) {
    const step = readStep(ties, sorter, order);
    const passes = sorter.isSorted(ties.from, ties.to) ? undefined : sorter.sort(ties.from, ties.to);
    do {
      work += ties.to - ties.from;
      if (work >= ROWS_BETWEEN_PAUSES) {
        work = 0;
        if (pacer.isDue) {
          await pacer.pause();
        }
      }
    } while (passes && !passes.next().done);
    splitTies({ ...ties, step }, sorter, order, pending);
  }
  return sorter.rows;
}

/** Gives each row of a range its number for a step. Returns that step, which is a later one where all texts go on alike. */
function readStep({ from, to, key, step }: Ties, { rows, keys: target }: NumberSorter, order: Order): number {
  const { ranks, numbers, texts } = order.keys[key];
  const sign = order.signs[key];
  if (step < 0) {
    for (let i = from; i < to; i++) {
      target[i] = sign * (step === RANK ? ranks[rows[i]] : numbers[rows[i]]);
    }
    return step;
  }
  const start = commonLength(texts!, rows.subarray(from, to), step);
  for (let i = from; i < to; i++) {
    target[i] = sign * unitsAt(texts![rows[i]], start);
  }
  return start;
}

/** IRIs mostly share a long start. */
function commonLength(texts: readonly string[], rows: Int32Array, known: number): number {
  const first = texts[rows[0]];
  const last = texts[rows[rows.length - 1]];
  let length = sharedLength(first, last, known, first.length);
  for (let i = 1; i < rows.length && length > known; i++) {
    length = sharedLength(first, texts[rows[i]], known, length);
  }
  return length;
}

function sharedLength(a: string, b: string, known: number, limit: number): number {
  let length = known;
  while (length < limit && length < b.length && charCodeAt.call(a, length) === charCodeAt.call(b, length)) {
    length++;
  }
  return length;
}

function unitsAt(text: string, start: number): number {
  let number = 0;
  for (let i = start; i < start + UNITS_PER_STEP; i++) {
    number = number * UNIT_VALUES + (i < text.length ? charCodeAt.call(text, i) + 1 : 0);
  }
  return number;
}

/** Passes each run of equal numbers in a sorted range on to the next step. */
function splitTies({ from, to, key, step }: Ties, sorter: NumberSorter, order: Order, pending: Ties[]): void {
  const { keys } = sorter;
  const hasTexts = order.keys[key].texts !== undefined;
  let start = from;
  for (let end = from + 1; end <= to; end++) {
    if (end < to && keys[end] === keys[start]) {
      continue;
    }
    if (end - start > 1) {
      const isKeyDone = step < 0 ? step === NUMBER && !hasTexts : keys[start] % UNIT_VALUES === 0;
      const nextStep = step < 0 ? step + 1 : step + UNITS_PER_STEP;
      refine({ from: start, to: end, key: isKeyDone ? key + 1 : key, step: isKeyDone ? RANK : nextStep }, sorter, order, pending);
    }
    start = end;
  }
}

function refine(ties: Ties, { rows }: NumberSorter, { keys, compare }: Order, pending: Ties[]): void {
  const { from, to, key } = ties;
  if (key === keys.length) {
    return;
  }
  if (to - from > SHORT_RANGE) {
    pending.push(ties);
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const row = rows[i];
    let at = i;
    for (; at > from && compare(rows[at - 1], row) > 0; at--) {
      rows[at] = rows[at - 1];
    }
    rows[at] = row;
  }
}

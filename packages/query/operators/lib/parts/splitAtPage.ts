import { type Batch, compareKeys, type Evaluator, type SortKeys, sortKeysOf } from '@comunica-sparql-geo/query-expressions';
import type { Execution } from '../Operator';

/** Some positions in an order. */
export interface Page {
  readonly start: number;
  readonly end: number;
}

/**
 * Tells the rows that come before a page from those that may be on it, by the rank and number of their first key alone.
 * That reads no text and sorts only bare numbers. The rows that come after the page are dropped.
 *
 * @param sign −1 for a descending key.
 */
export async function splitAtPage(
  batches: readonly Batch[],
  { evaluate, sign }: { readonly evaluate: Evaluator; readonly sign: number },
  page: Page,
  execution: Execution,
): Promise<{ before: Batch[]; around: Batch[] }> {
  const size = batches.reduce((sum, batch) => sum + batch.size, 0);
  if (size <= page.start) {
    return { before: [...batches], around: [] };
  }
  const keys: SortKeys = { ranks: new Uint8Array(size), numbers: new Float64Array(size) };
  const starts = [0];
  for (const batch of batches) {
    if (execution.pacer.isDue) {
      await execution.pacer.pause();
    }
    const { ranks, numbers } = await sortKeysOf(await evaluate(batch), execution, false);
    keys.ranks.set(ranks, starts.at(-1));
    keys.numbers.set(numbers, starts.at(-1));
    starts.push(starts.at(-1)! + batch.size);
  }
  const [first, last] = [page.start, Math.min(page.end, size) - 1].map(position => keyAt(keys, sign > 0 ? position : size - 1 - position));
  const rowsWith = (test: (row: number) => boolean): Batch[] => batches.map((batch, i) => batch.where(row => test(starts[i] + row)));
  const isBefore = (row: number): boolean => sign * compareKeys(keys, row, first, 0) < 0;
  return { before: rowsWith(isBefore), around: rowsWith(row => !isBefore(row) && sign * compareKeys(keys, row, last, 0) <= 0) };
}

/** The key that would be at a position in ascending order. */
function keyAt({ ranks, numbers }: SortKeys, position: number): SortKeys {
  const counts = new Int32Array(256);
  for (let row = 0; row < ranks.length; row++) {
    counts[ranks[row]]++;
  }
  let rank = 0;
  let rest = position;
  for (; rest >= counts[rank]; rank++) {
    rest -= counts[rank];
  }
  const ofRank = counts[rank] === ranks.length ? numbers.slice() : numbers.filter((_, row) => ranks[row] === rank);
  return { ranks: Uint8Array.of(rank), numbers: Float64Array.of(numberAt(ofRank, rest)) };
}

/** The number that would be at a position if they were sorted. It is Hoare's selection, and changes their order. */
function numberAt(numbers: Float64Array, position: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    // No order of the data can make a random pivot slow.
    const pivot = numbers[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (numbers[left] < pivot) {
        left++;
      }
      while (numbers[right] > pivot) {
        right--;
      }
      if (left <= right) {
        const moved = numbers[left];
        numbers[left++] = numbers[right];
        numbers[right--] = moved;
      }
    }
    low = position >= left ? left : low;
    high = position <= right ? right : high;
    if (position > right && position < left) {
      break;
    }
  }
  return numbers[position];
}

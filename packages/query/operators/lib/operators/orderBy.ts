import { type Batch, compareKeys, compileExpression, rowsWhere, selectRows, type SortKeys, sortKeysOf } from '@comunica-sparql-geo/query-expressions';
import { isVolatile, type OrderBy } from '@comunica-sparql-geo/query-plan';
import { type Batches, type Execution, type Operator, perBatch, toArray } from '../Operator';
import { MAX_BATCH_SIZE } from '../parts/BatchSize';
import { concat, partition } from '../parts/rows';
import { sortRows } from '../parts/sortRows';
import { splitAtPage } from '../parts/splitAtPage';

/** How many rows are kept beyond four times the limit before they are sorted and cut. */
const SLACK = 256;

/** Rows with their sort keys. */
interface Keyed {
  readonly batch: Batch;
  readonly keys: readonly SortKeys[];
}

/** Sorts on typed keys. With a limit it keeps little more than that many rows, and drops at once those that come after the last. */
export function orderBy({ keys: orders, first, skipped = 0 }: OrderBy, input: Operator, execution: Execution): Operator {
  const wanted = first && !first.distinctBy ? first.count : Infinity;
  const isDeepPage = skipped > SLACK && !isVolatile(orders[0].expression);
  const evaluators = orders.map(({ expression }) => compileExpression(expression, execution));
  const signs = orders.map(({ isDescending }) => isDescending ? -1 : 1);

  function compare(a: readonly SortKeys[], i: number, b: readonly SortKeys[], j: number): number {
    for (let key = 0; key < signs.length; key++) {
      const order = compareKeys(a[key], i, b[key], j);
      if (order !== 0) {
        return signs[key] * order;
      }
    }
    return 0;
  }

  async function sorted(parts: readonly Keyed[], limit: number): Promise<{ all: Keyed; order: Int32Array }> {
    const batch = await concat(parts.map(part => part.batch), execution);
    const keys = orders.map((_, key) => concatKeys(parts.map(part => part.keys[key]), batch.size));
    const order = await sortRows(batch.size, { keys, signs, compare: (i, j) => compare(keys, i, keys, j) }, execution.pacer);
    return { all: { batch, keys }, order: order.subarray(0, Math.min(limit, order.length)) };
  }

  /** @param bound The rows whose first key is plainly beyond this are dropped, before their texts and other keys are made. */
  async function keyed(all: Batch, bound?: { keys: SortKeys; row: number }): Promise<Keyed> {
    let batch = all;
    let firstColumn = await evaluators[0](all);
    if (bound) {
      const rows = rowsUpTo(await sortKeysOf(firstColumn, execution, false), bound.keys.ranks[bound.row], bound.keys.numbers[bound.row], signs[0]);
      batch = all.select(rows);
      firstColumn = selectRows(firstColumn, rows);
    }
    if (batch.size === 0) {
      return { batch, keys: [] };
    }
    const keys = [await sortKeysOf(firstColumn, execution)];
    for (const evaluate of evaluators.slice(1)) {
      keys.push(await sortKeysOf(await evaluate(batch), execution));
    }
    return { batch, keys };
  }

  async function* sort(batches: Batches, limit: number): AsyncGenerator<Batch> {
    let parts: Keyed[] = [];
    let size = 0;
    let leading: Keyed | undefined;
    for await (const all of batches) {
      const last = leading?.keys;
      const { batch, keys } = await keyed(all, last && { keys: last[0], row: limit - 1 });
      const part = last ? selectKeyed({ batch, keys }, rowsWhere(batch.size, row => compare(keys, row, last, limit - 1) < 0)) : { batch, keys };
      parts.push(...part.batch.size > 0 ? [part] : []);
      size += part.batch.size;
      if (size > 4 * limit + SLACK) {
        const { all, order } = await sorted(parts, limit);
        leading = selectKeyed(all, order);
        parts = [leading];
        size = limit;
      }
    }
    if (size > 0) {
      const { all, order } = await sorted(parts, limit);
      for (let start = 0; start < order.length; start += MAX_BATCH_SIZE) {
        yield all.batch.select(order.subarray(start, start + MAX_BATCH_SIZE));
      }
    }
  }

  async function* sortPage(batches: Batches): AsyncGenerator<Batch> {
    const key = { evaluate: evaluators[0], sign: signs[0] };
    const { before, around } = await splitAtPage(await toArray(batches), key, { start: skipped, end: wanted }, execution);
    yield* before;
    yield* sort(around, before.reduce((rest, batch) => rest - batch.size, wanted));
  }

  return perBatch(async function* (batch) {
    for (const seed of wanted > 0 ? partition(batch, [...batch.parameters.values()]) : []) {
      yield* isDeepPage ? sortPage(input([seed])) : sort(input([seed]), wanted);
    }
  });
}

function rowsUpTo({ ranks, numbers }: SortKeys, rank: number, number: number, sign: number): Int32Array {
  const rows = new Int32Array(ranks.length);
  let count = 0;
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] === rank ? sign * numbers[row] <= sign * number : sign * ranks[row] < sign * rank) {
      rows[count++] = row;
    }
  }
  return rows.subarray(0, count);
}

function selectKeyed({ batch, keys }: Keyed, rows: Int32Array): Keyed {
  const select = ({ ranks, numbers, texts }: SortKeys): SortKeys => ({
    ranks: new Uint8Array(rows.length).map((_, i) => ranks[rows[i]]),
    numbers: new Float64Array(rows.length).map((_, i) => numbers[rows[i]]),
    texts: texts && Array.from(rows, row => texts[row]),
  });
  return { batch: batch.select(rows), keys: keys.map(select) };
}

function concatKeys(parts: readonly SortKeys[], size: number): SortKeys {
  const ranks = new Uint8Array(size);
  const numbers = new Float64Array(size);
  const texts = parts.some(part => part.texts) ? new Array<string>(size).fill('') : undefined;
  let start = 0;
  for (const part of parts) {
    ranks.set(part.ranks, start);
    numbers.set(part.numbers, start);
    part.texts?.forEach((text, row) => {
      texts![start + row] = text;
    });
    start += part.ranks.length;
  }
  return { ranks, numbers, texts };
}

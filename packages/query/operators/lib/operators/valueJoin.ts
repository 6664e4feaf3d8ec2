import { allRows, type Batch, compileExpression, type Evaluator, idColumn } from '@comunica-sparql-geo/query-expressions';
import type { ValueJoin } from '@comunica-sparql-geo/query-plan';
import { domainOf, Kind, slackOf, type ValueIndex } from '@comunica-sparql-geo/spatial-store';
import { type Execution, type Operator, perBatch } from '../Operator';
import { MAX_BATCH_SIZE } from '../parts/BatchSize';
import { Pairs } from '../parts/Pairs';
import { bind } from '../parts/rows';
import { valueIndexOf } from '../parts/valueIndexes';

/** Each row first gets so many values, which is mostly enough for an EXISTS. Each later round gives it more. */
const FIRST_ROUND = 2;
const GROWTH = 8;

/** For each row, the ranks that are left to give. */
interface Ranks {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** Removes some of a row's ranks, and returns their range. A value at the bound may fail the condition, so those come last. */
function take({ from, to }: Ranks, row: number, count: number, isFromTop: boolean): [from: number, to: number] {
  const length = Math.min(count, to[row] - from[row]);
  if (isFromTop) {
    to[row] -= length;
    return [to[row], to[row] + length];
  }
  from[row] += length;
  return [from[row] - length, from[row]];
}

export function valueJoin(plan: ValueJoin, execution: Execution): Operator {
  const lowerBounds = plan.lowerBounds.map(bound => compileExpression(bound, execution));
  const upperBounds = plan.upperBounds.map(bound => compileExpression(bound, execution));
  const pairs = new Pairs();

  /** A bound that is an error leaves no values, and one of another domain leaves them all to the condition. */
  async function narrow({ from, to }: Ranks, bound: Evaluator, isUpper: boolean, batch: Batch, index: ValueIndex): Promise<void> {
    const { kinds, numbers } = await execution.converter.toValues(await bound(batch));
    const slack = slackOf(index.domain);
    for (let row = 0; row < batch.size; row++) {
      if (kinds[row] === Kind.Unbound) {
        to[row] = 0;
      } else if (domainOf(kinds[row], numbers[row]) !== index.domain) {
        continue;
      } else if (isUpper) {
        to[row] = Math.min(to[row], await index.rankOf(numbers[row] + slack, true));
      } else {
        from[row] = Math.max(from[row], await index.rankOf(numbers[row] - slack, false));
      }
    }
  }

  function joined(batch: Batch): Promise<Batch> {
    const { rows, partners } = pairs.take();
    return bind(batch.select(rows), new Map([[plan.variable, idColumn(partners)]]), execution);
  }

  async function* withValues(batch: Batch, rows: Int32Array, valuesOf: (row: number) => Promise<Int32Array>): AsyncGenerator<Batch> {
    pairs.start(batch.size);
    for (const row of rows) {
      const ids = await valuesOf(row);
      for (let next = 0; next < ids.length;) {
        next = pairs.addSome(row, ids, next);
        if (pairs.isFull) {
          yield await joined(batch);
        }
      }
    }
    yield await joined(batch);
  }

  return perBatch(async function* (batch) {
    const index = await valueIndexOf(plan, execution);
    const ranks = { from: new Int32Array(batch.size), to: new Int32Array(batch.size).fill(index.size) };
    for (const bound of [...lowerBounds, ...upperBounds]) {
      await narrow(ranks, bound, upperBounds.includes(bound), batch, index);
    }
    const { from, to } = ranks;
    const isOpen = (row: number): boolean => from[row] < to[row] && !batch.isDone(row);
    let count = FIRST_ROUND;
    for (let rows = allRows(batch.size).filter(isOpen); rows.length > 0; rows = rows.filter(isOpen)) {
      yield* withValues(batch, rows, async row => index.idsBetween(...take(ranks, row, count, upperBounds.length === 0)));
      count = Math.min(GROWTH * count, MAX_BATCH_SIZE);
    }
    // Whether the condition holds for a term that is not in the order is for the condition to say.
    const unranked = await index.unranked();
    if (unranked.length > 0) {
      yield* withValues(batch, allRows(batch.size).filter(row => !batch.isDone(row)), async () => unranked);
    }
  });
}

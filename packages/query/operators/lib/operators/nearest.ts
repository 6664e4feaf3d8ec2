import { type Batch, numberColumn, type Tag } from '@comunica-sparql-geo/query-expressions';
import type { Nearest } from '@comunica-sparql-geo/query-plan';
import { Kind } from '@comunica-sparql-geo/spatial-store';
import { type Execution, type Operator, perBatch } from '../Operator';
import { RowCounter } from '../parts/RowCounter';
import { tagged } from '../parts/rows';
import { countReader } from './topK';

/** The radius grows fourfold at first, while searches are small, and twofold after so many rounds. */
const QUICK_ROUNDS = 4;
const QUICK_EMPTY_ROUNDS = 6;
const MAX_REMOTE_GROWTH = 8;

/** Where each round costs requests, the radius grows to what should hold about twice the wanted rows, at the density found so far. */
function remoteGrowth(found: number, wanted: number): number {
  return Math.min(MAX_REMOTE_GROWTH, Math.max(2, Math.sqrt(2 * wanted / found)));
}

/**
 * A nearest-neighbour join. Once the rows within a radius are enough, the nearest are among them.
 * The rows that have too few are tried again with a larger radius, and in the end with none.
 */
export function nearest(plan: Nearest, withinRadius: Operator, anywhere: Operator, execution: Execution): Operator {
  const { count, distinctBy, radius: variable, radii: [first, last] } = plan;
  const readCounts = plan.countOfRow && countReader(plan.countOfRow, execution);

  function withRadius(batch: Batch, radius: number): Batch {
    const kinds = new Uint8Array(batch.size).fill(Kind.Double);
    return batch.withColumn(variable, numberColumn({ kinds, numbers: new Float64Array(batch.size).fill(radius) }));
  }

  return perBatch(async function* (batch) {
    let pending = batch;
    let radius = plan.isRemote ? 4 * first : first;
    for (let round = 0; pending.size > 0 && radius <= last; round++) {
      const tag: Tag = {};
      const counter = new RowCounter(pending.size, distinctBy, execution);
      const wanted = await readCounts?.(pending);
      const hasEnough = (row: number): boolean => counter.counts[row] >= (wanted?.[row] ?? count);
      const found: Batch[] = [];
      for await (const rows of withinRadius([tagged(withRadius(pending, radius), tag)])) {
        await counter.add(rows, rows.tags.get(tag)!);
        found.push(rows);
      }
      for (const rows of found) {
        const origins = rows.tags.get(tag)!;
        yield rows.where(row => hasEnough(origins[row])).withoutTag(tag);
      }
      pending = pending.where(row => !hasEnough(row));
      const usual = round < (found.length > 0 ? QUICK_ROUNDS : QUICK_EMPTY_ROUNDS) ? 4 : 2;
      radius *= plan.isRemote ? remoteGrowth(counter.counts.reduce((least, next) => Math.min(least, next), count), count) : usual;
    }
    if (pending.size > 0) {
      yield* anywhere([pending]);
    }
  });
}

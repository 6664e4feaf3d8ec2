import { type Batch, idColumn } from '@comunica-sparql-geo/query-expressions';
import type { ValueJoin, ValueOrder, ValueRange } from '@comunica-sparql-geo/query-plan';
import type { ValueIndex } from '@comunica-sparql-geo/spatial-store';
import type { Execution } from '../Operator';
import type { BatchSize } from './BatchSize';
import { bind } from './rows';

/** The optimizer only chooses a property that has one. */
export async function valueIndexOf({ property }: ValueRange | ValueJoin | ValueOrder, { converter, store }: Execution): Promise<ValueIndex> {
  const [id] = await converter.terms.idsOf([property]);
  return (await store.valueIndexOf(id))!;
}

/** A batch of one row with each of some terms. */
export async function* withEach(seed: Batch, variable: string, ids: Int32Array, batchSize: BatchSize, execution: Execution): AsyncGenerator<Batch> {
  for (let start = 0; start < ids.length;) {
    const part = ids.subarray(start, start + batchSize.limit());
    batchSize.note(part.length);
    start += part.length;
    yield await bind(seed.select(new Int32Array(part.length)), new Map([[variable, idColumn(part)]]), execution);
  }
}

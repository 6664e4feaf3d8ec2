import { Batch, idColumn, KeySet } from '@comunica-sparql-geo/query-expressions';
import { type Plan, possiblyBound, type Variable } from '@comunica-sparql-geo/query-plan';
import { type Execution, type Operator, perBatch } from '../Operator';
import { HashTable } from '../parts/HashTable';
import { idsOf } from '../parts/rows';

/** A hash join whose table is filled on demand. The input is evaluated once for each combination of keys that the rows have. */
export function keyedJoin(plan: Plan, keys: readonly Variable[], input: Operator, execution: Execution): Operator {
  const seen = new KeySet(keys.length);
  const table = new HashTable([...possiblyBound(plan)], execution);
  return perBatch(async function* (batch) {
    const columns = await idsOf(batch, keys, execution);
    const known = seen.size;
    seen.add(columns, batch.size);
    if (seen.size > known) {
      const fresh = new Map(keys.map((key, i) => [key, idColumn(seen.column(i).slice(known))]));
      for await (const rows of input([new Batch(seen.size - known, fresh)])) {
        await table.add(rows);
      }
    }
    yield* table.join(batch);
  });
}

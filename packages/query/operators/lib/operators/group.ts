import { allRows, Batch, type Column, compileAggregate, idColumn, KeySet, selectRows } from '@comunica-sparql-geo/query-expressions';
import type { Group, Variable } from '@comunica-sparql-geo/query-plan';
import { type Execution, type Operator, perBatch } from '../Operator';
import { MAX_BATCH_SIZE } from '../parts/BatchSize';
import { bind, idsOf } from '../parts/rows';

/** Groups by hashing. Without keys there is one group, even for no rows. */
export function group({ keys, aggregates, isLookup }: Group, input: Operator, execution: Execution): Operator {
  const starters = aggregates.map(aggregate => compileAggregate(aggregate, execution));

  async function* groupsFor(seed: Batch): AsyncGenerator<Batch> {
    const aggregations = starters.map(start => start());
    const groups = new KeySet(keys.length);
    groups.add([], keys.length === 0 ? 1 : 0);
    for await (const batch of input([seed])) {
      const groupOfRow = keys.length === 0 ? new Int32Array(batch.size) : groups.add(await idsOf(batch, keys, execution), batch.size);
      for (const aggregation of aggregations) {
        await aggregation.add(batch, groupOfRow, groups.size);
      }
    }
    const columns = new Map<Variable, Column>(keys.map((key, i) => [key, idColumn(groups.column(i))]));
    for (const [i, { variable }] of aggregates.entries()) {
      columns.set(variable, await aggregations[i].finish(groups.size));
    }
    const all = allRows(groups.size);
    for (let start = 0; start < groups.size; start += MAX_BATCH_SIZE) {
      const rows = all.subarray(start, start + MAX_BATCH_SIZE);
      const part = new Map(Array.from(columns, ([variable, column]) => [variable, selectRows(column, rows)]));
      yield await bind((isLookup ? Batch.UNIT : seed).select(new Int32Array(rows.length)), part, execution);
    }
  }

  if (isLookup) {
    return perBatch(groupsFor);
  }
  return perBatch(async function* (batch) {
    for (let row = 0; row < batch.size; row++) {
      yield* groupsFor(batch.select(Int32Array.of(row)));
    }
  });
}

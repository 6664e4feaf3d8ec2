import type { Batch, Evaluation } from '@comunica-sparql-geo/query-expressions';
import type { StoreReader } from '@comunica-sparql-geo/spatial-store';
import type { ComunicaOperations } from './remote/ComunicaOperations';
import type { RemoteRows } from './remote/RemoteRows';

export type Batches = AsyncIterable<Batch> | Iterable<Batch>;

/**
 * Evaluates a node of the plan for each row of its input, with that row's values in place, and gives that row with each result.
 * The root gets one row that binds nothing. An operator may be run many times, and may keep what it has read between runs.
 */
export type Operator = (input: Batches) => AsyncIterable<Batch>;

/** What operators need of the query that they are part of. */
export interface Execution extends Evaluation {
  readonly store: StoreReader;
  readonly operations: ComunicaOperations;
  readonly remoteRows: RemoteRows;
  /** How many rows a step in the store gives at first. */
  readonly firstBatchSize: number;
}

/** An operator that takes one batch at a time. */
export function perBatch(run: (batch: Batch) => Batches): Operator {
  return async function* (input) {
    for await (const batch of input) {
      yield* run(batch);
    }
  };
}

/** An operator that changes each batch of another. */
export function mapBatches(source: Operator, change: (batch: Batch) => Batch | Promise<Batch>): Operator {
  return async function* (input) {
    for await (const batch of source(input)) {
      yield await change(batch);
    }
  };
}

export async function toArray<T = Batch>(batches: AsyncIterable<T> | Iterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const batch of batches) {
    all.push(batch);
  }
  return all;
}

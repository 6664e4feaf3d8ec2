import { DEFAULT_GRAPH, NONE } from './Dictionary';
import { GRAPH, OBJECT, PREDICATE, SUBJECT } from './Ordering';
import type { PropertyColumns } from './PropertyColumns';
import type { Snapshot } from './Snapshot';
import type { Lookups, Matches, QuadCursor } from './StoreReader';

/** The fast path of `SnapshotCursor` for the usual start of a query: all subjects of one property in the default graph. It copies nothing. */
export class ColumnCursor implements QuadCursor {
  private start = 0;

  private constructor(private readonly columns: PropertyColumns, private readonly pattern: readonly number[]) {}

  /** Returns undefined for any other lookups, and for a property that has no columns. */
  public static over({ layers }: Snapshot, { positions, size, skipsDefaultGraph }: Lookups): ColumnCursor | undefined {
    if (size !== 1 || layers.length > 1 || layers[0].isRemoved || skipsDefaultGraph) {
      return undefined;
    }
    const pattern = positions.map(ids => typeof ids === 'number' ? ids : ids[0]);
    const isScan = pattern[SUBJECT] === NONE && pattern[PREDICATE] > NONE && pattern[OBJECT] >= NONE && pattern[GRAPH] === DEFAULT_GRAPH;
    const columns = isScan ? layers[0].segment.columnsFor(pattern[PREDICATE], pattern[OBJECT]) : undefined;
    return columns && new ColumnCursor(columns, pattern);
  }

  public next(limit: number): Matches | undefined {
    const { columns: { subjects, objects }, start, pattern } = this;
    const end = Math.min(subjects.length, start + limit);
    this.start = end;
    const idsAt = (position: number): Int32Array => {
      if (position === SUBJECT || position === OBJECT) {
        return (position === SUBJECT ? subjects : objects).subarray(start, end);
      }
      return new Int32Array(end - start).fill(pattern[position]);
    };
    return end > start ? { rows: new Int32Array(end - start), idsAt } : undefined;
  }

  public skipRow(): void {
    this.start = this.columns.subjects.length;
  }
}

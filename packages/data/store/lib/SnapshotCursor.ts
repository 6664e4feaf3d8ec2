import { DEFAULT_GRAPH, NONE } from './Dictionary';
import { emptySpan, type Layer } from './Snapshot';
import type { Lookups, Matches, QuadCursor } from './StoreReader';

/** Goes through the matches of many patterns in the layers of a snapshot. */
export class SnapshotCursor implements QuadCursor {
  private layer = 0;
  private row = -1;
  private readonly span = emptySpan();

  public constructor(private readonly layers: readonly Layer[], private readonly lookups: Lookups) {}

  public next(limit: number): Matches | undefined {
    if (this.layer === this.layers.length) {
      return undefined;
    }
    const rows = new Int32Array(limit);
    const offsets = new Int32Array(limit);
    while (this.layer < this.layers.length) {
      const layer = this.layers[this.layer];
      const count = this.fill(layer, rows, offsets);
      if (count < limit) {
        this.layer++;
        this.row = -1;
      }
      if (count > 0) {
        return { rows: rows.subarray(0, count), idsAt: position => gather(layer.segment.ids, offsets, count, position) };
      }
    }
    return undefined;
  }

  public skipRow(): void {
    this.span.from = this.span.to;
  }

  /** Gives the number of matches. Most of a query's time is spent here. */
  private fill({ segment, isRemoved }: Layer, rows: Int32Array, offsets: Int32Array): number {
    const { span, lookups } = this;
    const [subjects, predicates, objects, graphs] = lookups.positions;
    const skippedGraph = lookups.skipsDefaultGraph ? DEFAULT_GRAPH : NONE;
    const { ids } = segment;
    let count = 0;
    let isResumed = this.row >= 0;
    for (let row = Math.max(this.row, 0); row < lookups.size; row++) {
      const subject = typeof subjects === 'number' ? subjects : subjects[row];
      const predicate = typeof predicates === 'number' ? predicates : predicates[row];
      const object = typeof objects === 'number' ? objects : objects[row];
      const graph = typeof graphs === 'number' ? graphs : graphs[row];
      if (!isResumed) {
        segment.find(subject, predicate, object, graph, span);
      }
      isResumed = false;
      const { offsets: candidates, to } = span;
      for (let i = span.from; i < to; i++) {
        const at = candidates[i];
        const isMatch = (predicate === NONE || ids[at + 1] === predicate) && (object === NONE || ids[at + 2] === object)
          && (subject === NONE || ids[at] === subject) && (graph === NONE || ids[at + 3] === graph);
        if (!isMatch || ids[at + 3] === skippedGraph || isRemoved?.[at >> 2]) {
          continue;
        }
        rows[count] = row;
        offsets[count] = at;
        count++;
        if (count === rows.length) {
          this.row = row;
          span.from = i + 1;
          return count;
        }
      }
    }
    return count;
  }
}

function gather(ids: Int32Array, offsets: Int32Array, count: number, position: number): Int32Array {
  const gathered = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    gathered[i] = ids[offsets[i] + position];
  }
  return gathered;
}

import type { Box } from '@comunica-sparql-geo/geometry-literal';
import { scratchDoubles } from './scratchArrays';

/** Up to this many paths may come in any order without making the tree slow. */
const MAX_UNSORTED = 8;
const CURVE_BITS = 15;

/** A few consecutive segments of a path, which an index holds as one item. */
export interface Run extends Box {
  readonly start: number;
  readonly end: number;
}

/** Gives true to end the search. */
type PairVisitor = (run: Run, other: Run) => boolean;

/**
 * A binary tree of boxes over runs of segments, which finds the runs that may meet. Runs that follow each other along a path
 * are neighbours already, so only whole paths are sorted, and building it takes linear time.
 */
export class RunTree {
  public readonly runs: readonly Run[];
  private readonly firstLeaf: number;
  /** minX, minY, maxX and maxY of each node. Node 1 is the root, and node n has the children 2n and 2n + 1. */
  private readonly boxes: Float64Array;

  public constructor(unsorted: readonly Run[]) {
    const runs = sortPaths(unsorted);
    this.runs = runs;
    this.firstLeaf = leafCountFor(runs.length);
    this.boxes = fillTree(scratchDoubles(8 * this.firstLeaf), runs);
  }

  /** Visits each pair of different runs whose boxes meet, the earlier one first. Tells whether the visitor ended the search. */
  public somePair(visit: PairVisitor): boolean {
    for (let parent = this.firstLeaf - 1; parent > 0; parent--) {
      if (this.meet(2 * parent, 2 * parent + 1) && this.someBetween(2 * parent, 2 * parent + 1, visit)) {
        return true;
      }
    }
    return false;
  }

  /** The runs whose box meets the given one. */
  public search({ minX, minY, maxX, maxY }: Box): Run[] {
    const { boxes, firstLeaf, runs } = this;
    const found: Run[] = [];
    const pending = [1];
    while (pending.length > 0) {
      const node = pending.pop()!;
      if (boxes[4 * node] > maxX || boxes[4 * node + 1] > maxY || boxes[4 * node + 2] < minX || boxes[4 * node + 3] < minY) {
        continue;
      }
      if (node < firstLeaf) {
        pending.push(2 * node, 2 * node + 1);
      } else if (node - firstLeaf < runs.length) {
        found.push(runs[node - firstLeaf]);
      }
    }
    return found;
  }

  private meet(a: number, b: number): boolean {
    const { boxes } = this;
    return boxes[4 * a] <= boxes[4 * b + 2] && boxes[4 * b] <= boxes[4 * a + 2]
      && boxes[4 * a + 1] <= boxes[4 * b + 3] && boxes[4 * b + 1] <= boxes[4 * a + 3];
  }

  /** For two nodes of the same depth that meet. */
  private someBetween(a: number, b: number, visit: PairVisitor): boolean {
    const { firstLeaf, runs } = this;
    if (a >= firstLeaf) {
      const run = runs[a - firstLeaf];
      const other = runs[b - firstLeaf];
      return run.start < other.start ? visit(run, other) : visit(other, run);
    }
    for (let child = 2 * a; child <= 2 * a + 1; child++) {
      if ((this.meet(child, 2 * b) && this.someBetween(child, 2 * b, visit))
        || (this.meet(child, 2 * b + 1) && this.someBetween(child, 2 * b + 1, visit))) {
        return true;
      }
    }
    return false;
  }
}

/** A power of two, which is also the number of the first leaf. */
export function leafCountFor(runCount: number): number {
  return 1 << (32 - Math.clz32(Math.max(1, runCount - 1)));
}

/** Writes the box of each node. Those without a run have an empty one. */
export function fillTree(boxes: Float64Array, runs: readonly Run[]): Float64Array {
  const firstLeaf = boxes.length / 8;
  for (let leaf = 0; leaf < firstLeaf; leaf++) {
    const at = 4 * (firstLeaf + leaf);
    const isUsed = leaf < runs.length;
    boxes[at] = isUsed ? runs[leaf].minX : Infinity;
    boxes[at + 1] = isUsed ? runs[leaf].minY : Infinity;
    boxes[at + 2] = isUsed ? runs[leaf].maxX : -Infinity;
    boxes[at + 3] = isUsed ? runs[leaf].maxY : -Infinity;
  }
  for (let at = 4 * (firstLeaf - 1); at > 0; at -= 4) {
    boxes[at] = Math.min(boxes[2 * at], boxes[2 * at + 4]);
    boxes[at + 1] = Math.min(boxes[2 * at + 1], boxes[2 * at + 5]);
    boxes[at + 2] = Math.max(boxes[2 * at + 2], boxes[2 * at + 6]);
    boxes[at + 3] = Math.max(boxes[2 * at + 3], boxes[2 * at + 7]);
  }
  return boxes;
}

function areApart(a: Run, b: Run): boolean {
  return a.minX > b.maxX || b.minX > a.maxX || a.minY > b.maxY || b.minY > a.maxY;
}

/** The runs with each unbroken sequence of them moved to its place along a Z-order curve. */
export function sortPaths(runs: readonly Run[]): readonly Run[] {
  const starts: number[] = [];
  for (let i = 0; i < runs.length; i++) {
    if (i === 0 || areApart(runs[i - 1], runs[i])) {
      starts.push(i);
    }
  }
  if (starts.length <= MAX_UNSORTED) {
    return runs;
  }
  const columns = spreadCells(starts.map(start => runs[start].minX));
  const rows = spreadCells(starts.map(start => runs[start].minY));
  const places = columns.map((column, path) => 2 * column + rows[path]);
  const order = starts.map((_, path) => path).sort((a, b) => places[a] - places[b]);
  starts.push(runs.length);
  const sorted: Run[] = [];
  for (const path of order) {
    for (let i = starts[path]; i < starts[path + 1]; i++) {
      sorted.push(runs[i]);
    }
  }
  return sorted;
}

/** The cell of each value in a grid over them all, with a zero between its bits. */
function spreadCells(values: readonly number[]): number[] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return values.map((value) => {
    let bits = (2 ** CURVE_BITS - 1) * (value - low) / (high - low) | 0;
    bits = (bits | bits << 8) & 0x00_FF_00_FF;
    bits = (bits | bits << 4) & 0x0F_0F_0F_0F;
    bits = (bits | bits << 2) & 0x33_33_33_33;
    return (bits | bits << 1) & 0x55_55_55_55;
  });
}

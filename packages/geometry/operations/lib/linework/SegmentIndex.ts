import type { Box } from '@comunica-sparql-geo/geometry-literal';
import { fillTree, leafCountFor, type Run, sortPaths } from './RunTree';

/** Is given the first segment of a run and the one after its last. Gives true to end the search. */
type RunVisitor = (start: number, end: number) => boolean;

/** The tree of a `RunTree` for a linework that is kept. It has no object for a run, which would take several times the room. */
export class SegmentIndex {
  /** By node, as in `RunTree`. */
  private readonly boxes: Float64Array;
  /** The start and the end of the run at each leaf. */
  private readonly bounds: Int32Array;
  private readonly firstLeaf: number;

  public constructor(unsorted: readonly Run[]) {
    const runs = sortPaths(unsorted);
    const firstLeaf = leafCountFor(runs.length);
    this.firstLeaf = firstLeaf;
    this.boxes = fillTree(new Float64Array(8 * firstLeaf), runs);
    this.bounds = new Int32Array(2 * runs.length);
    for (let leaf = 0; leaf < runs.length; leaf++) {
      this.bounds[2 * leaf] = runs[leaf].start;
      this.bounds[2 * leaf + 1] = runs[leaf].end;
    }
  }

  public runAt(leaf: number): Run {
    const { bounds, boxes } = this;
    const at = 2 * (leaf - this.firstLeaf);
    const box = 4 * leaf;
    return { start: bounds[at], end: bounds[at + 1], minX: boxes[box], minY: boxes[box + 1], maxX: boxes[box + 2], maxY: boxes[box + 3] };
  }

  /** Visits each run whose box meets the given one, and tells whether the visitor ended the search. */
  public someRun(box: Box, visit: RunVisitor, node = 1): boolean {
    const { boxes } = this;
    const at = 4 * node;
    const isApart = boxes[at] > box.maxX || boxes[at + 1] > box.maxY || boxes[at + 2] < box.minX || boxes[at + 3] < box.minY;
    if (isApart || boxes[at] === Infinity) {
      return false;
    }
    if (node >= this.firstLeaf) {
      return visit(this.bounds[2 * (node - this.firstLeaf)], this.bounds[2 * (node - this.firstLeaf) + 1]);
    }
    return this.someRun(box, visit, 2 * node) || this.someRun(box, visit, 2 * node + 1);
  }

  /** Visits each leaf here with each leaf of another index whose box meets its own, and tells whether the visitor ended the search. */
  public somePairWith(other: SegmentIndex, visit: (leaf: number, otherLeaf: number) => boolean, node = 1, otherNode = 1): boolean {
    const a = this.boxes;
    const b = other.boxes;
    const i = 4 * node;
    const j = 4 * otherNode;
    if (a[i] > b[j + 2] || b[j] > a[i + 2] || a[i + 1] > b[j + 3] || b[j + 1] > a[i + 3]) {
      return false;
    }
    const isLeaf = node >= this.firstLeaf;
    const isOtherLeaf = otherNode >= other.firstLeaf;
    if (isLeaf && isOtherLeaf) {
      return visit(node, otherNode);
    }
    if (isOtherLeaf || (!isLeaf && a[i + 2] - a[i] + a[i + 3] - a[i + 1] > b[j + 2] - b[j] + b[j + 3] - b[j + 1])) {
      return this.somePairWith(other, visit, 2 * node, otherNode) || this.somePairWith(other, visit, 2 * node + 1, otherNode);
    }
    return this.somePairWith(other, visit, node, 2 * otherNode) || this.somePairWith(other, visit, node, 2 * otherNode + 1);
  }
}

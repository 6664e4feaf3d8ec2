import { monotoneChains } from '../linework/monotoneChains';
import { type Run, RunTree } from '../linework/RunTree';
import { scratchBytes, scratchDoubles } from '../linework/scratchArrays';

// The marks of a vertex.
/** Another vertex may be at the same place, or a path ends here. */
export const JUNCTION = 1;
/** It was made by rounding a crossing, and is no vertex of the input. */
export const ROUNDED = 2;
/** Its segments have changed, and may have new contacts. */
export const MOVED = 4;
/** The segment that starts here is to be cut. */
export const CUT = 8;

/**
 * The paths of an overlay while they are noded. Segment i runs from vertex i to vertex i + 1. No vertex comes twice in a row, but for
 * a lone point, which is a segment without length.
 */
export class Polylines {
  public readonly x: Float64Array;
  public readonly y: Float64Array;
  public readonly marks: Uint8Array;
  /** The first and last vertex of each. */
  public readonly paths: { readonly start: number; readonly end: number }[] = [];
  private start = 0;
  private size = 0;
  private builtTree: RunTree | undefined = undefined;

  public constructor(capacity: number) {
    this.x = scratchDoubles(capacity);
    this.y = scratchDoubles(capacity);
    this.marks = scratchBytes(capacity);
  }

  /** Over its monotone chains. All paths must have been added. */
  public get tree(): RunTree {
    this.builtTree ??= new RunTree(monotoneChains(this));
    return this.builtTree;
  }

  public addVertex(x: number, y: number, marks: number): void {
    const last = this.size - 1;
    if (last >= this.start && this.x[last] === x && this.y[last] === y) {
      this.marks[last] |= marks;
      return;
    }
    // Adding zero turns −0 into 0.
    this.x[this.size] = x + 0;
    this.y[this.size] = y + 0;
    this.marks[this.size] = marks;
    this.size++;
  }

  public endPath(): void {
    const { x, y, marks, start } = this;
    if (this.size === start + 1) {
      x[start + 1] = x[start];
      y[start + 1] = y[start];
      this.size++;
    }
    marks[start] |= JUNCTION;
    marks[this.size - 1] |= JUNCTION;
    this.paths.push({ start, end: this.size - 1 });
    this.start = this.size;
  }

  public hasMoved({ start, end }: Run): boolean {
    for (let vertex = start; vertex <= end; vertex++) {
      if (this.marks[vertex] & MOVED) {
        return true;
      }
    }
    return false;
  }

  /** Negative where the first vertex lies to the left of the second, or straight below it. */
  public compare(first: number, second: number): number {
    return this.x[first] - this.x[second] || this.y[first] - this.y[second];
  }
}

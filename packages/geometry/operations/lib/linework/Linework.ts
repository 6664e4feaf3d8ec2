import type { Spot } from '../exact/Spot';
import type { Run } from './RunTree';
import { SegmentIndex } from './SegmentIndex';

const SEGMENTS_PER_RUN = 8;

/** A point, a line or a ring, as it comes from a shape. */
export interface Trace {
  readonly coordinates: Float64Array;
  readonly stride: number;
  /**
   * For a ring: a number that it shares with the other rings of its polygon, and its role there.
   * In an overlay, an oriented ring covers only what it winds around counterclockwise.
   */
  readonly ring?: { readonly polygon: number; readonly isHole: boolean; readonly isOriented?: boolean };
}

export interface Path {
  readonly ring: Trace['ring'];
  /** Its first segment, and the one after its last. */
  readonly start: number;
  readonly end: number;
  readonly isClosed: boolean;
  readonly minX: number;
}

/**
 * All the segments of a geometry, with an index. Segment i runs from vertex i to vertex i + 1.
 *
 * A segment holds its start but not its end, so that each point of a path has one segment. To that end the last vertex
 * of an open line, and a lone point, get a segment of no length. No other vertex is repeated, and every ring is closed.
 */
export class Linework {
  public readonly x: Float64Array;
  public readonly y: Float64Array;
  public readonly paths: Path[] = [];
  private readonly pathNumbers: Uint32Array;
  private builtIndex?: SegmentIndex;

  public constructor(traces: readonly Trace[]) {
    const capacity = traces.reduce((sum, { coordinates, stride }) => sum + coordinates.length / stride + 1, 0);
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
    this.pathNumbers = new Uint32Array(capacity);
    for (const trace of traces) {
      this.addPath(trace);
    }
  }

  public get index(): SegmentIndex {
    this.builtIndex ??= new SegmentIndex(this.paths.flatMap(path => this.runsOf(path)));
    return this.builtIndex;
  }

  public pathOf(segment: number): Path {
    return this.paths[this.pathNumbers[segment]];
  }

  public hasLength(segment: number): boolean {
    return this.x[segment] !== this.x[segment + 1] || this.y[segment] !== this.y[segment + 1];
  }

  /** The segments that may reach the spot or the ray from it to the right, less the paths that lie wholly to the right. */
  public segmentsRightOf({ minX, minY, maxX, maxY }: Spot): number[] {
    const { x, y } = this;
    const segments: number[] = [];
    this.index.someRun({ minX, minY, maxX: Infinity, maxY }, (start, end) => {
      if (this.pathOf(start).minX > maxX) {
        return false;
      }
      for (let i = start; i < end; i++) {
        if ((y[i] <= maxY || y[i + 1] <= maxY) && (y[i] >= minY || y[i + 1] >= minY) && (x[i] >= minX || x[i + 1] >= minX)) {
          segments.push(i);
        }
      }
      return false;
    });
    return segments;
  }

  /** Whether the spot lies on the segment, counting both its ends. */
  public passesThrough(segment: number, spot: Spot): boolean {
    const { x, y } = this;
    return spot.compareX(x[segment]) * spot.compareX(x[segment + 1]) <= 0
      && spot.compareY(y[segment]) * spot.compareY(y[segment + 1]) <= 0
      && spot.side(x[segment], y[segment], x[segment + 1], y[segment + 1]) === 0;
  }

  private addPath({ coordinates, stride, ring }: Trace): void {
    const { x, y } = this;
    const start = (this.paths.at(-1)?.end ?? -1) + 1;
    let last = start - 1;
    let minX = Infinity;
    for (let i = 0; i < coordinates.length; i += stride) {
      if (last < start || coordinates[i] !== x[last] || coordinates[i + 1] !== y[last]) {
        last++;
        x[last] = coordinates[i];
        y[last] = coordinates[i + 1];
        minX = Math.min(minX, coordinates[i]);
      }
    }
    const returns = last > start && x[last] === x[start] && y[last] === y[start];
    if (!returns) {
      const repeated = ring ? start : last;
      last++;
      x[last] = x[repeated];
      y[last] = y[repeated];
    }
    this.pathNumbers.fill(this.paths.length, start, last);
    this.paths.push({ ring, start, end: last, isClosed: returns || ring !== undefined, minX });
  }

  private runsOf(path: Path): Run[] {
    const { x, y } = this;
    const runs: Run[] = [];
    for (let start = path.start; start < path.end; start += SEGMENTS_PER_RUN) {
      const end = Math.min(start + SEGMENTS_PER_RUN, path.end);
      const run = { start, end, minX: x[start], minY: y[start], maxX: x[start], maxY: y[start] };
      for (let i = start + 1; i <= end; i++) {
        run.minX = Math.min(run.minX, x[i]);
        run.minY = Math.min(run.minY, y[i]);
        run.maxX = Math.max(run.maxX, x[i]);
        run.maxY = Math.max(run.maxY, y[i]);
      }
      runs.push(run);
    }
    return runs;
  }
}

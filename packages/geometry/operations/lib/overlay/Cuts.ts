import { roundedCrossing } from '../exact/Crossing';
import { orientation } from '../exact/orientation';
import type { Run } from '../linework/RunTree';
import { squaredDistanceToSegment } from '../measure/planar';
import { CUT, JUNCTION, type Polylines, ROUNDED } from './Polylines';

export interface Cut {
  readonly x: number;
  readonly y: number;
  readonly marks: number;
}

/** Where segments must be cut so that they meet only at their ends. Finding them also marks the vertices that coincide. */
export class Cuts {
  public readonly bySegment = new Map<number, Cut[]>();
  /** Pairs of vertices that are too close to keep apart. */
  public readonly merges: [number, number][] = [];
  public count = 0;

  /**
   * @param snapping How near to an existing vertex a crossing is taken to be at it, as a part of the coordinates' size. It is 0 in
   * the first round, which compares all segments. Later rounds look only at those that have moved.
   */
  public constructor(private readonly lines: Polylines, private readonly snapping: number) {
    const { tree } = lines;
    if (snapping === 0) {
      tree.somePair((run, other) => this.compareRuns(run, other));
      return;
    }
    for (const run of tree.runs.filter(candidate => lines.hasMoved(candidate))) {
      for (const other of tree.search(run)) {
        if (other.start > run.start) {
          this.compareRuns(run, other);
        } else if (!lines.hasMoved(other)) {
          this.compareRuns(other, run);
        }
      }
    }
  }

  /** Never ends the search. */
  private compareRuns(run: Run, other: Run): false {
    const { x, y } = this.lines;
    for (let s = run.start; s < run.end; s++) {
      const minX = Math.min(x[s], x[s + 1]);
      const maxX = Math.max(x[s], x[s + 1]);
      const minY = Math.min(y[s], y[s + 1]);
      const maxY = Math.max(y[s], y[s + 1]);
      if (minX > other.maxX || maxX < other.minX || minY > other.maxY || maxY < other.minY) {
        continue;
      }
      for (let t = other.start; t < other.end; t++) {
        const apart = (x[t] < minX && x[t + 1] < minX) || (x[t] > maxX && x[t + 1] > maxX)
          || (y[t] < minY && y[t + 1] < minY) || (y[t] > maxY && y[t + 1] > maxY);
        if (!apart) {
          this.compareSegments(s, t);
        }
      }
    }
    return false;
  }

  private compareSegments(s: number, t: number): void {
    const { x, y } = this.lines;
    // A segment and the next meet only at their common vertex, unless the path doubles back.
    if (t === s + 1 && orientation(x[s], y[s], x[t], y[t], x[t + 1], y[t + 1]) !== 0) {
      return;
    }
    const acrossS = this.sideOf(s, t) * this.sideOf(s, t + 1);
    const acrossT = acrossS > 0 ? 1 : this.sideOf(t, s) * this.sideOf(t, s + 1);
    if (acrossS < 0 && acrossT < 0) {
      this.cutAtCrossing(s, t);
    }
  }

  /** The orientation of a vertex to a segment. A vertex that lies within the segment cuts it. */
  private sideOf(segment: number, vertex: number): number {
    if (this.joins(segment, vertex) || this.joins(segment + 1, vertex)) {
      return 0;
    }
    const { x, y } = this.lines;
    const side = orientation(x[segment], y[segment], x[segment + 1], y[segment + 1], x[vertex], y[vertex]);
    if (side === 0 && Math.sign(this.lines.compare(vertex, segment)) !== Math.sign(this.lines.compare(vertex, segment + 1))) {
      this.cutAtVertex(segment, vertex);
    }
    return side;
  }

  /** Whether two vertices are at one place, which makes a junction of different ones. */
  private joins(a: number, b: number): boolean {
    const { x, y, marks } = this.lines;
    const coincide = x[a] === x[b] && y[a] === y[b];
    if (coincide && a !== b) {
      marks[a] |= JUNCTION;
      marks[b] |= JUNCTION;
    }
    return coincide;
  }

  private cutAtCrossing(s: number, t: number): void {
    const { x, y } = this.lines;
    const ordinates = [x[s], y[s], x[s + 1], y[s + 1], x[t], y[t], x[t + 1], y[t + 1]];
    if (this.snapping === 0 || !this.snap(s, t, (this.snapping * Math.max(...ordinates.map(Math.abs))) ** 2)) {
      const crossing = roundedCrossing(ordinates);
      const cut = { x: crossing[0], y: crossing[1], marks: ROUNDED };
      this.cut(s, cut);
      this.cut(t, cut);
    }
  }

  /** Resolves a crossing without a new vertex, if one of the four ends is near enough. */
  private snap(s: number, t: number, squaredReach: number): boolean {
    const { lines } = this;
    const { x, y, marks } = lines;
    const isNear = (vertex: number, a: number, b: number): boolean => lines.compare(a, b) > 0
      ? isNear(vertex, b, a)
      : squaredDistanceToSegment(x[vertex], y[vertex], x[a], y[a], x[b], y[b]) <= squaredReach;
    // Their places decide, so that segments which lie on each other are all treated alike.
    const ends = [s, s + 1, t, t + 1].sort((a, b) => lines.compare(a, b));
    for (const [i, vertex] of ends.entries()) {
      const twin = ends.slice(i + 1).find(other => isNear(vertex, other, other));
      if (twin !== undefined) {
        marks[vertex] |= JUNCTION;
        marks[twin] |= JUNCTION;
        this.merges.push([vertex, twin]);
        return true;
      }
    }
    const opposite = (vertex: number): number => vertex === s || vertex === s + 1 ? t : s;
    const near = ends.find(vertex => isNear(vertex, opposite(vertex), opposite(vertex) + 1));
    if (near !== undefined) {
      this.cutAtVertex(opposite(near), near);
    }
    return near !== undefined;
  }

  private cutAtVertex(segment: number, vertex: number): void {
    const { x, y, marks } = this.lines;
    marks[vertex] |= JUNCTION;
    this.cut(segment, { x: x[vertex], y: y[vertex], marks: marks[vertex] & ROUNDED });
  }

  private cut(segment: number, cut: Cut): void {
    this.count++;
    if (this.lines.marks[segment] & CUT) {
      this.bySegment.get(segment)!.push(cut);
    } else {
      this.lines.marks[segment] |= CUT;
      this.bySegment.set(segment, [cut]);
    }
  }
}

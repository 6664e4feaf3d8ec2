import { Crossing } from '../exact/Crossing';
import { orientation } from '../exact/orientation';
import { type Spot, Vertex } from '../exact/Spot';
import type { Linework } from './Linework';
import { monotoneChains } from './monotoneChains';
import { type Run, RunTree } from './RunTree';

/** Told of a spot where segment s of one linework meets segment t of the other. Gives true to end the search. */
export type ContactVisitor = (spot: Spot, s: number, t: number) => boolean;

/**
 * Visits each spot where two segments cross, or where one starts on the other. A stretch that both share begins and ends
 * at such spots.
 */
export function visitContacts(a: Linework, b: Linework, visit: ContactVisitor): void {
  const first = a.index;
  const second = b.index;
  first.somePairWith(second, (leaf, otherLeaf) => visitRuns(a, first.runAt(leaf), b, second.runAt(otherLeaf), visit));
}

/** Visits each contact of a linework with itself once, and tells whether the visitor ended the search. */
export function visitSelfContacts(linework: Linework, visit: ContactVisitor): boolean {
  return new RunTree(monotoneChains(linework)).somePair((run, other) => visitRuns(linework, run, linework, other, visit));
}

function visitRuns(a: Linework, run: Run, b: Linework, other: Run, visit: ContactVisitor): boolean {
  const { x, y } = b;
  for (let s = run.start; s < run.end; s++) {
    const minX = Math.min(a.x[s], a.x[s + 1]);
    const maxX = Math.max(a.x[s], a.x[s + 1]);
    const minY = Math.min(a.y[s], a.y[s + 1]);
    const maxY = Math.max(a.y[s], a.y[s + 1]);
    if (minX > other.maxX || maxX < other.minX || minY > other.maxY || maxY < other.minY) {
      continue;
    }
    for (let t = other.start; t < other.end; t++) {
      const apart = (x[t] < minX && x[t + 1] < minX) || (x[t] > maxX && x[t + 1] > maxX)
        || (y[t] < minY && y[t + 1] < minY) || (y[t] > maxY && y[t + 1] > maxY);
      if (!apart && visitSegments(a, s, b, t, visit)) {
        return true;
      }
    }
  }
  return false;
}

function visitSegments(a: Linework, s: number, b: Linework, t: number, visit: ContactVisitor): boolean {
  // Most pairs are a segment and the next, which have no contact unless the path doubles back.
  if (a === b && t === s + 1 && sideOf(a, s, b, t + 1) !== 0) {
    return false;
  }
  const sStart = sideOf(b, t, a, s);
  const sEnd = sideOf(b, t, a, s + 1);
  if (sStart * sEnd > 0) {
    return false;
  }
  const tStart = sideOf(a, s, b, t);
  if (sStart * sEnd < 0 && tStart * sideOf(a, s, b, t + 1) < 0) {
    return visit(new Crossing([a.x[s], a.y[s], a.x[s + 1], a.y[s + 1], b.x[t], b.y[t], b.x[t + 1], b.y[t + 1]]), s, t);
  }
  if (a.x[s] === b.x[t] && a.y[s] === b.y[t]) {
    return visit(new Vertex(a.x[s], a.y[s]), s, t);
  }
  return (sStart === 0 && liesBetweenEnds(b, t, a.x[s], a.y[s]) && visit(new Vertex(a.x[s], a.y[s]), s, t))
    || (tStart === 0 && liesBetweenEnds(a, s, b.x[t], b.y[t]) && visit(new Vertex(b.x[t], b.y[t]), s, t));
}

function sideOf({ x, y }: Linework, segment: number, other: Linework, vertex: number): number {
  return orientation(x[segment], y[segment], x[segment + 1], y[segment + 1], other.x[vertex], other.y[vertex]);
}

/** For a point on the segment's line. */
function liesBetweenEnds({ x, y }: Linework, segment: number, pointX: number, pointY: number): boolean {
  return Math.sign(pointX - x[segment]) * Math.sign(pointX - x[segment + 1]) < 0
    || Math.sign(pointY - y[segment]) * Math.sign(pointY - y[segment + 1]) < 0;
}

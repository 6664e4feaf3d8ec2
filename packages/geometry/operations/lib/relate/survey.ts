import { type Spot, Vertex } from '../exact/Spot';
import { visitSelfContacts } from '../linework/contacts';
import type { Linework, Path } from '../linework/Linework';
import { locatePoint, locateStep } from './locate';
import type { Location, Step, StepLocation } from './Location';

/** What a linework looks like on its own, at every place where that can change. */
export interface Survey {
  /** The lone points and the ends of lines. */
  readonly points: readonly { readonly spot: Spot; readonly location: Location }[];
  /** A step from the start of each path, and from each spot where paths touch or cross. */
  readonly steps: readonly { readonly step: Step; readonly location: StepLocation }[];
  /** The paths that touch neither themselves nor another, with the location of any step along them. */
  readonly plainPaths: ReadonlyMap<Path, StepLocation>;
}

/** The step from a spot on a segment towards its end. The segment must have a length. */
export function stepAlong({ x, y }: Linework, segment: number, from: Spot): Step {
  return { from, x: x[segment + 1], y: y[segment + 1] };
}

export function survey(linework: Linework): Survey {
  const points: Survey['points'][number][] = [];
  const steps: Survey['steps'][number][] = [];
  const plainPaths = new Map<Path, StepLocation>();
  const vertexAt = (i: number): Spot => new Vertex(linework.x[i], linework.y[i]);
  const addStep = (segment: number, from: Spot): StepLocation => {
    const step = stepAlong(linework, segment, from);
    const location = locateStep(linework, step);
    steps.push({ step, location });
    return location;
  };

  for (const path of linework.paths) {
    if (linework.hasLength(path.start)) {
      plainPaths.set(path, addStep(path.start, vertexAt(path.start)));
    }
    for (const vertex of path.isClosed ? [] : new Set([path.start, path.end - 1])) {
      const spot = vertexAt(vertex);
      points.push({ spot, location: locatePoint(linework, spot) });
    }
  }

  // Many segments may meet at one vertex, as in a TIN, and each needs its step once.
  const surveyed = new Set<string>();
  // Without rings, every step along the linework is interior, wherever it starts.
  const hasRings = linework.paths.some(path => path.ring);
  visitSelfContacts(linework, (spot, s, t) => {
    for (const segment of [s, t]) {
      plainPaths.delete(linework.pathOf(segment));
      const key = spot instanceof Vertex ? `${segment} ${spot.minX} ${spot.minY}` : `${segment} × ${s + t}`;
      if (hasRings && linework.hasLength(segment) && !surveyed.has(key)) {
        surveyed.add(key);
        addStep(segment, spot);
      }
    }
    return false;
  });
  return { points, steps, plainPaths };
}

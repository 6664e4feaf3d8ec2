import { isInRange } from '../crs/range';
import type { ReferenceSystem } from '../crs/ReferenceSystem';
import { GeometryError } from '../GeometryError';
import type { Points } from '../model/Points';
import { Route } from './Route';

/** The fast path of `transform` for many points. One that cannot be moved becomes NaN. Returns undefined within one plane, and without a route. */
export function transformPoints({ crs, coordinates }: Points, target: ReferenceSystem): Points | undefined {
  const route = crs.iri === target.iri || crs.plane === target.plane ? undefined : GeometryError.catch(() => Route.between(crs, target));
  if (!route || route instanceof GeometryError) {
    return undefined;
  }
  const moved = new Float64Array(coordinates.length);
  const point = { x: NaN, y: NaN };
  for (let i = 0; i < coordinates.length; i += 2) {
    point.x = coordinates[i];
    point.y = coordinates[i + 1];
    const isMoved = isInRange(point.x, point.y, crs) && tryToMove(point, route) && Number.isFinite(2 * (point.x + point.y));
    moved[i] = isMoved ? point.x : NaN;
    moved[i + 1] = isMoved ? point.y : NaN;
  }
  return { crs: route.target, coordinates: moved };
}

function tryToMove(point: { x: number; y: number }, route: Route): boolean {
  try {
    route.move(point);
    return true;
  } catch (error) {
    if (error instanceof GeometryError) {
      return false;
    }
    throw error;
  }
}

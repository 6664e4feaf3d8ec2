import { CRS84, type Geodesics, GeometryError, type Points } from '@comunica-sparql-geo/geometry-literal';
import type { Unit } from '@comunica-sparql-geo/geosparql-vocabulary';
import { rulerFor } from './Ruler';

/**
 * The fast path of `distance` on the ellipsoid, between each point of one list and the point at its place in another.
 * It has NaN where either is missing or off the map. Returns undefined for other systems than CRS84, and other units than those of length.
 */
export function pointDistances(first: Points, second: Points, unit: Unit): Float64Array | undefined {
  const ruler = first.crs === CRS84 && second.crs === CRS84 ? GeometryError.catch(() => rulerFor(CRS84, unit, 1)) : undefined;
  if (!ruler || ruler instanceof GeometryError || !ruler.geodesics) {
    return undefined;
  }
  return measureAll(first.coordinates, second.coordinates, ruler.geodesics, ruler.factor);
}

function measureAll(a: Float64Array, b: Float64Array, geodesics: Geodesics, factor: number): Float64Array {
  const distances = new Float64Array(a.length / 2);
  for (let i = 0; i < a.length; i += 2) {
    const isOnMap = Math.abs(a[i]) <= 180 && Math.abs(a[i + 1]) <= 90 && Math.abs(b[i]) <= 180 && Math.abs(b[i + 1]) <= 90;
    distances[i >> 1] = isOnMap ? factor * geodesics.distance(a[i], a[i + 1], b[i], b[i + 1]) : NaN;
  }
  return distances;
}

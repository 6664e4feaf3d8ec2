import { type Shape, strideOf } from '../model/Geometry';
import { withCoordinates } from '../model/parts';
import { MAX_PLAIN_LENGTH, MAX_PLAIN_STEP, POLE_LATITUDE } from './PathTracer';
import type { Route } from './Route';

interface Longitudes {
  west: number;
  east: number;
}

/** `slice` would move a small array off the heap, which costs more than projecting it. */
function copyOf(coordinates: Float64Array): Float64Array {
  const copy = new Float64Array(coordinates.length);
  for (let i = 0; i < copy.length; i++) {
    copy[i] = coordinates[i];
  }
  return copy;
}

/** Moves each vertex, whatever becomes of the edges. */
export function moveVertices(shape: Shape, route: Route): Shape {
  const stride = strideOf(shape);
  const coordinates = copyOf(shape.coordinates);
  const point = { x: NaN, y: NaN };
  for (let i = 0; i < coordinates.length; i += stride) {
    point.x = coordinates[i];
    point.y = coordinates[i + 1];
    route.move(point);
    coordinates[i] = point.x;
    coordinates[i + 1] = point.y;
  }
  return withCoordinates(shape, route.target, coordinates);
}

/** The fast path for most lines and areas: those with short edges that stay clear of the seam and the poles. Returns undefined for others. */
export function moveIfClearOfSeam(shape: Shape, route: Route): Shape | undefined {
  const { minX, minY, maxX, maxY } = shape.box;
  const isSmall = (maxX - minX + maxY - minY) * route.from.metresPerUnit <= MAX_PLAIN_LENGTH;
  // Where the source shows a pole as a point, a large area may cover it.
  if (!isSmall && route.poles.some(Boolean)) {
    return undefined;
  }
  const coordinates = copyOf(shape.coordinates);
  const stride = strideOf(shape);
  const { pathStarts, partStarts } = shape;
  for (let part = 0; part + 1 < partStarts.length; part++) {
    const longitudes = { west: Infinity, east: -Infinity };
    for (let path = partStarts[part]; path < partStarts[part + 1]; path++) {
      const isMoved = movePath(coordinates, stride * pathStarts[path], stride * pathStarts[path + 1], stride, route, longitudes);
      // A hole may have come to lie across the seam from its shell.
      if (!isMoved || (path > partStarts[part] && longitudes.east - longitudes.west >= 180)) {
        return undefined;
      }
    }
  }
  return withCoordinates(shape, route.target, coordinates);
}

/**
 * Returns false at an edge that is long, crosses the seam or nears a pole. The way back to the start counts as one, as a ring may be unclosed.
 *
 * @param longitudes Is widened to take in the path.
 */
function movePath(coordinates: Float64Array, start: number, end: number, stride: number, route: Route, longitudes: Longitudes): boolean {
  const maxLength = MAX_PLAIN_LENGTH / route.from.metresPerUnit;
  let lastX = coordinates[end - stride];
  let lastY = coordinates[end - stride + 1];
  const point = { x: lastX, y: lastY };
  route.toSheet(point);
  let lastLongitude = point.x;
  for (let i = start; i < end; i += stride) {
    const length = Math.abs(coordinates[i] - lastX) + Math.abs(coordinates[i + 1] - lastY);
    lastX = coordinates[i];
    lastY = coordinates[i + 1];
    point.x = lastX;
    point.y = lastY;
    route.toSheet(point);
    if (length > maxLength || Math.abs(point.x - lastLongitude) > MAX_PLAIN_STEP || Math.abs(point.y) > POLE_LATITUDE) {
      return false;
    }
    lastLongitude = point.x;
    longitudes.west = Math.min(longitudes.west, point.x);
    longitudes.east = Math.max(longitudes.east, point.x);
    route.fromSheet(point);
    coordinates[i] = point.x;
    coordinates[i + 1] = point.y;
  }
  return true;
}

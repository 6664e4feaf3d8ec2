import type { ReferenceSystem } from '../crs/ReferenceSystem';
import { boxOfCoordinates } from './Box';
import { FLAT, type Geometry, type Ordinates, type Shape, SHAPE_TYPES, type ShapeType, strideOf } from './Geometry';
import { toOffsets } from './ShapeBuilder';

const SINGLE_TYPES = ['Point', 'LineString', 'Polygon'] as const;

/** The paths of each part of a shape, as views on its coordinates. */
export function partsOf(shape: Shape): Float64Array[][] {
  const { coordinates, pathStarts, partStarts } = shape;
  const stride = strideOf(shape);
  const parts: Float64Array[][] = [];
  for (let part = 0; part + 1 < partStarts.length; part++) {
    const paths: Float64Array[] = [];
    for (let path = partStarts[part]; path < partStarts[part + 1]; path++) {
      // A view would move a small array off the heap, which is slow.
      paths.push(pathStarts.length === 2 ? coordinates : coordinates.subarray(pathStarts[path] * stride, pathStarts[path + 1] * stride));
    }
    parts.push(paths);
  }
  return parts;
}

/** The inverse of {@link partsOf}. */
export function shapeOfParts(
  type: ShapeType,
  parts: readonly (readonly ArrayLike<number>[])[],
  crs: ReferenceSystem,
  { hasZ, hasM }: Ordinates = FLAT,
): Shape {
  const stride = strideOf({ hasZ, hasM });
  const pathStarts = [0];
  const partStarts = [0];
  for (const part of parts) {
    for (const path of part) {
      pathStarts.push(pathStarts[pathStarts.length - 1] + path.length / stride);
    }
    partStarts.push(pathStarts.length - 1);
  }
  const coordinates = new Float64Array(pathStarts[pathStarts.length - 1] * stride);
  let length = 0;
  for (const part of parts) {
    for (const path of part) {
      coordinates.set(path, length);
      length += path.length;
    }
  }
  const box = boxOfCoordinates(coordinates, stride);
  return { type, crs, hasZ, hasM, box, coordinates, pathStarts: toOffsets(pathStarts), partStarts: toOffsets(partStarts) };
}

/** A shape with the same parts and paths, and other coordinates. */
export function withCoordinates(shape: Shape, crs: ReferenceSystem, coordinates: Float64Array): Shape {
  const { type, hasZ, hasM, pathStarts, partStarts } = shape;
  return { type, crs, hasZ, hasM, box: boxOfCoordinates(coordinates, strideOf(shape)), coordinates, pathStarts, partStarts };
}

/** A point, line or polygon where there is at most one part, and else its multi form. */
export function plainShape(dimension: number, parts: Parameters<typeof shapeOfParts>[1], crs: ReferenceSystem, ordinates = FLAT): Shape {
  return shapeOfParts(parts.length > 1 ? `Multi${SINGLE_TYPES[dimension]}` : SINGLE_TYPES[dimension], parts, crs, ordinates);
}

/** @param coordinates The x and y of each point. */
export function multiPointOf(coordinates: Float64Array, crs: ReferenceSystem): Shape {
  const starts = new Uint32Array(coordinates.length / 2 + 1);
  for (let i = 0; i < starts.length; i++) {
    starts[i] = i;
  }
  return { type: 'MultiPoint', crs, ...FLAT, box: boxOfCoordinates(coordinates, 2), coordinates, pathStarts: starts, partStarts: starts };
}

/** The members of a collection or a multi-geometry. Any other geometry is its own only member. */
export function membersOf(geometry: Geometry): readonly Geometry[] {
  if (geometry.type === 'GeometryCollection') {
    return geometry.members;
  }
  const { dimension, multi } = SHAPE_TYPES[geometry.type];
  const type = geometry.type === 'TIN' ? 'Triangle' : SINGLE_TYPES[dimension];
  return multi ? partsOf(geometry).map(part => shapeOfParts(type, part.length > 0 ? [part] : [], geometry.crs, geometry)) : [geometry];
}

/** The ring with its first vertex repeated at the end, if it is not there yet. */
export function closeRing(ring: Float64Array, stride: number): Float64Array {
  const last = ring.length - stride;
  if (last > 0 && ring[0] === ring[last] && ring[1] === ring[last + 1]) {
    return ring;
  }
  const closed = new Float64Array(ring.length + stride);
  closed.set(ring);
  closed.set(ring.subarray(0, stride), ring.length);
  return closed;
}

/** The planar area that a ring encloses, closed or not: positive where it runs counterclockwise. */
export function signedArea(ring: Float64Array, stride: number): number {
  // Measuring from the first vertex keeps the products small.
  const [x, y] = ring;
  let sum = 0;
  for (let i = stride; i + stride < ring.length; i += stride) {
    sum += (ring[i] - x) * (ring[i + stride + 1] - y) - (ring[i + stride] - x) * (ring[i + 1] - y);
  }
  return sum / 2;
}

/** Whether a position lies inside a ring, closed or not, by the even–odd rule. On the ring itself, either answer may come. */
export function ringContains(ring: ArrayLike<number>, stride: number, x: number, y: number): boolean {
  let isInside = false;
  let from = ring.length - stride;
  for (let to = 0; to < ring.length; to += stride) {
    if ((ring[from + 1] > y) !== (ring[to + 1] > y)) {
      const crossing = ring[from] + (ring[to] - ring[from]) * (y - ring[from + 1]) / (ring[to + 1] - ring[from + 1]);
      isInside = isInside !== (crossing > x);
    }
    from = to;
  }
  return isInside;
}

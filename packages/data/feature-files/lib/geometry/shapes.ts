import { createCollection, type Geometry, type Ordinates, type Shape, SHAPE_TYPES, shapeOfParts, type ShapeType, strideOf } from '@comunica-sparql-geo/geometry-literal';
import { UNSTATED } from '../crs/unstated';

export type Path = readonly number[] | Float64Array;
/** A point or a line as its one path, or a polygon as its rings. */
export type Part = readonly Path[];

export const XY: Ordinates = { hasZ: false, hasM: false };
export const XYZ: Ordinates = { hasZ: true, hasM: false };

const NOT_FINITE = 'a coordinate is missing or not a finite number';
const ONE_VERTEX = Uint32Array.of(0, 1);

/** Large files mostly hold flat points, for which the general way takes as long as all the rest of reading them. */
export function flatPoint(x: number, y: number): Shape {
  if (!Number.isFinite(x) || !Number.isFinite(y)) {
    throw new Error(NOT_FINITE);
  }
  const coordinates = new Float64Array(2);
  coordinates[0] = x;
  coordinates[1] = y;
  const box = { minX: x, minY: y, maxX: x, maxY: y };
  return { type: 'Point', crs: UNSTATED, hasZ: false, hasM: false, box, coordinates, pathStarts: ONE_VERTEX, partStarts: ONE_VERTEX };
}

/** @throws Error where the numbers are no such shape. */
export function shapeOf(type: ShapeType, parts: readonly Part[], ordinates: Ordinates): Shape {
  const stride = strideOf(ordinates);
  if (type === 'Point' && stride === 2 && parts[0]?.length === 1 && parts[0][0].length === 2) {
    return flatPoint(parts[0][0][0], parts[0][0][1]);
  }
  const { dimension } = SHAPE_TYPES[type];
  const filled = parts.map(part => part.filter(path => path.length > 0)).filter(part => part.length > 0);
  for (const part of filled) {
    if (dimension === 1 && part[0].length === stride) {
      throw new Error('a line has only one vertex');
    }
    if (dimension < 2 && part.length > 1) {
      throw new Error('a point or a line has several paths');
    }
    if (dimension === 0 && part[0].length > stride) {
      throw new Error('a point has several vertices');
    }
    if (!part.every(path => path.length % stride === 0 && path.every(Number.isFinite))) {
      throw new Error(NOT_FINITE);
    }
  }
  return shapeOfParts(type, filled, UNSTATED, ordinates);
}

/** @param position x and y, and perhaps z. */
export function pointAt(position: readonly number[]): Shape {
  return shapeOf('Point', [[position]], position.length > 2 ? XYZ : XY);
}

export function collectionOf(members: readonly Geometry[], ordinates: Ordinates = XY): Geometry {
  return createCollection(members, UNSTATED, ordinates);
}

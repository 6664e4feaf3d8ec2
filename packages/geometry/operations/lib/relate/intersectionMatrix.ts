import { boxesMeet, type Geometry, GeometryError, isEmpty } from '@comunica-sparql-geo/geometry-literal';
import { Vertex } from '../exact/Spot';
import { inPlaneOf } from '../inPlaneOf';
import { Figure } from './Figure';
import { BOUNDARY, EXTERIOR, INTERIOR, type Location } from './Location';
import { Matrix, type Pattern } from './Matrix';
import { traceMatrix } from './traceMatrix';

/** The dimensions of a geometry's interior and boundary, −1 standing for none. */
export type Dimensions = readonly [interior: number, boundary: number];

/** True of anything whose vertices all coincide. Such a geometry needs no figure. */
export function isOnePoint({ box }: Geometry): boolean {
  return box.minX === box.maxX && box.minY === box.maxY;
}

/** The dimension of a geometry once repaired, or −1 where it is empty. */
export function dimensionOf(geometry: Geometry): number {
  return isOnePoint(geometry) ? 0 : Figure.of(geometry).dimension;
}

function dimensionsOf(geometry: Geometry): Dimensions {
  return isOnePoint(geometry) ? [0, -1] : [dimensionOf(geometry), Figure.of(geometry).boundaryDimension()];
}

/** The matrix of two geometries that share no point. */
export function disjointMatrix(a: Dimensions, b: Dimensions): Matrix {
  const matrix = new Matrix();
  matrix.add(INTERIOR, EXTERIOR, a[0]);
  matrix.add(BOUNDARY, EXTERIOR, a[1]);
  matrix.add(EXTERIOR, INTERIOR, b[0]);
  matrix.add(EXTERIOR, BOUNDARY, b[1]);
  return matrix;
}

/** The fast path for a point, which takes one ray however large the other geometry is. */
function pointMatrix(point: Geometry, other: Geometry, isFirst: boolean): Matrix {
  const matrix = new Matrix();
  const add = (inPoint: Location, inOther: Location, dimension: number): void =>
    matrix.add(isFirst ? inPoint : inOther, isFirst ? inOther : inPoint, dimension);
  if (isOnePoint(other)) {
    add(INTERIOR, INTERIOR, 0);
    return matrix;
  }
  const figure = Figure.of(other);
  const location = figure.locatePoint(new Vertex(point.box.minX, point.box.minY));
  add(INTERIOR, location, 0);
  add(EXTERIOR, INTERIOR, figure.dimension);
  add(EXTERIOR, BOUNDARY, figure.boundaryDimension(location === BOUNDARY ? 1 : 0));
  return matrix;
}

/** The second geometry in the system of the first, for what must be computed there. An empty geometry is at home in every system. */
export function alignedWith(first: Geometry, second: Geometry): Geometry {
  const aligned = isEmpty(first) ? second : inPlaneOf(second, first.crs);
  if (aligned instanceof GeometryError) {
    throw aligned;
  }
  return aligned;
}

/**
 * The matrix of two aligned geometries, by the quickest way that fits.
 *
 * @param patterns If given, the matrix is only good for telling whether one of them matches.
 */
export function intersectionMatrix(a: Geometry, b: Geometry, patterns?: readonly Pattern[]): Matrix {
  if (!boxesMeet(a.box, b.box)) {
    return disjointMatrix(dimensionsOf(a), dimensionsOf(b));
  }
  if (isOnePoint(a)) {
    return pointMatrix(a, b, true);
  }
  if (isOnePoint(b)) {
    return pointMatrix(b, a, false);
  }
  return traceMatrix(Figure.of(a), Figure.of(b), { patterns });
}

/** The exact matrix of two sets of cells of one grid. Nothing for any other pair, or where one is empty. */
export function matrixOfCells(a: Geometry, b: Geometry): Matrix | undefined {
  if (!a.cells || a.cells.grid !== b.cells?.grid || isEmpty(a) || isEmpty(b)) {
    return undefined;
  }
  return boxesMeet(a.cells.reach, b.cells.reach) ? Matrix.parse(a.cells.relate(b.cells)) : disjointMatrix([2, 1], [2, 1]);
}

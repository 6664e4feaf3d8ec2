import {
  flatPoint,
  type Geometry,
  isEmpty,
  plainShape,
  type ReferenceSystem,
  type Shape,
  SHAPE_TYPES,
  shapesOf,
  signedArea,
  strideOf,
} from '@comunica-sparql-geo/geometry-literal';
import { pathsOf, type PlainPath, sumOverEdges } from '../describe/paths';
import { planarLength } from '../measure/length';
import { repair } from '../overlay/repair';

/** A weight, and its moments about an origin. */
type Mass = [weight: number, x: number, y: number];

/**
 * The centre of mass in the plane: of the polygons if they have area, else of the lines if they have length, else of the points.
 * Members that repeat or overlap count each time.
 */
export function centroid(geometry: Geometry): Geometry {
  const { box, crs } = geometry;
  // Measuring from nearby keeps the products small, and from zero keeps round numbers round.
  const x = Math.max(box.minX, Math.min(box.maxX, 0));
  const y = Math.max(box.minY, Math.min(box.maxY, 0));
  const shapes = shapesOf(geometry);
  if (!isEmpty(geometry) && shapes.every(({ type }) => SHAPE_TYPES[type].dimension === 0)) {
    return meanOfVertices(shapes, x, y, crs);
  }
  const paths = isEmpty(geometry) ? [] : pathsOf(repair(geometry));
  for (const massOf of [massOfRing, massOfLine, massOfPoint]) {
    let weight = 0;
    let momentX = 0;
    let momentY = 0;
    for (const path of paths) {
      const mass = massOf(path, x, y);
      weight += mass[0];
      momentX += mass[1];
      momentY += mass[2];
    }
    if (weight > 0) {
      return flatPoint(x + momentX / weight, y + momentY / weight, crs);
    }
  }
  return plainShape(0, [], crs);
}

/** For points alone, which may be too many to make a path of each. */
function meanOfVertices(shapes: readonly Shape[], x: number, y: number, crs: ReferenceSystem): Geometry {
  let count = 0;
  let sumX = 0;
  let sumY = 0;
  for (const shape of shapes) {
    const { coordinates } = shape;
    const stride = strideOf(shape);
    for (let at = 0; at < coordinates.length; at += stride) {
      count++;
      sumX += coordinates[at] - x;
      sumY += coordinates[at + 1] - y;
    }
  }
  return flatPoint(x + sumX / count, y + sumY / count, crs);
}

function massOfRing(path: PlainPath, x: number, y: number): Mass {
  const area = path.dimension === 2 ? signedArea(path.coordinates, path.stride) : 0;
  const sign = Math.sign(area) * (path.isHole ? -1 : 1);
  const { coordinates, stride } = path;
  let momentX = 0;
  let momentY = 0;
  for (let to = stride; to < coordinates.length; to += stride) {
    const from = to - stride;
    const cross = (coordinates[from] - x) * (coordinates[to + 1] - y) - (coordinates[to] - x) * (coordinates[from + 1] - y);
    momentX += (coordinates[from] - x + coordinates[to] - x) * cross;
    momentY += (coordinates[from + 1] - y + coordinates[to + 1] - y) * cross;
  }
  return [6 * sign * area, sign * momentX, sign * momentY];
}

function massOfLine(path: PlainPath, x: number, y: number): Mass {
  return [
    2 * sumOverEdges(path, planarLength),
    sumOverEdges(path, (x0, y0, x1, y1) => (x0 - x + x1 - x) * planarLength(x0, y0, x1, y1)),
    sumOverEdges(path, (x0, y0, x1, y1) => (y0 - y + y1 - y) * planarLength(x0, y0, x1, y1)),
  ];
}

function massOfPoint({ coordinates }: PlainPath, x: number, y: number): Mass {
  return [1, coordinates[0] - x, coordinates[1] - y];
}

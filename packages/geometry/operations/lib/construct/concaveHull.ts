import { boxOfBoxes, type Geometry, GeometryError, plainShape, type Position } from '@comunica-sparql-geo/geometry-literal';
import Delaunator from 'delaunator';
import FlatQueue from 'flatqueue';
import { orientation } from '../exact/orientation';
import { Vertex } from '../exact/Spot';
import type { Linework } from '../linework/Linework';
import { Figure } from '../relate/Figure';
import { COVERS } from '../relate/predicates';
import { convexHull, distinctVertices } from './convexHull';

const nextInTriangle = (edge: number): number => edge % 3 === 2 ? edge - 2 : edge + 1;

/**
 * A polygon without holes that covers the geometry and follows its outline. Triangles of the Delaunay triangulation are
 * taken off the border, longest edge first, as in the χ-shapes of Duckham and others (2008).
 *
 * @param ratio The longest border edge to keep: from 0 for the triangulation's shortest, to 1 for its longest and the convex hull.
 */
export function concaveHull(geometry: Geometry, ratio = 0.3): Geometry {
  if (!(ratio >= 0 && ratio <= 1)) {
    throw new GeometryError('invalid argument', 'the target of a concave hull is a ratio from 0 to 1, or a percentage up to 100');
  }
  const convex = convexHull(geometry);
  const vertices = distinctVertices(geometry);
  if (convex.type !== 'Polygon' || vertices.length < 4 || ratio === 1) {
    return convex;
  }
  const ring = erode(vertices, ratio, Figure.of(geometry).linework);
  const hull = plainShape(2, [[ring.flat()]], geometry.crs);
  // The triangulation skips vertices that nearly coincide.
  return ring.length > 3 && COVERS.test(hull, geometry) ? hull : convex;
}

function erode(vertices: Position[], ratio: number, linework: Linework): Position[] {
  const { triangles, halfedges } = Delaunator.from(vertices);
  const lengths = Float64Array.from(triangles, (from, edge) => {
    const [[x0, y0], [x1, y1]] = [vertices[from], vertices[triangles[nextInTriangle(edge)]]];
    return Math.hypot(x1 - x0, y1 - y0);
  });
  const longestKept = (1 - ratio) * lengths.reduce((a, b) => Math.min(a, b), Infinity) + ratio * lengths.reduce((a, b) => Math.max(a, b), 0);

  // Triangles run clockwise, so going against their edges goes counterclockwise around the border.
  const successors = new Map<number, number>();
  const queue = new FlatQueue<number>();
  const expose = (edge: number): void => {
    successors.set(triangles[nextInTriangle(edge)], triangles[edge]);
    queue.push(edge, -lengths[edge]);
  };
  halfedges.forEach((twin, edge) => twin < 0 && expose(edge));
  for (let edge = queue.pop(); edge !== undefined && lengths[edge] > longestKept; edge = queue.pop()) {
    const edges = [edge, nextInTriangle(edge), nextInTriangle(nextInTriangle(edge))];
    if (!successors.has(triangles[edges[2]]) && !isNeeded(edges.map(corner => vertices[triangles[corner]]), linework)) {
      edges.slice(1).forEach(inner => expose(halfedges[inner]));
    }
  }

  const ring = [...successors.keys()].slice(0, 1);
  while (ring.length > 0 && ring.length <= successors.size) {
    ring.push(successors.get(ring[ring.length - 1])!);
  }
  return ring.map(vertex => vertices[vertex]);
}

/** Whether a segment runs along the triangle's border edge, from a to b, or cuts across the triangle. */
function isNeeded([a, b, c]: Position[], linework: Linework): boolean {
  const { x, y } = linework;
  const corners = [a, b, c].map(corner => new Vertex(...corner));
  const crosses = (i: number, end: Position): boolean =>
    orientation(x[i], y[i], x[i + 1], y[i + 1], ...c) * orientation(x[i], y[i], x[i + 1], y[i + 1], ...end) < 0
    && orientation(...c, ...end, x[i], y[i]) * orientation(...c, ...end, x[i + 1], y[i + 1]) < 0;
  return linework.index.someRun(boxOfBoxes(corners), (start, end) => {
    for (let i = start; i < end; i++) {
      if ((linework.passesThrough(i, corners[0]) && linework.passesThrough(i, corners[1])) || crosses(i, a) || crosses(i, b)) {
        return true;
      }
    }
    return false;
  });
}

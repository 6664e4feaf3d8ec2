import { type Box, boxesMeet, type Geometry } from '@comunica-sparql-geo/geometry-literal';
import { orientation } from '../exact/orientation';
import { Vertex } from '../exact/Spot';
import { Figure } from './Figure';
import { EXTERIOR } from './Location';

/** Whether a box lies clear of a geometry, wholly in its area, or is crossed or touched by one of its edges or points. */
export function locateBox(box: Box, geometry: Geometry): 'outside' | 'inside' | 'crossed' {
  if (!boxesMeet(box, geometry.box)) {
    return 'outside';
  }
  const figure = Figure.of(geometry);
  const { x, y, index } = figure.linework;
  const { minX, minY, maxX, maxY } = box;
  const isCrossed = index.someRun(box, (start, end) => {
    for (let i = start; i < end; i++) {
      const [x0, y0, x1, y1] = [x[i], y[i], x[i + 1], y[i + 1]];
      if (Math.max(x0, x1) < minX || Math.min(x0, x1) > maxX || Math.max(y0, y1) < minY || Math.min(y0, y1) > maxY) {
        continue;
      }
      const rises = (x1 > x0) === (y1 > y0);
      if (orientation(x0, y0, x1, y1, minX, rises ? maxY : minY) * orientation(x0, y0, x1, y1, maxX, rises ? minY : maxY) <= 0) {
        return true;
      }
    }
    return false;
  });
  if (isCrossed) {
    return 'crossed';
  }
  return figure.locatePoint(new Vertex(minX, minY)) === EXTERIOR ? 'outside' : 'inside';
}

import { type Geometry, isEmpty, type Points } from '@comunica-sparql-geo/geometry-literal';
import { Figure } from './Figure';
import { isOnePoint } from './intersectionMatrix';
import type { Predicate } from './predicates';

/** Some neighbours in a list of points, which are all compared with one geometry. */
export interface PointRun {
  readonly start: number;
  readonly end: number;
  readonly other: Geometry;
  readonly pointIsFirst: boolean;
}

/**
 * The fast path of a predicate's test, for points that lie outside the other geometry's box, or inside or outside its area.
 *
 * @param answers Gets 1 where the predicate is false, and 2 where it is true. It is left as it is for all other points.
 */
export function relatePoints(predicate: Predicate, { crs, coordinates }: Points, run: PointRun, answers: Uint8Array): void {
  const { start, end, other, pointIsFirst } = run;
  if (other.crs.iri !== crs.iri || isEmpty(other)) {
    return;
  }
  const { minX, minY, maxX, maxY } = other.box;
  const whenApart = predicate.whenApart === undefined ? 0 : 1 + Number(predicate.whenApart);
  const whenOutside = 1 + Number(predicate.forPointAndArea(pointIsFirst, false));
  const whenInside = 1 + Number(predicate.forPointAndArea(pointIsFirst, true));
  const mayBeArea = !isOnePoint(other);
  let figure: Figure | undefined;
  for (let i = start; i < end; i++) {
    const x = coordinates[2 * i];
    const y = coordinates[2 * i + 1];
    if (x < minX || x > maxX || y < minY || y > maxY) {
      answers[i] = whenApart;
    } else if (mayBeArea && !Number.isNaN(x)) {
      figure ??= Figure.of(other);
      const isInside = figure.containsInArea(x, y);
      if (isInside !== undefined) {
        answers[i] = isInside ? whenInside : whenOutside;
      }
    }
  }
}

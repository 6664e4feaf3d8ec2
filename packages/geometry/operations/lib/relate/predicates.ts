import { type Box, boxCovers, boxesMeet, type Geometry, GeometryError, isEmpty } from '@comunica-sparql-geo/geometry-literal';
import { type Relation, type RelationName, RELATIONS } from '@comunica-sparql-geo/geosparql-vocabulary';
import { pairToRelate } from '../mixedSystems/commonPlane';
import { Figure } from './Figure';
import { dimensionOf, type Dimensions, disjointMatrix, intersectionMatrix, isOnePoint, matrixOfCells } from './intersectionMatrix';
import { Matrix, parsePattern, type Pattern } from './Matrix';

const SHAPE_LETTERS = 'PLA';
/** Empty, points, closed lines, open lines and areas. */
const ALL_DIMENSIONS: readonly Dimensions[] = [[-1, -1], [0, -1], [1, -1], [1, 0], [2, 1]];

/**
 * A topological test. It is planar, and ignores Z and M. Geometries of two systems are compared as the places that they cover.
 * A collection is the union of its members, and an invalid polygon answers as its repair does.
 */
export interface Predicate {
  /** @throws GeometryError where the geometries are of two systems, and cannot be brought together. */
  readonly test: (a: Geometry, b: Geometry) => boolean;
  /** The answer for all geometries that share no point and are not both empty, if it is always the same. */
  readonly whenApart: boolean | undefined;
  /** The answer for an area and a point that is not on its boundary. */
  readonly forPointAndArea: (pointIsFirst: boolean, isInside: boolean) => boolean;
}

/** Whether a geometry is sure to have a point outside a box. */
function leavesBox(geometry: Geometry, box: Box): boolean {
  return !isEmpty(geometry) && !boxCovers(box, geometry.box) && (isOnePoint(geometry) || Figure.of(geometry).fillsBox);
}

function createPredicate({ rules, holdsBetweenEmpties }: Relation): Predicate {
  const byDimensions: Pattern[][] = [];
  function patternsFor(a: number, b: number): Pattern[] {
    const index = 4 * (a + 1) + b + 1;
    byDimensions[index] ??= rules
      .filter(({ shapes }) => shapes?.some(pair => pair === `${SHAPE_LETTERS[a]}/${SHAPE_LETTERS[b]}`) ?? true)
      .map(rule => parsePattern(rule.pattern));
    return byDimensions[index];
  }
  const fixedPatterns = rules.some(rule => rule.shapes) ? undefined : patternsFor(0, 0);
  const needsFirstInSecond = rules.every(({ pattern }) => pattern[2] === 'F' && pattern[5] === 'F');
  const needsSecondInFirst = rules.every(({ pattern }) => pattern[6] === 'F' && pattern[7] === 'F');
  const answersApart = new Set(ALL_DIMENSIONS.flatMap(a => ALL_DIMENSIONS
    .filter(b => a[0] >= 0 || b[0] >= 0)
    .map(b => disjointMatrix(a, b).matchesAny(patternsFor(a[0], b[0])))));
  const whenApart = answersApart.size === 1 ? answersApart.has(true) : undefined;

  // By whether the point is the first argument, and whether it lies inside.
  const withArea = ['FF2FF10F2', '0F2FF1FF2', 'FF0FFF212', '0FFFFF212']
    .map((matrix, i) => Matrix.parse(matrix).matchesAny(i < 2 ? patternsFor(2, 0) : patternsFor(0, 2)));

  const forPointAndArea = (pointIsFirst: boolean, isInside: boolean): boolean => withArea[2 * Number(pointIsFirst) + Number(isInside)];
  return {
    whenApart,
    forPointAndArea,
    test(first, second) {
      const onCells = matrixOfCells(first, second);
      if (onCells) {
        return onCells.matchesAny(patternsFor(2, 2));
      }
      const pair = first.crs.iri === second.crs.iri ? undefined : pairToRelate(first, second);
      const a = pair ? pair[0] : first;
      const b = pair ? pair[1] : second;
      const bothEmpty = isEmpty(a) && isEmpty(b);
      if (bothEmpty && holdsBetweenEmpties) {
        return true;
      }
      if (!bothEmpty && whenApart !== undefined && !boxesMeet(a.box, b.box)) {
        return whenApart;
      }
      const pointIsFirst = isOnePoint(a);
      if (pointIsFirst !== isOnePoint(b)) {
        const { minX, minY } = pointIsFirst ? a.box : b.box;
        const isInside = Figure.of(pointIsFirst ? b : a).containsInArea(minX, minY);
        if (isInside !== undefined) {
          return forPointAndArea(pointIsFirst, isInside);
        }
      }
      if ((needsFirstInSecond && leavesBox(a, b.box)) || (needsSecondInFirst && leavesBox(b, a.box))) {
        return false;
      }
      const patterns = fixedPatterns ?? patternsFor(dimensionOf(a), dimensionOf(b));
      if (patterns.length === 0) {
        return false;
      }
      return intersectionMatrix(a, b, patterns).matchesAny(patterns);
    },
  };
}

/**
 * The 24 relations of GeoSPARQL.
 *
 * @example PREDICATES.sfWithin.test(readWkt('POINT(1 1)'), readWkt('POLYGON((0 0, 4 0, 0 4, 0 0))')) // true
 */
export const PREDICATES = Object.fromEntries(
  Object.entries(RELATIONS).map(([name, relation]) => [name, createPredicate(relation)]),
) as Readonly<Record<RelationName, Predicate>>;

/**
 * The test of a DE-9IM pattern such as `T*F**F***`, in either letter case.
 *
 * @throws GeometryError where the text is no such pattern.
 */
export function patternPredicate(pattern: string): Predicate {
  if (!/^[TF012*]{9}$/i.test(pattern)) {
    throw new GeometryError('invalid argument', 'a DE-9IM pattern has nine characters, each one of T, F, *, 0, 1 and 2');
  }
  return createPredicate({ rules: [{ pattern: pattern.toUpperCase() }] });
}

/** Every point of the second is in the first, which GeoSPARQL has no name for. */
export const COVERS = createPredicate({ rules: ['T*****FF*', '*T****FF*', '***T**FF*', '****T*FF*'].map(pattern => ({ pattern })) });
export const COVERED_BY = createPredicate({ rules: ['T*F**F***', '*TF**F***', '**FT*F***', '**F*TF***'].map(pattern => ({ pattern })) });

/** The DE-9IM matrix of two geometries, such as `212101212`, under the terms of a {@link Predicate}. */
export function relate(a: Geometry, b: Geometry): string {
  return (matrixOfCells(a, b) ?? intersectionMatrix(...pairToRelate(a, b))).toString();
}

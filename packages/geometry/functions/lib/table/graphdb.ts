import { type Geometry, GeometryError, plainShape, shapesOf } from '@comunica-sparql-geo/geometry-literal';
import {
  COVERED_BY,
  hausdorffSimilarity,
  patternPredicate,
  planarArea,
  shortestLine,
  simplify,
  validityFault,
} from '@comunica-sparql-geo/geometry-operations';
import { alias, define, defineRelation, type GeoFunction } from '../GeoFunction';
import { geometry, number, type Parameter } from '../parameters';
import { BOOLEAN, DOUBLE, GEOMETRY } from '../results';
import { SQUARE } from './examples';
import { BOW_TIE, SF_COVERS } from './extensions';
import { kilometresBetween, TWO_PLACES } from './jena';
import { DISTANCE } from './measures';
import { PROPERTY_FUNCTIONS } from './properties';

const WOBBLE = '"LINESTRING(0 0, 1 0.1, 2 0)"';

/** GraphDB has these properties of a geometry as functions. */
const PROPERTIES = ['dimension', 'coordinateDimension', 'spatialDimension', 'isEmpty', 'isSimple'];

/** Null for a literal that cannot be read. Undefined would stand for an unbound argument. */
const geometryOrFault: Parameter<Geometry | null> = {
  name: geometry.name,
  read(term) {
    const outcome = GeometryError.catch(() => geometry.read(term));
    return outcome instanceof GeometryError ? null : outcome;
  },
};

function closestPoint(a: Geometry, b: Geometry): Geometry {
  return plainShape(0, [[shapesOf(shortestLine(a, b))[0].coordinates.subarray(0, 2)]], a.crs);
}

export const GRAPHDB_FUNCTIONS: GeoFunction[] = [
  define('ext:area', [geometry], DOUBLE, planarArea, {
    summary: 'The area in the plane, in the square of the system\'s own unit. For CRS84 that is square degrees.',
    example: [SQUARE, '16'],
  }),
  define('ext:closestPoint', [geometry, geometry], GEOMETRY, closestPoint, {
    summary: 'The point of the first that is nearest to the second, in the plane.',
    example: [`${SQUARE}, "POINT(6 1)"`, 'POINT (4 1)'],
  }),
  define('ext:shortestLine', [geometry, geometry], GEOMETRY, shortestLine, {
    summary: 'The shortest line from the first to the second, in the plane.',
    example: [`${SQUARE}, "POINT(6 1)"`, 'LINESTRING (4 1, 6 1)'],
  }),
  defineRelation('ext:containsProperly', patternPredicate('T**FF*FF*'), {
    summary: 'The second lies wholly in the interior of the first.',
    example: [`${SQUARE}, "LINESTRING(0 0, 1 1)"`, 'false'],
  }),
  alias('ext:covers', SF_COVERS),
  defineRelation('ext:coveredBy', COVERED_BY, {
    summary: 'Every point of the first is in the second, its boundary included.',
    example: [`"POINT(4 4)", ${SQUARE}`, 'true'],
  }),
  define('ext:hausdorffDistance', [geometry, geometry], DOUBLE, hausdorffSimilarity, {
    summary: 'Despite its name a similarity, as in GraphDB: 1 less the Hausdorff distance as a part of the diagonal of their common box.',
    example: ['"LINESTRING(0 0, 4 0)", "LINESTRING(0 3, 4 3)"', '0.4'],
  }),
  define('ext:simplify', [geometry, number('tolerance')], GEOMETRY, (input, tolerance) => simplify(input, tolerance, false), {
    summary: 'With fewer vertices, by the Douglas–Peucker method. The tolerance is in the system\'s own unit.',
    example: [`${WOBBLE}, 0.2`, 'LINESTRING (0 0, 2 0)'],
  }),
  define('ext:simplifyPreserveTopology', [geometry, number('tolerance')], GEOMETRY, (input, tolerance) => simplify(input, tolerance, true), {
    summary: 'Like `ext:simplify`, but it keeps every ring and lets no edges cross.',
    example: [`${WOBBLE}, 0.2`, 'LINESTRING (0 0, 2 0)'],
  }),
  define('ext:isValid', [geometryOrFault], BOOLEAN, input => input !== null && !validityFault(input), {
    summary: 'Like `geof:isValid`, but false and not an error for a literal that cannot be read.',
    example: [BOW_TIE, 'false'],
  }),
  define('omgeo:distance', TWO_PLACES, DOUBLE, kilometresBetween, {
    summary: 'The distance between two places in kilometres, on the ellipsoid.',
    example: ['48.86, 2.35, 51.51, -0.13', DISTANCE.example[1]],
  }),
  ...PROPERTIES.map(name => alias(`geo:${name}`, PROPERTY_FUNCTIONS.find(row => row.name === `geof:${name}`)!)),
];

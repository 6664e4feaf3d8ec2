import { gridOf } from '@comunica-sparql-geo/geometry-dggs';
import {
  type Geometry,
  GeometryError,
  isEmpty,
  isReadNorthingFirst,
  membersOf,
  SHAPE_TYPES,
  shapesOf,
  strideOf,
} from '@comunica-sparql-geo/geometry-literal';
import { declaredDimension, isSimple } from '@comunica-sparql-geo/geometry-operations';
import { NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import { define, type GeoFunction } from '../GeoFunction';
import { geometry, number } from '../parameters';
import { ANY_URI, BOOLEAN, DOUBLE, GEOMETRY, INTEGER } from '../results';
import { SQUARE } from './examples';

const SLOPE = '"LINESTRING Z(1 2 3, 4 5 6)"';
const PAIR = '"MULTIPOINT(1 1, 2 2)"';

function extent(input: Geometry, end: 'min' | 'max', axis: 'X' | 'Y' | 'Z'): number {
  if (isEmpty(input)) {
    throw new GeometryError('invalid argument', 'an empty geometry has no extent');
  }
  if (axis !== 'Z') {
    const { box } = input;
    if ((axis === 'X') === isReadNorthingFirst(input.crs)) {
      return end === 'min' ? box.minY : box.maxY;
    }
    return end === 'min' ? box.minX : box.maxX;
  }
  const heights = shapesOf(input).flatMap(shape => shape.hasZ ? [...shape.coordinates.filter((_, i) => i % strideOf(shape) === 2)] : []);
  if (heights.length === 0) {
    throw new GeometryError('invalid argument', 'the geometry has no Z');
  }
  return heights.reduce((a, b) => Math[end](a, b));
}

/** An empty point, line or polygon has none, as in PostGIS. */
function countedMembers(input: Geometry): readonly Geometry[] {
  const members = membersOf(input);
  return members[0] === input && isEmpty(input) ? [] : members;
}

function memberCount(input: Geometry): number {
  const isMulti = input.type !== 'GeometryCollection' && SHAPE_TYPES[input.type].multi;
  return isMulti ? input.partStarts.length - 1 : countedMembers(input).length;
}

function memberAt(input: Geometry, index: number): Geometry {
  const members = countedMembers(input);
  if (!members[index - 1]) {
    throw new GeometryError('invalid argument', `there is no member ${index}: the geometry has ${members.length}, counted from 1`);
  }
  return members[index - 1];
}

const AXES = [['X', 'first coordinate, as it is written'], ['Y', 'second coordinate, as it is written'], ['Z', 'height']] as const;

export const NUM_GEOMETRIES = define('geof:numGeometries', [geometry], INTEGER, memberCount, {
  summary: 'How many members it has. A single geometry has 1, or 0 if it is empty.',
  example: [PAIR, '2'],
});

export const GEOMETRY_N = define('geof:geometryN', [geometry, number('index')], GEOMETRY, memberAt, {
  summary: 'A member, counting from 1.',
  example: [`${PAIR}, 2`, 'POINT (2 2)'],
});

export const PROPERTY_FUNCTIONS: GeoFunction[] = [
  define('geof:geometryType', [geometry], ANY_URI, input => NAMESPACES.sf + input.type, {
    summary: 'Its Simple Features class.',
    example: [SQUARE, `${NAMESPACES.sf}Polygon`],
  }),
  define('geof:getSRID', [geometry], ANY_URI, input => gridOf(input) ?? input.crs.iri, {
    summary: 'The IRI of its reference system or grid.',
    example: ['"SRID=28992;POINT(155000 463000)"', 'http://www.opengis.net/def/crs/EPSG/0/28992'],
  }),
  define('geof:dimension', [geometry], INTEGER, declaredDimension, {
    summary: '0 for points, 1 for lines and 2 for areas. A collection has that of its highest member, or −1 without any.',
    example: [SLOPE, '1'],
  }),
  define('geof:coordinateDimension', [geometry], INTEGER, strideOf, {
    summary: 'How many numbers a vertex has.',
    example: ['"POINT ZM(1 2 3 4)"', '4'],
  }),
  define('geof:spatialDimension', [geometry], INTEGER, input => input.hasZ ? 3 : 2, {
    summary: 'How many numbers a vertex has, without M.',
    example: ['"POINT ZM(1 2 3 4)"', '3'],
  }),
  define('geof:is3D', [geometry], BOOLEAN, input => input.hasZ, { summary: 'It has Z.', example: [SLOPE, 'true'] }),
  define('geof:isMeasured', [geometry], BOOLEAN, input => input.hasM, { summary: 'It has M.', example: [SLOPE, 'false'] }),
  define('geof:isEmpty', [geometry], BOOLEAN, isEmpty, { summary: 'It has no point.', example: ['""^^geo:wktLiteral', 'true'] }),
  define('geof:isSimple', [geometry], BOOLEAN, isSimple, {
    summary: 'As it is written, it does not cross or touch itself, and its rings are closed.',
    example: ['"LINESTRING(0 0, 2 2, 2 0, 0 2)"', 'false'],
  }),
  NUM_GEOMETRIES,
  GEOMETRY_N,
  ...(['min', 'max'] as const).flatMap((end, vertex) => AXES.map(([axis, meaning], i) =>
    define(`geof:${end}${axis}`, [geometry], DOUBLE, input => extent(input, end, axis), {
      summary: `The ${end === 'min' ? 'lowest' : 'highest'} ${meaning}.`,
      example: [SLOPE, String(3 * vertex + i + 1)],
    }))),
];

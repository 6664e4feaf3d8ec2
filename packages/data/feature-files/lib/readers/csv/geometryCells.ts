// Geometries from the cells of a table.
import { type Geometry, readGeoJson, readWkb, readWkt } from '@comunica-sparql-geo/geometry-literal';
import { inSystem, UNSTATED } from '../../crs/unstated';
import { readWkbBytes } from '../../geometry/readWkbBytes';
import { flatPoint, pointAt } from '../../geometry/shapes';
import { canonicalNumberType, shortDecimalOf, withAsciiDigits } from '../values';
import type { CoordinateColumns } from './coordinateColumns';

const OWN_SYSTEM = /^(?:<[^<>\s]+>|srid\s*=\s*[1-9]\d*\s*;)/i;
const WKT = /^(?:<[^<>\s]+>\s*|srid=\d+;\s*)?(?:(?:multi)?(?:point|linestring|polygon|curve|surface)|geometrycollection|circularstring|compoundcurve|curvepolygon|polyhedralsurface|triangle|tin)\s*(?:z|m|zm)?\s*(?:\(\s*[-+.\d(a-z]|empty$)/i;
const GEOJSON = /^\{(?=.*"type")(?=.*"(?:coordinates|geometries)")/s;
const WKB = /^(?:\\x)?01(?:0[1-7]0000[02468ace]0|e[9a-f]030000)[\da-f]{32,}$/i;
const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const SEXAGESIMAL = /^([NSEW-]?) ?([\d.]+) ?[°º]? ?(?:(?<=[°º ])([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:["″”]|''))?)? ?([NSEW]?)$/;

export function looksLikeGeometry(cell: string): boolean {
  return WKT.test(cell) || GEOJSON.test(cell) || WKB.test(cell);
}

/** Reads WKT, GeoJSON or hexadecimal WKB. */
export function geometryOfCell(cell: string): Geometry {
  if (cell.startsWith('{')) {
    return readGeoJson(cell);
  }
  if (!WKB.test(cell)) {
    return OWN_SYSTEM.test(cell) ? readWkt(cell) : inSystem(readWkt(cell), UNSTATED);
  }
  const hex = cell.replace('\\x', '');
  const hasSrid = (Number.parseInt(hex[8], 16) & 2) !== 0;
  return hasSrid ? readWkb(hex) : readWkbBytes(Uint8Array.from(hex.match(/../g)!, pair => Number.parseInt(pair, 16)));
}

/** A number with either decimal mark, or degrees, minutes and seconds. NaN for other text. */
export function coordinateOf(cell: string): number {
  const short = shortDecimalOf(cell);
  if (short !== undefined) {
    return short;
  }
  if (canonicalNumberType(cell)) {
    return Number(cell);
  }
  const text = withAsciiDigits(cell);
  if (DECIMAL.test(text)) {
    return Number(text.replace(',', '.'));
  }
  const [, before, degrees, minutes = '0', seconds = '0', after] = SEXAGESIMAL.exec(text.slice(0, 40).replace(',', '.')) ?? [];
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return /[SW-]/.test(`${before}${after}`) ? -size : size;
}

/** Reads a latitude and a longitude in one cell, as in `48.85, 2.35`. */
export function pointOfPair(cell: string): Geometry {
  const [, latitude, longitude] = /^[([]?(-?[\d.]+), ?(-?[\d.]+)[)\]]?$/.exec(cell) ?? [];
  if (latitude === undefined) {
    throw new Error(`${JSON.stringify(cell.slice(0, 40))} is not a latitude and a longitude`);
  }
  return pointAt([Number(longitude), Number(latitude)]);
}

function requiredCoordinate(cell: string | undefined, column: string): number {
  const value = coordinateOf(cell ?? '');
  if (Number.isNaN(value)) {
    throw new Error(`its ${column} is ${JSON.stringify(cell?.slice(0, 40) ?? '')}, which is not a coordinate`);
  }
  return value;
}

/** Returns undefined where both cells are empty. */
export function pointOfCells(cells: readonly string[], names: readonly string[], { x, y, z }: CoordinateColumns): Geometry | undefined {
  if (!cells[x] && !cells[y]) {
    return undefined;
  }
  const first = requiredCoordinate(cells[x], names[x]);
  const second = requiredCoordinate(cells[y], names[y]);
  const height = z === undefined ? NaN : coordinateOf(cells[z] ?? '');
  return Number.isNaN(height) ? flatPoint(first, second) : pointAt([first, second, height]);
}

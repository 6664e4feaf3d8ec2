import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import proj4 from 'proj4';
import { check, shapes } from '../../../../test/support/arbitraries.mjs';
import { assertNear } from '../../../../test/support/numbers.mjs';
import { CRS84, mapCoordinates, readWkt, referenceSystem, transform, transformWithEdges, writeGeoJson, writeKml, writeWkt } from '../dist/index.js';
import { VertexBudget } from '../dist/limits.js';
import { moveAlongEdges } from '../dist/transform/moveShape.js';
import { moveIfClearOfSeam } from '../dist/transform/moveVertices.js';
import { Route } from '../dist/transform/Route.js';

const moved = (wkt, target) => transform(readWkt(wkt), referenceSystem(target));
const rounded = geometry => writeWkt(geometry).replace(/^<.*> /, '').replace(/-?\d+\.\d+(?:e-\d+)?/g, number => Math.round(number) + 0);

/** The easting in EPSG:3832, whose middle is 150° E, and the northing of 10° N. */
const east = longitude => (longitude - 150) * 111_319.490_793;
const NORTH = 1_111_475.1;
const pacific = wkt => `SRID=3832;${wkt.replace(/(\d+) (\d+)/g, (_, x, y) => `${east(x)} ${y * NORTH / 10}`)}`;

describe('adds vertices only to cut at the antimeridian and to close around a pole', () => {
  for (const [wkt, expected] of [
    [pacific('LINESTRING(170 0, 190 10)'), 'MULTILINESTRING ((170 0, 180 5), (-180 5, -170 10))'],
    [pacific('LINESTRING(170 0, 180 10)'), 'LINESTRING (170 0, 180 10)'],
    [pacific('LINESTRING(180 0, 190 10)'), 'LINESTRING (-180 0, -170 10)'],
    [`SRID=3832;LINESTRING Z(${east(170)} 0 0, ${east(190)} 0 8)`, 'MULTILINESTRING Z ((170 0 0, 180 0 4), (-180 0 4, -170 0 8))'],
    [
      pacific('POLYGON((170 0, 190 0, 190 10, 170 10, 170 0), (182 2, 184 2, 184 4, 182 2))'),
      'MULTIPOLYGON (((180 10, 170 10, 170 0, 180 0, 180 10)), ((-180 0, -170 0, -170 10, -180 10, -180 0), (-178 2, -176 2, -176 4, -178 2)))',
    ],
    [
      pacific('POLYGON((170 0, 190 0, 190 2, 175 2, 175 8, 190 8, 190 10, 170 10, 170 0))'),
      'MULTIPOLYGON (((180 10, 170 10, 170 0, 180 0, 180 2, 175 2, 175 8, 180 8, 180 10)), '
      + '((-180 0, -170 0, -170 2, -180 2, -180 0)), ((-180 8, -170 8, -170 10, -180 10, -180 8)))',
    ],
    [
      'SRID=3031;POLYGON((1e6 1e6, 1e6 -1e6, -1e6 -1e6, -1e6 1e6, 1e6 1e6))',
      'POLYGON ((-180 -77, -135 -77, -45 -77, 45 -77, 135 -77, 180 -77, 180 -90, -180 -90, -180 -77))',
    ],
    ['SRID=3031;POLYGON((0 0, 0 1e6, 1e6 0, 0 0))', 'POLYGON ((0 -81, 90 -81, 90 -90, 0 -90, 0 -81))'],
    ['SRID=3857;LINESTRING(-20037508.342789244 0, 20037508.342789244 0)', 'LINESTRING (-180 0, 180 0)'],
    ['SRID=3857;POLYGON((0 0, 1e6 0, 0 1e6))', 'POLYGON ((0 0, 9 0, 0 9))'],
    ['SRID=4267;LINESTRING(-179 60, -100 60)', 'LINESTRING (-179 60, -100 60)'],
    ['SRID=4267;LINESTRING(-180 60, -100 60)', 'MULTILINESTRING ((180 60, 180 60), (-180 60, -100 60))'],
  ]) {
    it(wkt, () => assert.equal(rounded(moved(wkt, CRS84.iri)), expected));
  }

  it('cuts at the edge of a projected target too', () => {
    const { type, box } = moved('LINESTRING(-40 0, -20 0)', 'EPSG:3832');
    assert.equal(type, 'MultiLineString');
    assertNear(box.maxX, 20_037_508.343, 0, 0.01);
    assert.equal(box.minX, -box.maxX);
  });

  it('as the writers do', () => {
    const across = readWkt(pacific('POLYGON((170 0, 190 0, 190 10, 170 0))'));
    assert.equal(JSON.parse(writeGeoJson(across)).coordinates.length, 2);
    assert.equal(writeKml(across).match(/<Polygon>/g).length, 2);
  });
});

it('puts the edge of Web Mercator at 180 exactly', () =>
  assert.equal(writeWkt(moved('SRID=3857;MULTIPOINT(20037508.342789244 0, -20037508.3428 0)', CRS84.iri)), 'MULTIPOINT ((180 0), (-180 0))'));

describe('refuses', () => {
  for (const [title, wkt, target, message] of [
    ['the far pole of a cone', 'POINT(0 -90)', 'EPSG:2154', /\(0 -90\) is outside their range/],
    ['the far pole of a flat cone', 'POINT(0 90)', 'EPSG:3112', /outside their range/],
    ['the far pole of a polar map', 'POINT(0 90)', 'EPSG:3031', /outside their range/],
    ['a place that a transverse map cannot reach', 'POINT(93 0)', 'EPSG:32631', /outside their range/],
    ['a place on which a local formula fails', 'POINT(0 50)', 'EPSG:27200', /outside their range/],
    ['a position off the map', 'SRID=32631;POINT(500000 45000000)', CRS84.iri, /outside their range/],
    ['an area around the pole on Mercator', 'SRID=3031;POLYGON((-1e6 -1e6, 1e6 -1e6, 0 1e6))', 'EPSG:3857', /latitude -90 is outside/],
    ['swapped axes between systems that coincide', '<EPSG:4258> POINT(149 -35)', CRS84.iri, /149 is beyond ±90; are the axes swapped/],
    ['metres for degrees', '<EPSG:4326> POINT(463000 155000)', CRS84.iri, /look projected/],
  ]) {
    it(title, () => assert.throws(() => moved(wkt, target), { kind: 'reference system', message }));
  }

  it('to write swapped axes as GeoJSON', () => assert.throws(() => writeGeoJson(readWkt('<EPSG:4283> POINT(149 -35)')), /swapped/));

  it('to follow more edges than the limit allows', () => {
    const zigzag = readWkt(`SRID=3857;LINESTRING(${Array.from({ length: 2000 }, (_, i) => i % 2 ? '-2e7 -1e7' : '2e7 1e7')})`);
    assert.throws(() => transformWithEdges(zigzag, CRS84), { kind: 'limit exceeded', message: /1,000,000 vertices/ });
  });
});

it('gives what proj4 gives through its own front door', () => {
  const { systems } = JSON.parse(readFileSync(new URL('../lib/crs/epsg.json', import.meta.url)));
  const onWgs84 = Object.entries(systems).filter(([, [datum, axes, unit, projection]]) => datum === 6326 && axes === 'en' && unit === 1 && projection);
  const system = fc.oneof(fc.constant(['3857', systems[3857]]), fc.noBias(fc.constantFrom(...onWgs84)));
  const offset = fc.noBias(fc.integer({ min: -500_000, max: 500_000 }));
  check(fc.property(system, offset, offset, ([code, [, , , projection]], x, y) => {
    const ellipsoid = /\+a=.*/.exec(projection)?.[0] ?? '+ellps=WGS84';
    const reference = proj4(`+proj=longlat ${ellipsoid} +datum=none`, `${projection} ${ellipsoid} +datum=none`);
    const position = [x + Number(/x_0=(\S+)/.exec(projection)[1]), y + Number(/y_0=(\S+)/.exec(projection)[1])];
    const place = reference.inverse(position);
    // The gap of a cone is off the map.
    fc.pre(Math.abs(reference.forward(place)[1] - position[1]) + Math.abs(reference.forward(place)[0] - position[0]) < 0.01);
    moved(`SRID=${code};POINT(${position.join(' ')})`, CRS84.iri).coordinates.forEach((value, i) => assertNear(value, place[i], 0, 1e-9));
    moved(`POINT(${place.join(' ')})`, `EPSG:${code}`).coordinates.forEach((value, i) => assertNear(value, reference.forward(place)[i], 0, 1e-5));
  }));
});

it('moves a shape that is clear of the seam as following its edges would', () => {
  let quickCount = 0;
  const place = fc.constantFrom([0, 0], [174, 50], [177, -20], [-180, 60], [20, 84], [-33, 10]);
  const source = fc.constantFrom('OGC:CRS84', 'EPSG:4230', 'EPSG:3832', 'EPSG:3995');
  const target = fc.constantFrom('EPSG:4267', 'EPSG:3857', 'EPSG:3832', 'EPSG:2154');
  const width = fc.noBias(fc.constantFrom(1, 1, 3, 5));
  check(fc.property(fc.oneof(shapes().lines, shapes().areas), place, width, source, target, (wkt, [left, bottom], stretch, from, to) => {
    const drawn = mapCoordinates(readWkt(wkt), CRS84, ([x, y]) => [left + stretch * x, bottom + y * 0.99]);
    const shape = transform(drawn, referenceSystem(from));
    const route = Route.between(shape.crs, referenceSystem(to));
    const quick = moveIfClearOfSeam(shape, route);
    if (quick) {
      quickCount++;
      assert.equal(writeWkt(quick), writeWkt(moveAlongEdges(shape, route, false, new VertexBudget('the test'))));
    }
  }));
  assert.ok(quickCount > 50);
});

// The readers by themselves, on generated and on damaged files.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { formatOfMediaType, mediaTypeOfExtension, readTriples } from '@comunica-sparql-geo/feature-files';
import { plainShape, readWkt, referenceSystem, writeWkt } from '@comunica-sparql-geo/geometry-literal';
import fc from 'fast-check';
import { DataFactory } from 'rdf-data-factory';
import { check, shapes } from './support/arbitraries.mjs';
import { parquetOf, SAMPLES, shapefile, wkbOf } from './support/featureFiles.mjs';

/** The last part of each term of each triple. The file arrives in chunks of the given length. */
async function triplesOf(name, files, { chunkLength = Infinity, options = {} } = {}) {
  const bytes = Buffer.from(files[name]);
  const file = {
    name,
    async* open() {
      for (let at = 0; at < bytes.length; at += chunkLength) {
        yield bytes.subarray(at, at + chunkLength);
      }
    },
    readSideFile: async extension => files[name.replace(/\w+$/, extension)],
    options,
    defaults: {},
    warn: () => {},
  };
  const triples = [];
  const sink = {
    startRecord: () => {},
    iriOf: iri => iri,
    literalOf: text => text,
    constantOf: iri => iri.value,
    numbered: (prefix, number) => prefix + number,
    add: (subject, predicate, object) => triples.push([subject.replace(/.*#/, ''), predicate.value.replace(/.*[#:]/, ''), object]),
  };
  const reading = readTriples(file, formatOfMediaType(mediaTypeOfExtension(name.split('.').at(-1))), 'urn:file', new DataFactory(), sink);
  while (!(await reading.next()).done) {
    assert.ok(triples.length < 1e5);
  }
  return triples;
}

const objectsOf = (triples, predicate) => triples.filter(triple => triple[1] === predicate).map(triple => triple[2]);
const chunkLength = fc.integer({ min: 1, max: 40 });
const awkward = fc.string({ unit: fc.constantFrom(...'a€"\\,;\t\n\r {}[]:'), maxLength: 8 }).map(text => `<${text}>`);

it('any cells come back from a table, wherever its chunks end', () => check(fc.asyncProperty(
  fc.array(fc.tuple(awkward, awkward), { maxLength: 6 }),
  fc.constantFrom(...',;\t'),
  fc.constantFrom('\n', '\r\n'),
  chunkLength,
  async (rows, separator, lineBreak, length) => {
    const quoted = cell => /["\r\n]/.test(cell) || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const text = [['a', 'b'], ...rows].map(row => row.map(quoted).join(separator)).join(lineBreak);
    const triples = await triplesOf('a.csv', { 'a.csv': text }, { chunkLength: length, options: { separator } });
    assert.deepEqual([objectsOf(triples, 'a'), objectsOf(triples, 'b')], [rows.map(([a]) => a), rows.map(([, b]) => b)]);
  },
)));

it('streamed GeoJSON gives what parsing it whole does, wherever its chunks end', () => check(fc.asyncProperty(
  fc.array(awkward, { maxLength: 5 }),
  fc.jsonValue({ maxDepth: 2 }),
  fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
  fc.constantFrom(0, 1),
  chunkLength,
  async (names, foreign, order, indent, length) => {
    const features = names.map((name, i) => ({ type: 'Feature', properties: { name, features: [] }, geometry: { type: 'Point', coordinates: [i, 1] } }));
    const members = [['type', 'FeatureCollection'], ['features', features], ['"features', [foreign, { features: [1] }]]];
    const text = JSON.stringify(Object.fromEntries(order.map(i => members[i])), undefined, indent);
    const triples = await triplesOf('a.geojson', { 'a.geojson': text }, { chunkLength: length });
    assert.deepEqual(objectsOf(triples, 'name'), names);
    assert.deepEqual(objectsOf(triples, 'asGeoJSON'), JSON.parse(text).features.map(({ geometry }) => JSON.stringify(geometry)));
  },
)));

it('any geometry comes back from WKB', () => check(fc.asyncProperty(shapes().any, async (wkt) => {
  const triples = await triplesOf('a.parquet', { 'a.parquet': parquetOf([{ name: 'geometry', data: [wkbOf(wkt)] }]) });
  assert.deepEqual(objectsOf(triples, 'asWKT'), [writeWkt(readWkt(wkt))]);
}), 100));

it('a flat point is written as any other geometry is, in any system', () => check(fc.asyncProperty(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom('CRS84', '3035', '3857'),
  async (x, y, crs) => {
    const triples = await triplesOf('a.csv', { 'a.csv': `x,y\n${x},${y}\n` }, { options: { crs } });
    const system = referenceSystem(crs === 'CRS84' ? 'OGC:CRS84' : `EPSG:${crs}`);
    assert.deepEqual(objectsOf(triples, 'asWKT'), [writeWkt(plainShape(0, [[[x, y]]], system))]);
  },
)));

it('a number gives the same literal with needless zeros as without', () => check(fc.asyncProperty(
  fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,4})?$/),
  async (number) => {
    const triples = await triplesOf('a.csv', { 'a.csv': `a,b\n${number},${number}${number.includes('.') ? '' : '.'}00000\n` });
    assert.deepEqual(objectsOf(triples, 'a'), objectsOf(triples, 'b'));
    assert.ok(Number(objectsOf(triples, 'a')[0]) === Number(number));
  },
)));

describe('damage gives readable geometries, or an error meant for users, in', () => {
  const loose = shapefile();
  const anyByte = fc.oneof(fc.constantFrom(0, 0xFF, 0x7F, 0x22, 0x3C), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), anyByte), { minLength: 1, maxLength: 4 });
  for (const [damaged, content] of Object.entries({ ...SAMPLES, ...loose })) {
    it(damaged, () => check(fc.asyncProperty(edits, fc.option(fc.noBias(fc.nat()), { freq: 2 }), async (changes, cut) => {
      const bytes = Buffer.from(content);
      for (const [at, byte] of changes) {
        bytes[at % bytes.length] = byte;
      }
      const files = { ...loose, [damaged]: bytes.subarray(0, cut === null ? undefined : cut % bytes.length) };
      const outcome = await triplesOf(damaged in loose ? 'parks.shp' : damaged, files).catch(error => error);
      if (Array.isArray(outcome)) {
        objectsOf(outcome, 'asWKT').forEach(readWkt);
      } else {
        assert.ok(['Error', 'GeometryError'].includes(outcome.name), outcome.stack);
      }
    }), 150));
  }
});

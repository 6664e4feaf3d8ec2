// The box filter in standard SPARQL, joins through blank nodes and counts in one request, at a real Virtuoso.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { LAYOUTS, placesOf, PREFIXES, queriesOf, ZONE } from '../../bench/dist/federation/cases.js';
import { box, select, wkt } from '../support/engine.mjs';
import { POS, randomWorld } from '../support/narrowing.mjs';
import { repeat, spatialStoreOf } from '../support/plans.mjs';
import { REGION_QUERIES, regionsOf } from '../support/regions.mjs';
import { startVirtuoso } from './servers.mjs';

const CAP = 1000;
const PLACES = Number(process.env.PLACES ?? 2500);
const asTurtle = text => text.replaceAll(/PREFIX (\S+ \S+)/g, '@prefix $1 .');

async function metered(query, context) {
  const traffic = { requests: 0, bytes: 0, refused: [], polygons: 0 };
  const spy = async (input, init) => {
    const response = await fetch(input, init);
    const reply = await response.clone().text();
    traffic.requests++;
    traffic.polygons += reply.split('POLYGON').length - 1;
    traffic.bytes += `${input}${init?.body ?? ''}${reply}`.length;
    traffic.refused.push(...response.ok ? [] : [reply.slice(0, 3000)]);
    return response;
  };
  return { rows: await select(query, { ...context, fetch: spy }), ...traffic };
}

describe('a small polygon and more points than its cap at Virtuoso take at most 20 requests and 200 kB', () => {
  const zone = spatialStoreOf(ZONE);
  for (const layout of Object.keys(LAYOUTS)) {
    it(layout, async (test) => {
      const places = placesOf(layout, PLACES);
      const url = await startVirtuoso(asTurtle(places), CAP);
      const local = spatialStoreOf(places);
      for (const [name, query] of Object.entries(queriesOf(layout))) {
        const alignments = layout === 'Basic Geo' && query.includes('geo:sfWithin');
        const { rows, requests, bytes, refused } = await metered(PREFIXES + query, { sources: [zone, url], alignments });
        test.diagnostic(`${name}: ${requests} requests, ${bytes} bytes`);
        assert.deepEqual(refused, [], name);
        assert.deepEqual(rows, await select(PREFIXES + query, { sources: [zone, local], alignments }), name);
        assert.ok(requests <= 20 && bytes <= 200_000, name);
      }
    });
  }
});

it('the boxes of a hundred polygons are not refused', async () => {
  const url = await startVirtuoso(asTurtle(placesOf('IRIs', PLACES)), CAP);
  const zones = spatialStoreOf(repeat(100, i => `:zone${i} :area ${box(i / 5 - 0.01, 50.19, i / 5 + 0.01, 50.21)}.`));
  const { rows, refused, bytes } = await metered('SELECT ?z { ?z :area ?a. ?g geo:asWKT ?w FILTER(geof:sfContains(?a, ?w)) }', { sources: [zones, url] });
  assert.deepEqual({ rows: rows.length, refused, isNarrow: bytes < 200_000 }, { rows: 100, refused: [], isNarrow: true });
});

it('the box filter gives the rows of a run on files, and is not refused', async () => {
  // Virtuoso parses each wktLiteral as it loads it, and refuses those that it cannot read.
  const spellings = [
    (x, y) => wkt(`Point(${x} ${y})`),
    (x, y) => wkt(`LINESTRING(${x - 5} ${y}, ${x} ${y})`),
    (x, y) => `"POINT(${x} ${y})"`,
    (x, y) => `"point( ${x}  ${y} )"`,
    (x, y) => `"<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(${y} ${x})"`,
    (x, y) => `'{"type":"Point","coordinates":[${x},${y}]}'^^geo:geoJSONLiteral`,
  ];
  for (const seed of [1, 2, 3]) {
    const { far, near, queries } = randomWorld(seed, { spellings, unreadable: ['"POINT(a b)"', '"POINT(1 1)"@en', ':somewhere', '7'] });
    const url = await startVirtuoso(asTurtle(POS) + far.slice(POS.length), CAP);
    const local = spatialStoreOf(near);
    const others = seed % 2 === 0 ? [] : [local];
    for (const query of queries) {
      const { rows, refused } = await metered(query, { sources: [...others, url] });
      assert.deepEqual(refused, [], query);
      assert.deepEqual(rows, await select(query, { sources: [...others, spatialStoreOf(far)] }), `seed ${seed}: ${query}`);
    }
  }
});

describe('long borders come from Virtuoso once', () => {
  const local = spatialStoreOf(`:zone :area ${box(0, 0, 9, 9)}. :r1 :liked true. :r2 :liked true. :pin :at ${wkt('POINT(4 0)')}.`);
  for (const isBlank of [false, true]) {
    it(isBlank ? 'as blank nodes' : 'as IRIs', async () => {
      const data = regionsOf(12, 5, isBlank);
      const url = await startVirtuoso(data, 50);
      for (const [name, query] of Object.entries(REGION_QUERIES)) {
        const { rows, refused, polygons } = await metered(query, { sources: [local, url] });
        assert.deepEqual(refused, [], name);
        assert.deepEqual(rows, await select(query, { sources: [local, spatialStoreOf(data)] }), name);
        assert.ok(polygons > 0 && polygons <= 12, `${name}: ${polygons}`);
      }
    });
  }
});

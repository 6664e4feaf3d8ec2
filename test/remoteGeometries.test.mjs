// A long geometry comes from an endpoint once in a query, however many rows and requests have it.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { box, select, wkt } from './support/engine.mjs';
import { plain } from './support/indexMocks.mjs';
import { serveMetered } from './support/meteredEndpoint.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';
import { REGION_QUERIES, regionsOf, ring } from './support/regions.mjs';

const endpoint = await serveMetered();
const local = spatialStoreOf(`:zone :area ${box(0, 0, 9, 9)}. :r1 :liked true. :r2 :liked true. :pin :at ${wkt('POINT(4 0)')}.`);
const sentLike = pattern => endpoint.rows.flatMap(Object.values).map(({ value }) => value).filter(value => pattern.test(value));

async function assertAsOnFiles(query, data, translate = plain, context = {}) {
  endpoint.load(data, translate);
  const rows = await select(query, { sources: [local, endpoint.url], ...context });
  assert.deepEqual(rows, await select(query, { sources: [local, spatialStoreOf(data)] }));
  return rows;
}

for (const isBlank of [false, true]) {
  describe(`a border whose geometry is ${isBlank ? 'a blank node' : 'an IRI'} comes once`, () => {
    for (const [title, query] of Object.entries(REGION_QUERIES)) {
      it(title, async () => {
        assert.notDeepEqual(await assertAsOnFiles(query, regionsOf(6, 5, isBlank)), []);
        assert.notDeepEqual(sentLike(/^POLYGON/), []);
        assert.equal(sentLike(/^POLYGON/).length, new Set(sentLike(/^POLYGON/)).size);
      });
    }
  });
}

it('more borders than one request names come once each, also with one request in flight', async () => {
  await assertAsOnFiles(REGION_QUERIES['for two patterns that overlap'], regionsOf(2400, 1, false), plain, { httpRequestsPerHost: 1 });
  assert.equal(sentLike(/^POLYGON/).length, 2400);
});

it('a LIMIT is reached without fetching every border', async () => {
  endpoint.load(regionsOf(3000, 0, false), plain);
  const rows = await select('SELECT ?g { ?g geo:asWKT ?w FILTER(geof:metricArea(?w) > 0) } LIMIT 3', { sources: [local, endpoint.url] });
  assert.equal(rows.length, 3);
  assert.ok(sentLike(/^POLYGON/).length < 1500);
});

it('the first rows of a long reply with one border are given before its end', async () => {
  endpoint.load(regionsOf(1, 3000, false), plain);
  const stalling = async (input, init) => {
    const response = await fetch(input, init);
    const text = await response.text();
    const isLong = text.length > 100_000;
    const body = new ReadableStream({ start: stream => stream.enqueue(new TextEncoder().encode(text.slice(0, text.length / 2))) });
    return new Response(isLong ? body : text, response);
  };
  const query = `${REGION_QUERIES['for each town in it']} LIMIT 3`.replace('?w }', '?w FILTER(geof:metricArea(?w) > 0) }');
  assert.equal((await select(query, { sources: [local, endpoint.url], fetch: stalling, httpTimeout: 5000 })).length, 3);
});

it('points that were looked up are left out when all are read', async () => {
  const points = repeat(40, i => `:r${i} :spot ${wkt(`POINT(${i} 1)`)}.`);
  await assertAsOnFiles('SELECT ?r ?q (geof:maxX(?w) AS ?x) { { ?r :liked true; :spot ?w } UNION { ?q :spot ?w } }', points);
  assert.ok(endpoint.queries.some(text => text.includes('VALUES')));
  assert.equal(sentLike(/^POINT/).length, 40);
});

describe('the rows are right at an endpoint that', () => {
  for (const [title, translate] of Object.entries({
    'refuses MD5': query => /MD5/i.test(query) ? assert.fail('no such function') : query,
    'has another hash under that name': query => query.replaceAll(/MD5/gi, 'SHA1'),
    'has an MD5 that always fails': query => query.replaceAll(/MD5/gi, 'ABS'),
    'gives digests, but refuses their literals': query => /DISTINCT.*STRLEN/is.test(query) ? assert.fail('too hard') : query,
    'gives digests, but not their literals': query => /DISTINCT.*STRLEN/is.test(query) ? query.replace(/LIMIT \d+/, 'LIMIT 0') : query,
  })) {
    it(title, async () => {
      for (const lenient of [false, true]) {
        await assertAsOnFiles(REGION_QUERIES['for each town in it'], regionsOf(3, 4, false), text => plain(translate(text)), { lenient });
      }
    });
  }
});

it('a geometry that is gone after rows have been given is an error', async () => {
  endpoint.load(regionsOf(1500, 0, false), query => query.includes('NOT IN') ? query.replace(/LIMIT \d+/, 'LIMIT 7') : query);
  await assert.rejects(select('SELECT (geof:maxX(?w) AS ?x) { ?g geo:asWKT ?w }', { sources: [local, endpoint.url] }), /data may have changed/);
});

it('any values in a column of geometries give the rows of a run on files', async () => {
  const long = `"${'é😀'.repeat(200)}"`;
  const values = fc.constantFrom(
    ring(0, 0),
    ring(4, 0),
    ring(4, 0).replace('wktLiteral', 'gmlLiteral'),
    ring(0, 0).replace(/\^\^.*/, ''),
    wkt('POINT(1 1)'),
    long,
    `${long}@en`,
    `${long}@fr`,
    `:${'x'.repeat(300)}`,
    '7',
    '""',
    '"0"^^<urn:comunica-sparql-geo:other>',
  );
  const queries = fc.constantFrom(
    'SELECT ?s ?w (geof:maxX(?w) AS ?x) { ?s :value ?w }',
    'SELECT ?s ?w (geof:maxX(?w) AS ?x) { ?s :name ?n OPTIONAL { ?s :value ?w } }',
    'SELECT ?s ?t (geof:sfEquals(?v, ?w) AS ?same) (?v = ?w AS ?equal) { ?s :value ?v; :name ?n. ?t :value ?w }',
    'SELECT ?w (geof:maxX(?w) AS ?x) { { ?s :liked true; :value ?w } UNION { ?t :value ?w } }',
  );
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(4), values), { maxLength: 12 }), queries, async (triples, query) => {
    await assertAsOnFiles(query, `:r0 :name "a", "b". :r1 :name "c". ${triples.map(([i, value]) => `:r${i} :value ${value}.`).join(' ')}`);
  });
  await check(property, 60);
});

// What queries cost at a server: requests, bytes, and how often a geometry comes.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { LAYOUTS, placesOf, PREFIXES as BENCH_PREFIXES, queriesOf, ZONE } from '../bench/dist/federation/cases.js';
import { command } from './support/command.mjs';
import { box, fileOf, physicalPlan, PREFIXES, select, wkt } from './support/engine.mjs';
import { plain } from './support/indexMocks.mjs';
import { serveMetered } from './support/meteredEndpoint.mjs';
import { startEndpoint } from './support/ourEndpoint.mjs';
import { DISTRICT, TOWN, WHOLE } from './support/parity.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';
import { serveFragments } from './support/servers.mjs';

const endpoint = await serveMetered();
const { url } = endpoint;
const pointsSent = () => endpoint.rows.flatMap(Object.values).map(({ value }) => value).filter(value => /^(POINT|LINE)/.test(value));

/** Gives the rows, and the text of each request. */
async function spyOn(query, context) {
  const sent = [];
  const spy = (input, init) => {
    sent.push(decodeURIComponent(`${input} ${init?.body ?? ''}`.replaceAll('+', ' ')));
    return fetch(input, init);
  };
  return { rows: await select(query, { ...context, fetch: spy }), sent };
}

describe('a small polygon and many points at a plain endpoint take at most 20 requests and 200 kB', () => {
  const zone = spatialStoreOf(ZONE);
  for (const layout of Object.keys(LAYOUTS)) {
    it(layout, async () => {
      endpoint.load(placesOf(layout, 2501), plain);
      for (const [name, query] of Object.entries(queriesOf(layout))) {
        endpoint.reset();
        const rows = await select(BENCH_PREFIXES + query, { sources: [zone, url], alignments: layout === 'Basic Geo' && query.includes('geo:sfWithin') });
        assert.equal(rows.length, name === 'Nearest five' ? 5 : 9, name);
        assert.ok(endpoint.queries.length < 20 && endpoint.bytes < 200_000, `${name}: ${endpoint.queries.length} requests, ${endpoint.bytes} bytes`);
        assert.ok(endpoint.rows.length < 500, `${name}: ${endpoint.rows.length} rows`);
      }
    });
  }
});

it('an endpoint that refuses every COUNT is still asked only for the box of a join', async () => {
  endpoint.load(placesOf('IRIs', 2501), query => query.includes('COUNT') ? assert.fail('no aggregates') : plain(query));
  const rows = await select(BENCH_PREFIXES + queriesOf('IRIs')['Join by FILTER'], { sources: [spatialStoreOf(ZONE), url] });
  assert.equal(rows.length, 9);
  assert.ok(endpoint.queries.length < 20 && endpoint.bytes < 200_000, `${endpoint.queries.length} requests, ${endpoint.bytes} bytes`);
});

describe('no geometry comes twice', () => {
  const far = `${repeat(401, i => `:p${i} :at ${wkt(`POINT(${i % 20} ${Math.floor(i / 20)})`)}.`)} :road :at ${wkt('LINESTRING(0 0, 19 19)')}.`;
  const zones = spatialStoreOf(repeat(100, i => `:z${i} :area ${box(i / 10, 2, i / 10 + 1.5, 4)}.`));
  for (const [title, query] of Object.entries({
    'for boxes that overlap, in several requests': 'SELECT ?z ?p { ?z :area ?a. ?p :at ?w FILTER(geof:sfIntersects(?a, ?w)) }',
    'for a growing radius': `SELECT ?p { ?p :at ?w } ORDER BY geof:metricDistance(?w, ${wkt('POINT(3.4 9.3)')}) LIMIT 12`,
    'for both sides of a join': 'SELECT ?p ?q { ?p :at ?v. ?q :at ?w FILTER(geof:sfTouches(?v, ?w)) }',
    'for two windows': `SELECT ?p { { ?p :at ?v FILTER(geof:sfWithin(?v, ${box(0, 0, 5, 5)})) } UNION { ?p :at ?w FILTER(geof:sfWithin(?w, ${box(2, 2, 7, 7)})) } }`,
  })) {
    it(title, async () => {
      endpoint.load(far, plain);
      assert.deepEqual(await select(query, { sources: [zones, url] }), await select(query, { sources: [zones, spatialStoreOf(far)] }));
      assert.ok(pointsSent().length > 0);
      assert.equal(pointsSent().length, new Set(pointsSent()).size);
    });
  }
});

describe('where geometries are blank nodes', () => {
  const context = { sources: [spatialStoreOf(ZONE), url] };
  const places = placesOf('Blank nodes', 2501);
  const queries = queriesOf('Blank nodes');

  it('none comes twice either', async () => {
    endpoint.load(places, plain);
    for (const [name, query] of Object.entries(queries)) {
      endpoint.reset();
      const { length } = await select(BENCH_PREFIXES + query, context);
      assert.ok(length >= 5 && pointsSent().length >= length, name);
      assert.equal(pointsSent().length, new Set(pointsSent()).size, name);
    }
  });

  for (const [title, translate] of Object.entries({
    'refuses MD5': query => /MD5/i.test(query) ? assert.fail('no such function') : query,
    'gets MD5 wrong': query => query.replaceAll(/MD5/gi, 'SHA1'),
    'has an MD5 that always fails': query => query.replaceAll(/MD5/gi, 'ABS'),
  })) {
    it(`the rows are right at an endpoint that ${title}`, async () => {
      const query = BENCH_PREFIXES + queries['Join by FILTER'].replace('SELECT ?place', 'SELECT ?place ?at');
      endpoint.load(places, text => plain(translate(text)));
      assert.deepEqual(await select(query, context), await select(query, { sources: [spatialStoreOf(ZONE), spatialStoreOf(places)] }));
      assert.equal(endpoint.queries.filter(text => /MD5/i.test(text.replaceAll(/STRLEN.*?MD5/gi, ''))).length, title === 'refuses MD5' ? 0 : 1);
    });
  }
});

describe('an endpoint of our own', async () => {
  const ours = await startEndpoint(fileOf('own.ttl', PREFIXES + WHOLE));
  const labels = spatialStoreOf(repeat(120, i => `:place${i} :label "${i}".`));
  const centre = wkt('POINT(7.1 1.2)');
  for (const [title, [query, expected]] of Object.entries({
    'a radius': [`SELECT ?l { ${TOWN} ?t :label ?l FILTER(geof:metricDistance(?tw, ${centre}) < 200000) }`, /metricDistance/],
    'a distance join': [`SELECT ?d ?l { ${DISTRICT} ${TOWN} ?t :label ?l FILTER(geof:metricDistance(?dw, ?tw) < 9000) }`, /District.*metricDistance/],
    'the nearest': [`SELECT ?l { { SELECT ?t { ${TOWN} } ORDER BY geof:metricDistance(?tw, ${centre}) LIMIT 3 } ?t :label ?l }`, /ORDER BY.*LIMIT 3/],
  })) {
    it(`is sent ${title} whole, and gives no geometry`, async () => {
      const { rows, sent } = await spyOn(query, { sources: [labels, ours.url] });
      assert.notDeepEqual(rows, []);
      assert.deepEqual(rows, await select(query, { sources: [labels, spatialStoreOf(WHOLE)] }));
      const reads = sent.filter(text => text.includes('SELECT') && !text.includes('COUNT'));
      assert.equal(reads.length, 1);
      assert.match(reads[0], expected);
      assert.doesNotMatch(reads[0], /^[^{]*\?[td]w/);
    });
  }

  it('is not sent a function that the user has replaced', async () => {
    const extensionFunctions = { 'http://www.opengis.net/def/function/geosparql/metricArea': async ([shape]) => shape };
    const query = `SELECT ?d { ${DISTRICT} FILTER(geof:metricArea(?dw) = ?dw) }`;
    assert.equal((await select(query, { sources: [labels, ours.url], extensionFunctions })).length, 4);
  });
});

describe('a fragments server with ten pages', async () => {
  const fragments = await serveFragments(repeat(1000, i => `:t${i} :size ${i}.`), 100);
  const requestsFor = async (count) => {
    const { rows, sent } = await spyOn('SELECT * { ?t :liked true; :size ?n }', { sources: [spatialStoreOf(repeat(count, i => `:t${i} :liked true.`)), fragments] });
    assert.equal(rows.length, count);
    return { probes: sent.filter(text => /[?&]s=http/.test(text)).length, laterPages: sent.filter(text => text.includes('start=')).length };
  };

  it('is probed for fewer values than that', async () => assert.deepEqual(await requestsFor(5), { probes: 5, laterPages: 0 }));

  it('is read whole for more', async () => assert.deepEqual(await requestsFor(15), { probes: 0, laterPages: 9 }));
});

describe('the physical plan', () => {
  const query = `SELECT ?t { ${TOWN} FILTER(geof:sfWithin(?tw, ${box(0, 0, 3, 4)})) }`;

  it('shows each query that an endpoint was sent', async () => {
    const plan = await physicalPlan(query, { sources: [endpoint.load(WHOLE).url, spatialStoreOf(':a a :Town.')] });
    assert.ok(plan.includes(`requests(${url})`) && endpoint.queries.length > 1);
    assert.deepEqual(Array.from(plan.matchAll(/^ *sent\((SELECT.*)\)$/gm), match => match[1]), endpoint.queries.map(text => text.trim()));
  });

  it('shows the form of the kind that the command names', async () => {
    const { stdout } = await command(endpoint.load(WHOLE).url, '--endpointKind', `jena@${url}`, '--explain', 'physical', PREFIXES + query);
    assert.match(stdout, /sent\(.*intersectBox/);
  });
});

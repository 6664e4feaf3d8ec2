import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { LoggerVoid } from '@comunica/logger-void';
import { box, engine, fileOf, PREFIXES, select, storeOf, wkt } from './support/engine.mjs';
import { startEndpoint } from './support/ourEndpoint.mjs';
import { describeParity, DISTRICT, PARTS, QUERIES, TOWN, WHOLE } from './support/parity.mjs';
import { serve, serveEndpoint, serveFragments } from './support/servers.mjs';

const ours = await startEndpoint(fileOf('served.ttl', PREFIXES + WHOLE));
const urlOf = async (...args) => (await serveEndpoint(...args)).url;
const RELATIONS = ['sfIntersects', 'sfWithin', 'sfContains', 'sfTouches'];

describeParity('an endpoint without GeoSPARQL', [await urlOf(WHOLE)]);
describeParity('an endpoint with relations', [await urlOf(WHOLE, RELATIONS)]);
describeParity('our own endpoint', [ours.url]);
describeParity('our own endpoint beside a file', [ours.url, fileOf('other.ttl', `${PREFIXES} :other a :Thing.`)]);
describeParity('a fragments server', [await serveFragments(WHOLE, 50)]);
describeParity('three endpoints', [await urlOf(PARTS.features), await urlOf(PARTS.geometries, RELATIONS), await urlOf(PARTS.schema)]);
describeParity('fragments, an endpoint and a file', [await serveFragments(PARTS.features, 50), await urlOf(PARTS.geometries), fileOf('schema.ttl', PREFIXES + PARTS.schema)]);

it('SERVICE gives the rows of a local file', async () => {
  for (const url of [ours.url, await urlOf(WHOLE), await serveFragments(WHOLE, 50)]) {
    for (const [where, context] of [
      [`${DISTRICT} ${TOWN} FILTER(geof:sfContains(?dw, ?tw) && geof:metricArea(?dw) > 1)`],
      ['?t a :Place; geo:sfWithin :district1', { entailment: 'rdfs' }],
    ]) {
      const expected = await select(`SELECT ?t { ${where} }`, { sources: [storeOf(WHOLE)], ...context });
      assert.deepEqual(await select(`SELECT ?t { SERVICE <${url}> { ${where} } }`, { sources: [], ...context }), expected);
    }
  }
});

it('an EXISTS with UNDEF in it is answered over an endpoint', async () => {
  const sources = [await urlOf(':a :p :b; :q :c. :d :p :b.')];
  assert.deepEqual(await select('SELECT ?s { ?s :p ?o FILTER EXISTS { ?s :q ?w VALUES ?w { UNDEF :b } } }', { sources }), ['s=a']);
});

it('named graphs of an endpoint are found beside another source', async () => {
  const sources = [await urlOf(`:g { ${WHOLE} }`), await urlOf(':a :b :c.')];
  assert.equal((await select(`SELECT ?t { GRAPH ?g { ${TOWN} } FILTER(geof:sfWithin(?tw, ${box(0, 0, 1, 2)}) || ?t = :place3) }`, { sources })).length, 1);
});

it('named graphs keep their meaning in what an endpoint is sent', async () => {
  const trig = `:Ash a :Town. :Town rdfs:subClassOf :Place. :g { :Ash a :Port; :at ${wkt('POINT(1 1)')}. :Port rdfs:subClassOf :Place } :h { :Bay a :Place }`;
  const url = await urlOf(trig);
  for (const where of ['?t a :Place GRAPH ?g { ?t :at ?w }', 'GRAPH ?g { ?t a :Place }', '{ GRAPH :h { ?t a :Place } } UNION { ?t a :Place }']) {
    const [query, context] = [`SELECT * { ${where} }`, { entailment: 'rdfs' }];
    assert.deepEqual(await select(query, { sources: [url], ...context }), await select(query, { sources: [storeOf(trig)], ...context }));
  }
  assert.equal(await engine.queryBoolean(`${PREFIXES} ASK { GRAPH :h { :Ash a :Place } }`, { sources: [url], entailment: 'rdfs' }), false);
});

describe('an endpoint is sent', () => {
  const functionsSent = async (query, advertised, contextFor = () => ({})) => {
    const { url, queries } = await serveEndpoint(WHOLE, advertised, true);
    assert.notDeepEqual(await select(query, { sources: [url], ...contextFor(url) }), []);
    return [...new Set(queries.join(' ').match(/(?<=geof:|function\/geosparql\/)\w+/g))];
  };
  const MIXED = `SELECT ?t { ${TOWN} FILTER(geof:sfWithin(?tw, ${box(0, 0, 3, 4)})) FILTER(geof:distance(?tw, ${wkt('POINT(0 0)')}, uom:metre) > 1) }`;

  it('no function that it does not advertise', async () => {
    assert.deepEqual(await functionsSent(MIXED, []), []);
    assert.deepEqual(await functionsSent(MIXED, ['sfTouches']), []);
  });

  it('a relation that it advertises, but no measure or aggregate', async () => {
    assert.deepEqual(await functionsSent(MIXED, ['sfWithin', 'distance']), ['sfWithin']);
    assert.deepEqual(await functionsSent(QUERIES['an aggregate'][0], ['maxX', 'aggBoundingBox']), []);
  });

  it('the relations alone, if the user declares it capable', async () => {
    assert.deepEqual(await functionsSent(MIXED, [], url => ({ geosparqlEndpoints: [url] })), ['sfWithin']);
    assert.deepEqual(await functionsSent(MIXED, [], () => ({ extensionFunctionsAlwaysPushdown: true })), ['sfWithin']);
  });

  it('a filter by one of ours, since it advertises the relations', async () => {
    const bodies = [];
    const spy = (url, init) => bodies.push(decodeURIComponent(`${url} ${init.body}`)) && fetch(url, init);
    await select(QUERIES['a relation with a constant'][0], { sources: [ours.url], fetch: spy });
    assert.match(bodies.at(-1), /sfWithin/);
  });
});

describe('requests and rows moved', () => {
  const many = Array.from({ length: 3000 }, (_, i) => `:far${i} a :Town; geo:hasGeometry :far${i}G. :far${i}G geo:asWKT ${wkt(`POINT(${i / 20} 40)`)}.`).join('\n');
  const traffic = async (query, remote, advertised, others = [], context = {}) => {
    const { url, queries, moved } = await serveEndpoint(remote, advertised);
    const rows = await select(query, { sources: [url, ...others], ...context });
    return { rows: rows.length, requests: queries.length, moved: moved() };
  };
  const assertAtMost = (actual, rows, requests, moved) =>
    assert.ok(actual.rows === rows && actual.requests <= requests && actual.moved <= moved, JSON.stringify(actual));

  it('a join with a small side asks a capable endpoint only for what lies in its boxes', async () => {
    const zones = Array.from({ length: 100 }, (_, i) => `:zone${i} :area ${box(i + 0.01, 39.99, i + 0.09, 40.01)}.`).join('\n');
    const query = `SELECT * { ?z :area ?zw. ${TOWN} FILTER(geof:sfContains(?zw, ?tw)) }`;
    assertAtMost(await traffic(query, many, ['sfIntersects'], [fileOf('zones.ttl', PREFIXES + zones)]), 100, 14, 130);
  });

  it('a rewritten relation fetches the geometries of what the pattern selects, in batches', async () => {
    assertAtMost(await traffic('SELECT * { ?d a :District. ?t a :Village; geo:sfWithin ?d }', WHOLE + '\n' + many, []), 39, 10, 160);
  });

  it('a rewritten path fetches the geometries once, however many nodes it reaches', async () => {
    assertAtMost(await traffic(QUERIES['a rewritten path'][0], WHOLE, []), 4, 40, 400);
  });

  it('an entailed join stays together at a lone endpoint', async () => {
    assertAtMost(await traffic(QUERIES['a subclass'][0], WHOLE + '\n' + many, [], [], { entailment: 'rdfs' }), 9, 5, 20);
  });

  it('an entailed join with the schema elsewhere is batched', async () => {
    const schema = fileOf('apart.ttl', PREFIXES + PARTS.schema);
    assertAtMost(await traffic(QUERIES['a subclass'][0], PARTS.features + '\n' + many, [], [schema], { entailment: 'rdfs' }), 9, 12, 300);
  });
});

describe('a source that fails', () => {
  const ROW = '{"t":{"type":"uri","value":"http://example.org/a"},"tw":{"type":"literal","value":"POINT(1 1)"}}';
  const START = `{"head":{"vars":["t","tw"]},"results":{"bindings":[${ROW}`;
  const JSON_TYPE = 'application/sparql-results+json';
  const begin = response => response.writeHead(200, { 'content-type': JSON_TYPE }).write(START);
  const FAULTS = {
    'with an error status': [() => [500, 'text/plain', 'broken'], /500/],
    'with a page in place of results': [() => [200, 'text/html', '<p>Log in'], /content type/],
    'with JSON that holds no results': [() => [200, JSON_TYPE, '{"error":"busy"}'], /no query results/],
    'by ending its JSON early': [() => [200, JSON_TYPE, START], /cut short/],
    'by ending its XML early': [() => [200, 'application/sparql-results+xml', '<sparql><head/><results><result/>'], /cut short/],
    'by closing the connection': [response => void (begin(response), setTimeout(() => response.destroy(), 20)), /terminated|closed/],
    'by stalling before its reply': [() => {}, /timed out/],
    'by stalling in its reply': [response => void begin(response), /timed out/],
    'by reaching its cap on rows': [() => [200, JSON_TYPE, `${START}]}}`, { 'x-sparql-maxrows': '1' }], /at most 1 rows/],
    'by running out of time': [() => [200, JSON_TYPE, `${START}]}}`, { 'x-sql-state': 'S1TAT' }], /ran out of time/],
    'by calling its reply partial': [() => [206, JSON_TYPE, `${START}]}}`], /only a part of the results/],
  };
  const local = [storeOf(`:here :at ${wkt('POINT(1 1)')}.`)];
  const WHERE = `{ ?t :at ?tw FILTER(geof:sfWithin(?tw, ${box(0, 0, 2, 2)})) }`;

  const assertNamed = async (url, cause, others = local) => {
    const context = { httpTimeout: /timed out/.test(cause.source) ? 150 : 0, httpRetryCount: 0 };
    for (const [query, sources] of [
      [`SELECT * ${WHERE}`, [url, ...others]],
      [`SELECT (COUNT(*) AS ?n) ${WHERE}`, [url]],
      [`SELECT * { ?t :at ?tw OPTIONAL { ?t :at ?o } } ORDER BY ?t`, [url, ...others]],
      [`SELECT * { ?t :at ?tw MINUS { SERVICE <${url}> { ?t :at ?o } } FILTER(!geof:isEmpty(?tw)) }`, others],
    ]) {
      await assert.rejects(select(query, { sources, ...context }), ({ message }) => message.includes(url) && cause.test(message), query);
    }
    await engine.invalidateHttpCache();
    const warnings = [];
    const log = Object.assign(new LoggerVoid(), { warn: text => warnings.push(text) });
    assert.ok((await select(`SELECT ?t ${WHERE}`, { sources: [url, ...others], ...context, lenient: true, log })).includes('t=here'));
    assert.ok(warnings.some(text => text.includes(url)));
    await assert.rejects(select(`SELECT * ${WHERE}`, { sources: [url, ...others], ...context }), { message: cause });
  };

  for (const [title, [answer, cause]] of Object.entries(FAULTS)) {
    it(`${title} is named in an error, or in a warning if lenient`, async () => {
      const origin = await serve((url, body, _, response) => {
        const query = url.searchParams.get('query') ?? new URLSearchParams(body).get('query') ?? '';
        return query === '' ? [400, 'text/plain', ''] : /^\s*ASK/.test(query) ? [200, JSON_TYPE, '{"boolean":true}'] : answer(response);
      });
      await assertNamed(`${origin}/sparql`, cause);
    });
  }

  for (const [title, failing] of Object.entries({ 'a fragment': /p=/, 'a later page': /p=.*start=/ })) {
    it(`on ${title} is named too`, async () => {
      const real = await serveFragments(Array.from({ length: 9 }, (_, i) => `:t${i} :at ${wkt('POINT(1 1)')}. :here :at ${i}.`).join(' '), 2);
      const origin = await serve(async url => failing.test(url.search)
        ? [503, 'text/plain', 'later']
        : [200, 'application/trig', (await (await fetch(real + url.search)).text()).replaceAll(real, `${url.origin}/data`), { 'cache-control': 'max-age=99' }]);
      await assertNamed(`${origin}/data`, /503/);
    });
  }

  it('but a cap that the query\'s own LIMIT keeps within is no failure', async () => {
    const origin = await serve(FAULTS['by reaching its cap on rows'][0]);
    assert.equal((await select('SELECT * { ?t :at ?tw } LIMIT 1', { sources: [{ type: 'sparql', value: origin }] })).length, 1);
  });
});

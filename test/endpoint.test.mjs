import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { Parser } from 'n3';
import { run } from './support/command.mjs';
import { engine, fileOf, PREFIXES, wkt } from './support/engine.mjs';
import { healthOf, HTTP_COMMAND, killWorkers, startEndpoint, until } from './support/ourEndpoint.mjs';
import { serve, serveEndpoint } from './support/servers.mjs';
import { REGIONS, TOWNS } from './support/towns.mjs';

const DATA = `${PREFIXES} ${REGIONS} ${TOWNS} :Town rdfs:subClassOf :Place. :g { :Ash :name "Äsh <&>" } :h { :Bay :name "Bay" }
  :bad :at ${wkt('POINT(é')}.`;
const data = fileOf('data.trig', DATA);
const secret = pathToFileURL(fileOf('secret.ttl', '<urn:a> <urn:b> "secret".')).href;
const allowed = await serveEndpoint(':far :name "Far".');
const redirecting = await serve(url => [307, 'text/plain', '', { location: url.searchParams.get('to') }]);
const transient = fileOf('transient.trig', DATA);
const [endpoint, fragile, open] = await Promise.all([
  startEndpoint(transient),
  startEndpoint(data, '-t', '1'),
  startEndpoint(data, '--allowHost', new URL(allowed.url).host, '--allowHost', new URL(redirecting).host, '--contextOverride', '--emitVoid', '--entailment', 'rdfs'),
]);
rmSync(transient);

const WITHIN = 'SELECT ?t { ?t a :Town; geo:sfWithin :East }';
const urlFor = (query, parameters, { url } = endpoint) => `${url}?${new URLSearchParams([['query', PREFIXES + query], ...new URLSearchParams(parameters)])}`;
const post = (body, type, url = endpoint.url) => fetch(url, { method: 'POST', body, headers: type && { 'content-type': type } });
const get = (query, accept = '*/*') => fetch(urlFor(query), { headers: { accept } });

async function valuesOf(response) {
  const { results } = await (await response).json();
  return results.bindings.flatMap(Object.values).map(({ value }) => value.replace('http://example.org/', '')).sort().join(' ');
}

async function assertRefused(request, status, message) {
  const response = await request;
  assert.match(`${response.status} ${await response.text()}`, new RegExp(`^${status} [^]*${message.source}`));
  assert.equal(response.headers.get('access-control-allow-origin'), '*');
}

describe('A.1 /conf/core/sparql-protocol', () => {
  it('takes a query by GET and by both forms of POST, over a file that is gone since it was loaded', async () => {
    assert.equal(await valuesOf(get(WITHIN)), 'Cove');
    assert.equal(await valuesOf(post(new URLSearchParams({ query: PREFIXES + WITHIN }))), 'Cove');
    assert.equal(await valuesOf(post(PREFIXES + WITHIN, 'application/sparql-query; charset=UTF-8')), 'Cove');
    assert.equal(await valuesOf(get(WITHIN.replace('East', 'Moor'))), '');
  });

  it('takes a dataset, in the place of the query\'s own', async () => {
    const [g, h] = ['g', 'h'].map(name => `http://example.org/${name}`);
    assert.equal(await valuesOf(fetch(urlFor('SELECT ?s FROM :h { ?s :name ?n }', { 'default-graph-uri': g }))), 'Ash');
    assert.equal(await valuesOf(fetch(urlFor('SELECT ?s { ?s :name ?n }', `default-graph-uri=${g}&default-graph-uri=${h}`))), 'Ash Bay');
    assert.equal(await valuesOf(post(new URLSearchParams({ 'query': 'SELECT ?g { GRAPH ?g { ?s ?p ?o } }', 'named-graph-uri': h }))), 'h');
    await assertRefused(fetch(urlFor(WITHIN, { 'default-graph-uri': 'a> b' })), 400, /not an absolute IRI/);
  });

  it('negotiates the format', async () => {
    for (const [query, accept, type, content] of [
      ['SELECT ?n { GRAPH :g { ?s :name ?n } }', 'application/sparql-results+xml', 'application/sparql-results+xml', /<literal>Äsh &lt;&amp;&gt;</],
      [WITHIN, 'application/sparql-results+json;q=0.5, text/csv', 'text/csv; charset=utf-8', /^t\r\nhttp:/],
      ['ASK { :Cove geo:sfWithin :West }', 'application/xml', 'application/sparql-results+xml', /<boolean>false/],
      ['ASK { :Cove geo:sfWithin :East }', 'text/html, */*;q=0.1', 'application/sparql-results+json', /"boolean":\s*true/],
      ['CONSTRUCT WHERE { :Ash :people ?n }', '*/*', 'text/turtle; charset=utf-8', /people> 100/],
      ['DESCRIBE :Ash', 'application/n-triples', 'application/n-triples', /"100"/],
      [WITHIN, 'text/csv; header=present', 'text/csv; charset=utf-8', /^t\r\nhttp:/],
      [WITHIN, 'text/csv;charset=utf-8;header=present;q=0.4, application/sparql-results+xml;version=1.2;q=0.5', 'application/sparql-results+xml', /Cove/],
      [WITHIN, 'text/csv; header=absent, text/tab-separated-values;q=0.1', 'text/tab-separated-values; charset=utf-8', /^\?t\n/],
      ['DESCRIBE :Ash', 'application/ld+json; profile="http://www.w3.org/ns/json-ld#expanded"', 'application/ld+json', /"@id"/],
      ['DESCRIBE :Ash', 'text/turtle;q=0.5, application/ld+json;profile="urn:a,b;q=0 urn:c"', 'application/ld+json', /"@id"/],
    ]) {
      const response = await get(query, accept);
      assert.equal(response.headers.get('content-type'), type);
      assert.match(await response.text(), content);
    }
    await assertRefused(get(WITHIN, 'image/png'), 406, /sparql-results\+json/);
  });

  it('says why a result is empty, in a header that a page may read', async () => {
    const { headers } = await get('SELECT * { ?g geo:asWkt ?w }');
    const hints = JSON.parse(decodeURIComponent(headers.get('comunica-warnings')));
    assert.deepEqual(hints, ['Nothing matched: GeoSPARQL has no geo:asWkt. Did you mean geo:asWKT?']);
    assert.match(headers.get('access-control-expose-headers'), /comunica-warnings/);
    assert.equal((await get(WITHIN)).headers.get('comunica-warnings'), null);
  });

  it('writes the same JSON as Comunica', async () => {
    for (const query of [
      'SELECT * { { ?s ?p ?o FILTER(!isBlank(?s) && !isBlank(?o)) } UNION { GRAPH ?__proto__ { ?s ?p ?o } } } ORDER BY ?s ?p ?o',
      'SELECT ?x ?never { VALUES ?x { "a\\"\\n\\\\😀" "b"@en "c"@ar--rtl 1.5 UNDEF <<( :a :b "c"@de )>> } }',
      'SELECT ?x { FILTER(false) }',
    ]) {
      const { data: written } = await engine.resultToString(await engine.query(PREFIXES + query, { sources: [data] }), 'application/sparql-results+json');
      const { head, results } = await json(written);
      assert.deepEqual(await (await get(query)).json(), { head, results });
    }
  });

  it('says what is wrong with a request', async () => {
    await assertRefused(get('SELECT ?t {'), 400, /Syntax error at line 8, column 12: .*\nSELECT \?t \{\n {11}\^\n$/);
    await assertRefused(get('SELECT (geo:sfWithin(1, 2) AS ?x) {}'), 400, /geof:sfWithin/);
    await assertRefused(get('SELECT * { ?s ?p ?o FILTER(:unknown(?s)) }'), 400, /Unknown function/);
    await assertRefused(fetch(urlFor(WITHIN, { query: 'ASK {}' })), 400, /exactly one/);
    await assertRefused(fetch(`${endpoint.url}?query=ASK%7B%22%E9%22%7D`), 400, /UTF-8/);
    await assertRefused(post('ASK {}', 'text/plain'), 415, /sparql-query/);
    await assertRefused(post('#'.repeat(16 * 2 ** 20 + 1), 'application/sparql-query'), 413, /16 MB/);
    await assertRefused(fetch(endpoint.url, { method: 'PUT' }), 405, /GET/);
    await assertRefused(fetch(`${endpoint.origin}/other`), 404, /sparql/);
  });

  it('answers a preflight request', async () => {
    const { status, headers } = await fetch(endpoint.url, { method: 'OPTIONS', headers: { 'access-control-request-headers': 'content-type' } });
    assert.deepEqual([status, headers.get('access-control-allow-origin'), headers.get('access-control-allow-headers')], [204, '*', 'content-type']);
  });
});

it('has the switches as parameters and as flags', async () => {
  const PLACES = 'SELECT ?t { ?t a :Place; :people 40 }';
  assert.equal(await valuesOf(get(PLACES)), '');
  assert.equal(await valuesOf(fetch(urlFor(PLACES, { entailment: 'rdfs' }))), 'Dune');
  assert.equal(await valuesOf(fetch(urlFor(PLACES, {}, open))), 'Dune');
  assert.equal(await valuesOf(fetch(urlFor(PLACES, { entailment: 'none' }, open))), '');
  assert.equal(await valuesOf(fetch(urlFor(WITHIN, { rewrite: false }))), '');
  assert.equal(await valuesOf(fetch(urlFor(WITHIN, { geometryFallback: false }))), '');
  assert.equal(await valuesOf(fetch(urlFor('SELECT (geof:distance("POINT(0 0)", "POINT(3 4)") AS ?d) {}', { dialect: 'graphdb' }))), '5');
  await assertRefused(fetch(urlFor(WITHIN, { rewrite: 'no' })), 400, /true or false/);
});

it('reports bad geometry in a header, gives the plan, and logs each request on one line', async () => {
  const response = await get('SELECT (geof:isEmpty(?w) AS ?e) { :bad :at ?w }');
  assert.match(JSON.parse(response.headers.get('sparql-warnings'))[0], /invalid WKT[^]*POINT\(é/);
  assert.match(await (await fetch(urlFor(WITHIN, { explain: 'physical' }))).text(), /scan\(/);
  await post('ASK { } # one\n# 200 forged', 'application/sparql-query');
  await until(() => /Z 200 \d+ms POST "\/sparql" "ASK \{ \} # one\\n# 200 forged"\n/.test(endpoint.log()));
});

it('describes itself', async () => {
  const objectsBy = async ({ url }) => {
    const quads = new Parser().parse(await (await fetch(url)).text());
    return name => quads.filter(({ predicate }) => predicate.value.endsWith(`#${name}`)).map(({ object }) => object.value);
  };
  const [plain, entailing] = [await objectsBy(endpoint), await objectsBy(open)];
  assert.deepEqual([...plain('extensionFunction'), ...plain('extensionAggregate')].sort(), [...FUNCTIONS.keys()].sort());
  assert.deepEqual([plain('endpoint'), plain('extensionAggregate').length, plain('feature').length], [[endpoint.url], 6, 7]);
  assert.deepEqual([plain, entailing].map(objects => objects('defaultEntailmentRegime')[0].split('/').at(-1)), ['Simple', 'RDFS']);
  assert.ok(entailing('class').includes('http://example.org/Town'));
  const { headers } = await fetch(endpoint.url, { headers: { accept: 'application/ld+json; profile="http://www.w3.org/ns/json-ld#expanded"' } });
  assert.equal(headers.get('content-type'), 'application/ld+json');
});

describe('is safe by default:', () => {
  it('listens on loopback', () => assert.equal(new URL(endpoint.url).hostname, '127.0.0.1'));

  it('takes no update', async () => {
    await assertRefused(post(`LOAD <${secret}>`, 'application/sparql-update'), 403, /read-only/);
    for (const update of ['INSERT DATA { :a :b :c }', '# SELECT *\nINSERT DATA { :a :b :c }', 'PREFIX ask: <urn:ask> DROP ALL']) {
      await assertRefused(get(update), 400, /sent as a query/);
    }
    assert.equal(await valuesOf(get('SELECT ?o { :a :b ?o }')), '');
  });

  it('reads no other file', async () => {
    for (const server of [endpoint, open]) {
      await assertRefused(fetch(urlFor(`SELECT ?o { SERVICE <${secret}> { ?s ?p ?o } }`, {}, server)), 403, /local file/);
      await assertRefused(fetch(urlFor('SELECT ?o { ?s ?p ?o }', { context: JSON.stringify({ sources: [secret] }) }, server)), 403, /context/);
      assert.equal(await valuesOf(fetch(urlFor(`SELECT ?o FROM <${secret}> { ?s <urn:b> ?o }`, {}, server))), '');
    }
  });

  it('contacts only the hosts that are allowed, also through a redirect', async () => {
    let visits = 0;
    const other = await serve(() => [200, 'text/turtle', `<urn:a> <urn:b> ${++visits}.`]);
    const service = url => `SELECT ?o { SERVICE <${url}> { ?s ?p ?o } }`;
    await assertRefused(fetch(urlFor(service(allowed.url))), 403, /--allowHost/);
    await assertRefused(fetch(urlFor(service(other), {}, open)), 403, /--allowHost/);
    await assertRefused(fetch(urlFor(service(`${redirecting}/?to=${other}`), {}, open)), 403, /--allowHost/);
    assert.equal(await valuesOf(fetch(urlFor(service(allowed.url), { entailment: 'none' }, open))), 'Far');
    assert.equal(visits, 0);
  });

  it('loads no file with updates on, and passes those to its destination', async () => {
    const updates = [];
    const destination = await serve((_, body) => [updates.push(body) && 200, 'text/plain', '']);
    const { url } = await startEndpoint(data, '-u', '--to', `${destination}/sparql`);
    await assertRefused(post(`LOAD <${secret}>`, 'application/sparql-update', url), 403, /local file/);
    assert.equal((await post(`${PREFIXES} INSERT { ?t :in :East } WHERE { ?t a :Town; geo:sfWithin :East }`, 'application/sparql-update', url)).status, 200);
    assert.match(updates.join(), /Cove/);
    assert.doesNotMatch(updates.join(), /secret/);
  });
});

describe('goes on serving', () => {
  const zigzag = Array.from({ length: 4000 }, (_, i) => `${(i * 37) % 101} ${(i * 53) % 83}`).join();
  const STUCK = `SELECT (geof:metricArea(geof:metricBuffer("LINESTRING(${zigzag})", 900)) AS ?a) {}`;
  const ENDLESS = `SELECT (COUNT(*) AS ?n) { ${[...'abcdefg'].map(name => `?${name}s ?${name}p ?${name}o.`).join(' ')} }`;
  const assertServes = async server => assert.equal(await valuesOf(fetch(urlFor(WITHIN, {}, server))), 'Cove');

  it('after a query that is stuck in geometry code has timed out', async () => {
    const stuck = post(STUCK, 'application/sparql-query', fragile.url);
    await until(async () => (await healthOf(fragile)).busy === 1);
    await assertRefused(stuck, 504, /timed out after 1 s/);
    await assertServes(fragile);
  });

  it('after a worker has crashed', async () => {
    const doomed = fetch(urlFor(ENDLESS, {}, open));
    await until(async () => (await healthOf(open)).busy === 1);
    killWorkers(open);
    await assertRefused(doomed, 500, /worker ended/);
    await assertServes(open);
  });

  it('after a worker has run out of memory', async () => {
    const small = await startEndpoint(data, '--maxMemory', '120');
    await assertRefused(fetch(urlFor(ENDLESS.replace('(COUNT(*) AS ?n)', '(GROUP_CONCAT(?ao) AS ?n)'), {}, small)), 500, /out of memory/);
    await assertServes(small);
  });

  it('after a client has gone, whose query is cancelled', async () => {
    const stop = new AbortController();
    const abandoned = fetch(urlFor(ENDLESS), { signal: stop.signal });
    await until(async () => (await healthOf(endpoint)).busy === 1);
    stop.abort();
    await assert.rejects(abandoned);
    await until(() => / 499 /.test(endpoint.log()));
    await assertServes(endpoint);
  });

  it('after breaking off a long reply that timed out, which the client notices', async () => {
    const response = await fetch(urlFor(ENDLESS.replace('(COUNT(*) AS ?n)', '*'), {}, fragile));
    await assert.rejects(response.ok ? response.text() : Promise.reject(new Error('timed out before its first part')));
    await assertServes(fragile);
  });
});

it('finishes its running queries on SIGTERM, and exits with 0', async () => {
  let reply;
  const slow = await serve(url => url.search ? new Promise(resolve => reply = resolve) : [200, 'text/turtle', '']);
  const server = await startEndpoint(data, '--allowHost', new URL(slow).host);
  const running = fetch(urlFor(`SELECT ?o { SERVICE <${slow}/?slow> { ?s ?p ?o } }`, {}, server));
  await until(() => reply);
  server.child.kill('SIGTERM');
  await until(() => fetch(`${server.origin}/health`).then(({ status }) => status === 503, () => true));
  const answer = setInterval(() => reply([200, 'text/turtle', '<urn:a> <urn:b> "late".']), 20);
  assert.equal(await valuesOf(running).finally(() => clearInterval(answer)), 'late');
  assert.deepEqual(await server.exited, [0, null]);
});

it('does not start with a bad source, flag or port', async () => {
  for (const [args, message] of [
    [['missing.ttl', '--port', '0', '-w', '1'], /^Cannot read missing.ttl: no such file\n$/],
    [[data, '-t', 'soon'], /--timeout must be/],
    [[data, '--port', new URL(endpoint.url).port], /address already in use/],
  ]) {
    const { code, stderr } = await run(process.execPath, [HTTP_COMMAND, ...args]);
    assert.equal(code, 1);
    assert.match(stderr, message);
  }
});

import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { ROOT } from '../support/command.mjs';
import { fileOf, PREFIXES, scratch, select } from '../support/engine.mjs';
import { SAMPLES, shapefile } from '../support/featureFiles.mjs';
import { samplesOf } from '../support/manual.mjs';
import { startEndpoint } from '../support/ourEndpoint.mjs';
import { PARTS, QUERIES } from '../support/parity.mjs';
import { indexOf, serveRanges } from '../support/savedIndex.mjs';
import { serveFragments } from '../support/servers.mjs';
import { DIST, openPage, serveFolder } from './support.mjs';

/** Runs in the browser. */
async function rowsOf(engine, { query, context }) {
  const rows = await (await engine.queryBindings(query, context)).toArray();
  return rows.map(row => [...row].map(([name, term]) => `${name.value}=${term.value.replace('http://example.org/', '')}`).sort().join(' ')).sort();
}

const origin = await serveFolder(`${DIST}/bundles`, {
  'index.html': '<script src="comunica-sparql-geo.js"></script>',
  'worker.mjs': `import { QueryEngine } from './comunica-sparql-geo.mjs'; onmessage = ({ data }) => (${rowsOf})(new QueryEngine(), data).then(postMessage);`,
  'classic.js': `importScripts('comunica-sparql-geo.js'); onmessage = ({ data }) => (${rowsOf})(new Comunica.QueryEngine(), data).then(postMessage);`,
  'schema.ttl.gz': gzipSync(PREFIXES + PARTS.schema),
  'page.html': '<p about="urn:a" property="http://example.org/note">caf&eacute; &NotSquareSupersetEqual; &zwnj;</p>',
  'linked.jsonld': '{"@context": "context.jsonld", "@id": "urn:b", "remark": "linked"}',
  'context.jsonld': '{"@context": {"remark": "http://example.org/remark"}}',
  ...SAMPLES,
  ...shapefile(),
  'spot.geojson': '{"type": "Point", "coordinates": [1, 1]}',
});
const geometries = await startEndpoint(fileOf('geometries.ttl', PREFIXES + PARTS.geometries));
const sources = [await serveFragments(PARTS.features, 100), geometries.url, `${origin}/schema.ttl.gz`, `${origin}/spot.geojson`, `${origin}/page.html`];
const page = await openPage(origin);

const REPROJECTION = 'SELECT (geof:transform("POINT(5.4 52.2)", <http://www.opengis.net/def/crs/EPSG/0/28992>) AS ?w) {}';
const CASES = {
  'a federated query': QUERIES['entailment that feeds the rewrite'],
  'an aggregate': QUERIES['an aggregate'],
  'RDFa': ['SELECT ?note { ?s :note ?note }'],
  'hashes and UUIDs': ['SELECT (SHA1("a") AS ?a) (SHA256("a") AS ?b) (SHA384("a") AS ?c) (SHA512("a") AS ?d) (STRLEN(STRUUID()) AS ?e) {}'],
  'simplifying and validity': [`PREFIX ext: <http://rdf.useekm.com/ext#>
    SELECT (ext:simplify(?w, 1) AS ?a) (ext:simplifyPreserveTopology(?w, 1) AS ?b) (ext:hausdorffDistance(?w, ?a) AS ?c) (geof:isValid(?w) AS ?d)
    { BIND("POLYGON((0 0, 5 0.1, 9 0, 9 9, 0 9, 0 0))"^^geo:wktLiteral AS ?w) }`],
  'a reprojection': [REPROJECTION.replace(/\((geof.*) AS/, '(ROUND(geof:maxX($1)) AS')],
  'GeoJSON, GML, WKB, H3 and jsts': [`SELECT (geof:asWKT(geof:asGML(?w)) AS ?a) (geof:asDGGS(?w, <https://h3geo.org>, 3) AS ?b) (geof:isSimple("LINESTRING(0 0, 1 1)") AS ?c)
    (geof:convexHull("0101000000000000000000F03F000000000000F03F"^^geo:wkbLiteral) AS ?d) { ?g geo:asGeoJSON ?w }`],
};
const inWorker = (url, type) => task => page.evaluate(([script, options, data]) => new Promise((resolve, reject) => {
  const worker = new Worker(script, options);
  worker.onmessage = event => resolve(event.data);
  worker.onerror = event => reject(new Error(event.message));
  worker.postMessage(data);
}), [url, { type }, task]);

for (const [where, run] of Object.entries({
  'the script, in a page': task => page.evaluate(`(${rowsOf})(new Comunica.QueryEngine(), ${JSON.stringify(task)})`),
  'the script, in a worker': inWorker('classic.js', 'classic'),
  'the module, in a worker': inWorker('worker.mjs', 'module'),
})) {
  describe(where, () => {
    for (const [title, [query, switches]] of Object.entries(CASES)) {
      it(`answers ${title} as Node does`, async () => {
        const context = { sources, ...switches };
        const expected = await select(query, context);
        assert.ok(query.split('{')[0].match(/(?<=SELECT \?|AS \?)\w+/g).every(name => expected[0].includes(`${name}=`)));
        assert.deepEqual(await run({ query: PREFIXES + query, context }), expected);
      });
    }

    it('reads each kind of GIS file as Node does', async () => {
      const files = [...Object.keys(SAMPLES), 'parks.shp'];
      const task = { query: 'SELECT * { ?s ?p ?o }', context: { sources: files.map(name => `${origin}/${name}`) } };
      const expected = await select(task.query, task.context);
      assert.ok(files.every(name => expected.some(row => row.includes(`${name}#`))));
      assert.deepEqual(await run(task), expected);
    });
  });
}

it('the bundle reads a saved index by ranges from another origin', async () => {
  const host = await serveRanges();
  const towns = Array.from({ length: 3000 }, (_, i) => `:town${i} geo:asWKT "POINT(${i % 60} ${Math.floor(i / 60)})"^^geo:wktLiteral.`);
  const path = await indexOf(towns.join('\n'));
  const query = `${PREFIXES} SELECT ?town { ?town geo:asWKT ?w FILTER(geof:sfWithin(?w, "POLYGON((0.5 0.5, 2.5 0.5, 2.5 1.5, 0.5 1.5, 0.5 0.5))"^^geo:wktLiteral)) }`;
  const task = { query, context: { sources: [host.urlOf(path)] } };
  assert.deepEqual(await page.evaluate(`(${rowsOf})(new Comunica.QueryEngine(), ${JSON.stringify(task)})`), ['town=town61', 'town=town62']);
  assert.ok(host.requests.length > 1 && host.requests.every(({ length }) => length < readFileSync(path).length));
});

it('the bundle answers GraphQL', async () => {
  const context = { 'sources': [`${origin}/page.html`], 'queryFormat': { language: 'graphql', version: '1.0' }, '@context': { note: 'http://example.org/note' } };
  assert.match(String(await page.evaluate(`(${rowsOf})(new Comunica.QueryEngine(), ${JSON.stringify({ query: '{ note }', context })})`)), /^note=café/);
});

it('the bundle warns on the console, and gives a syntax error its place', async () => {
  const run = query => `(${rowsOf})(new Comunica.QueryEngine(), ${JSON.stringify({ query, context: { sources: [`${origin}/spot.geojson`] } })})`;
  const warned = page.waitForEvent('console', message => message.type() === 'warning');
  await page.evaluate(run('SELECT * { ?g geo:asWKT ?w }'));
  assert.match((await warned).text(), /no geo:asWKT, but has geo:asGeoJSON/);
  assert.deepEqual(await page.evaluate(`${run('ASK {\n FILTR(1) }')}.catch(error => [error.line, error.column])`), [2, 2]);
});

it('reads JSON-LD whose context is at another address', async () => {
  const task = { query: 'SELECT ?o { ?s ?p ?o }', context: { sources: [`${origin}/linked.jsonld`] } };
  assert.deepEqual(await page.evaluate(`(${rowsOf})(new Comunica.QueryEngine(), ${JSON.stringify(task)})`), ['o=linked']);
});

it('the bundle is at most 950 kB gzipped', () => {
  for (const extension of ['js', 'mjs']) {
    assert.ok(gzipSync(readFileSync(`${DIST}/bundles/comunica-sparql-geo.${extension}`)).length <= 950_000);
  }
});

it('the package builds in a Vite app without any set-up', async () => {
  const root = join(scratch, 'app');
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(root, 'node_modules/comunica-sparql-geo'));
  writeFileSync(join(root, 'index.html'), '<script type="module" src="/main.js"></script>');
  writeFileSync(join(root, 'main.js'), `import { QueryEngine } from 'comunica-sparql-geo';
    (${rowsOf})(new QueryEngine(), ${JSON.stringify({ query: REPROJECTION.replace('{}', '{ [] prop:dry true }'), context: { sources: [`${origin}/wells.gpkg`] } })}).then(rows => document.body.append(...rows));`);
  await build({ root, logLevel: 'error', configFile: false });
  const app = await openPage(await serveFolder(join(root, 'dist')));
  await app.getByText(/28992> POINT \(1558\d\d/).waitFor();
  assert.deepEqual(app.errors, []);
});

it('the sample in the manual does what it says', async () => {
  const files = { 'index.html': samplesOf('docs/browser.md')[0].code, 'countries.ttl': readFileSync(`${ROOT}examples/data/countries.ttl`) };
  const sample = await openPage(await serveFolder(`${DIST}/bundles`, files));
  await sample.waitForFunction(() => document.body.innerText.trim() === 'Uruguay');
  assert.deepEqual(sample.errors, []);
});

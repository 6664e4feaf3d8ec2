import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { afterEach, it } from 'node:test';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { ROOT } from '../support/command.mjs';
import { PREFIXES, wkt } from '../support/engine.mjs';
import { shapefile } from '../support/featureFiles.mjs';
import { startEndpoint } from '../support/ourEndpoint.mjs';
import { indexOf } from '../support/savedIndex.mjs';
import { serve } from '../support/servers.mjs';
import { DIST, openPage, serveFolder } from './support.mjs';
import { choose, drop, MARKUP, openWorkbench, press, queryOf, run, SAMPLES, surveyed, textOf } from './workbenchPage.mjs';

const site = await serveFolder(`${DIST}/workbench`);
const endpoint = await startEndpoint(...SAMPLES);
const page = await openWorkbench(site);

afterEach(async () => {
  const removers = page.getByRole('button', { name: /^Remove/ });
  while (await removers.count() > 0) {
    await removers.first().click();
  }
});

const feature = (name, geometry) => JSON.stringify({ type: 'Feature', properties: { name }, geometry });
const PARK = feature('Park', { type: 'Polygon', coordinates: [[[0, 0], [2, 0], [0, 2], [0, 0]]] });

async function addUrl(url) {
  await page.getByLabel('URL of a source').fill(url);
  await page.keyboard.press('Enter');
  await surveyed(page);
}

it('reads a dropped saved index', async () => {
  const path = await indexOf(`:oak a :Tree; geo:asWKT ${wkt('POINT(0.5 0.5)')}. :elm a :Tree; geo:asWKT ${wkt('POINT(5 5)')}.`);
  await drop(page, { 'trees.geordf': [...readFileSync(path)], 'parks.geojson': PARK });
  assert.equal(await run(page, 'SELECT ?tree { ?tree a <http://example.org/Tree>; geo:sfWithin/prop:name "Park" }'), '1 row');
  assert.match(await textOf(page, 'tbody'), /oak/);
});

it('reads dropped files and URLs, and says what is wrong with a file', async () => {
  let downloads = 0;
  await drop(page, { 'parks é.GeoJSON': PARK, 'wells.geojson': feature('Well', { type: 'Point', coordinates: [0.2, 0.2] }) });
  assert.equal(await choose(page, 'wells per parks é'), '1 row');
  assert.match(await textOf(page, 'tbody'), /^Park\s+1\s/);
  await addUrl(await serve(() => {
    downloads++;
    return [200, 'text/turtle', `${PREFIXES} :oak a :Tree; geo:asWKT ${wkt('POINT(0.5 0.5)')}.`];
  }));
  assert.equal(downloads, 1);
  assert.equal(await run(page, 'SELECT * { ?tree a []; geo:sfWithin/prop:name "Park" FILTER(CONTAINS(STR(?tree), "oak")) }'), '1 row');
  assert.equal(downloads, 2);
  for (const [name, content, message] of [['broken.ttl', 'not Turtle', /broken\.ttl/], [`${MARKUP}.xyz`, [1, 2, 0, 3], /^Cannot read <img.*>\.xyz: its format is unknown/]]) {
    await drop(page, { [name]: content });
    assert.match(await textOf(page, '.failure'), message);
    assert.equal(await run(page), 'Failed');
    assert.match(await textOf(page, '#error'), message);
    await press(page, `Remove ${name}`);
  }
  assert.equal(await run(page), '1 row');
  await page.reload();
  assert.match(await textOf(page, '#notice'), /again.*parks é\.GeoJSON, wells\.geojson$/);
});

it('takes the files of a Shapefile as one source, and joins it with a table that has options', async () => {
  await drop(page, { ...shapefile(), 'shops.csv': 'brand,x,y\nAlfa,411000,5625000\n' });
  assert.equal(await page.locator('#source-list li').count(), 2);
  assert.equal(await run(page, 'SELECT * { [] prop:name "Königsforst"; geo:sfContains/prop:brand ?brand }'), '0 rows');
  assert.match(await textOf(page, '#warnings'), /missing\. shops\.csv: it names no reference system/);
  await page.getByLabel('Options for shops.csv').fill('crs=EPSG:25832');
  assert.equal(await run(page), '1 row');
});

it('joins files with the data of the endpoint that serves the page', async () => {
  const ownPage = await openWorkbench(endpoint.origin);
  const columnData = [{ name: 'name', data: ['Camp'] }, { name: 'lon', data: [-56.5] }, { name: 'lat', data: [-33.5] }];
  await drop(ownPage, { 'regions.zip': readFileSync(`${ROOT}examples/data/regions.zip`), 'camps.parquet': parquetWriteBuffer({ columnData }) });
  assert.equal(await run(ownPage, 'SELECT ?name { ?region prop:NAME "Altiplano" . ?city geo:sfWithin ?region ; rdfs:label ?name }'), '4 rows');
  assert.equal(await choose(ownPage, 'camps per Country'), '12 rows');
  assert.match(await textOf(ownPage, 'tbody'), /^Uruguay\s+1\s/);
  await ownPage.getByLabel(endpoint.url).uncheck();
  assert.equal(await run(ownPage, 'SELECT * { ?s rdfs:label ?name }'), '0 rows');
  assert.deepEqual([ownPage.outsideRequests, ownPage.errors], [[], []]);
  await ownPage.close();
});

it('writes examples for data without classes, with numbers for places, or with labels in several languages', async () => {
  const position = '<http://www.w3.org/2003/01/geo/wgs84_pos#lat> 48.2; <http://www.w3.org/2003/01/geo/wgs84_pos#long> 16.4';
  await drop(page, {
    'plain.ttl': `${PREFIXES} :a geo:hasGeometry [ geo:asWKT ${wkt('POINT(1 2)')} ]. :b geo:hasGeometry [ geo:asWKT ${wkt('POINT(oops)')} ].`,
    'towns.ttl': `${PREFIXES} :vienna a :Town; rdfs:label "Wien"@de, "Vienna"@en; ${position}.`,
  });
  assert.match(await textOf(page, '#overview'), /4 triples · at least 1°E to 1°E, 2°N to 2°N/);
  assert.equal(await choose(page, 'Map of plain'), '2 rows');
  assert.equal(await choose(page, 'Map of Town'), '1 row');
  assert.match(await textOf(page, 'tbody'), /^Vienna@en\s.*POINT\(16.4 48.2\)/);
});

it('asks a remote endpoint only for samples, until the user wants all counted', async () => {
  const before = endpoint.log().length;
  await addUrl(endpoint.url);
  assert.match(await textOf(page, '#overview'), /From a sample.*world:City 435\+/s);
  assert.doesNotMatch(endpoint.log().slice(before), /COUNT/);
  assert.match(await queryOf(page), /a world:City .*LIMIT 1000$/s);
  await press(page, 'Count everything');
  await surveyed(page);
  assert.match(await textOf(page, '#overview'), /2,223 triples.*world:City 435\s/s);
});

it('contacts the source of a link only when its query is run, also after a reload', async () => {
  let requests = 0;
  const source = await serve(() => {
    requests++;
    return [200, 'application/geo+json', PARK];
  });
  const ownPage = await openPage(`${site}/#${new URLSearchParams({ query: 'SELECT * { ?s prop:name ?name }', source })}`);
  await surveyed(ownPage);
  await ownPage.reload();
  await surveyed(ownPage);
  assert.equal(requests, 0);
  assert.equal(await run(ownPage), '1 row');
  await ownPage.close();
});

it('has an endpoint count its files while the page still loads, but asks nothing of a remote source then', async () => {
  const proxy = await startEndpoint(endpoint.url);
  for (const [{ origin }, expected] of [[endpoint, 3], [proxy, 0]]) {
    const ownPage = await openPage('about:blank');
    const asked = [];
    ownPage.on('request', request => request.url().endsWith('/sparql') && asked.push(request));
    await ownPage.route('**/workbench.js', route => route.abort());
    await ownPage.goto(origin, { waitUntil: 'networkidle' });
    assert.equal(asked.length, expected);
    await ownPage.close();
  }
});

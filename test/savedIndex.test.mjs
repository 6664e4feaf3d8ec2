// A saved index as a source: alone, at a URL, beside others, and under changed definitions.
import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { registerDatumGrid, registerReferenceSystem, SpatialStore, validate } from 'comunica-sparql-geo';
import fc from 'fast-check';
import { Parser } from 'n3';
import { check } from './support/arbitraries.mjs';
import { command } from './support/command.mjs';
import { box, engine, fileOf, physicalPlan, PREFIXES, ProblemLogger, scratch, select, storeOf, wkt } from './support/engine.mjs';
import { WarningLogger } from './support/features.mjs';
import { ntv2File } from './support/ntv2.mjs';
import { describeParity, PARTS, WHOLE } from './support/parity.mjs';
import { indexOf, serveRanges } from './support/savedIndex.mjs';
import { geometry, spatialQuery, things } from './support/spatialQueries.mjs';

const WITHOUT_RULES = { '@comunica-sparql-geo/planner:rules': [] };
const SMALL = { leafRows: 64, leafTextBytes: 512, directoryRows: 8 };
const within = window => `SELECT ?s { ?s geo:asWKT ?w FILTER(geof:sfIntersects(?w, ${window})) }`;

const whole = await indexOf(WHOLE, SMALL);
const host = await serveRanges();

describeParity('an index', [whole]);
describeParity('an index at a URL', [host.urlOf(whole)]);
describeParity('two indexes and a file', [await indexOf(PARTS.features), await indexOf(PARTS.geometries), fileOf('schema.ttl', PREFIXES + PARTS.schema)]);
const larger = new SpatialStore(new Parser().parse(`${PREFIXES} ${PARTS.features} ${PARTS.schema}`));
describeParity('an index beside a larger store', [await indexOf(PARTS.geometries), larger]);

it('spatial queries give the rows of a plain plan, from one index or two, also when the cache holds next to nothing', () => {
  return check(fc.asyncProperty(things, fc.noBias(spatialQuery), fc.nat(2), async (triples, text, form) => {
    const parts = form === 0 ? [triples.slice(0, 6), triples.slice(4)] : [triples];
    const sources = await Promise.all(parts.map(part => indexOf(part.join(' '))));
    const expected = await select(text, { sources: [storeOf(triples.join(' '))], ...WITHOUT_RULES });
    assert.deepEqual(await select(text, { sources, indexCache: form === 1 ? 1e-6 : undefined }), expected);
  }), 80);
});

it('many lookups at a time give the rows of a store in memory', () => {
  const node = fc.noBias(fc.nat(40)).map(i => `:n${i}`);
  const quad = fc.tuple(fc.constantFrom('', '', '', ':g'), node, fc.constantFrom(':p', ':p', ':q'), node);
  const query = fc.constantFrom('?a :p ?b . ?b :q ?c', '?a :p ?b . ?c :p ?b', '?a :p ?b . ?b :p ?a', '?a :p ?b . ?b :p :n7', '?a :p ?b GRAPH :g { ?b :p ?c }');
  return check(fc.asyncProperty(fc.array(quad, { minLength: 100, maxLength: 400, size: 'max' }), fc.noBias(query), async (quads, body) => {
    const trig = quads.map(([graph, ...triple]) => `${graph} { ${triple.join(' ')} }`).join('\n');
    const text = `SELECT * { ${body} }`;
    const expected = await select(text, { sources: [storeOf(trig)] });
    assert.deepEqual(await select(text, { sources: [await indexOf(trig, SMALL)], ...WITHOUT_RULES }), expected);
  }), 25);
});

it('the stored trees find what a scan finds, whatever the systems of the probe and of the data', async () => {
  const odd = [
    'POINT(-0 -0)',
    'POINT(190 1)',
    'POINT(1e300 1)',
    'POINT(1.00000001 1.00000001)',
    '<urn:moon> POINT(1 1)',
    'SRID=3857;POINT(1e9 1e9)',
    'SRID=3035;POLYGON((-9e7 -9e7, 9e7 -9e7, 0 9e7, -9e7 -9e7))',
    'SRID=4608;POINT(1 1)',
    'SRID=32631;LINESTRING(166021 0, 400000 300000)',
  ].map(wkt);
  const literals = [...odd, '"POINT(2 1)"', '"no shape"', ':iri', ...fc.sample(geometry, { seed: 5, numRuns: 60 })];
  const turtle = literals.map((literal, i) => `:t${i} geo:asWKT ${literal}.`).join('\n');
  const saved = { sources: [await indexOf(turtle)] };
  const plain = { sources: [storeOf(turtle)], ...WITHOUT_RULES };
  for (const probe of [...odd, wkt('POINT(0 0)'), wkt('POINT EMPTY'), box(179, 0, 180, 3), box(1.00000001, 0, 2, 1.00000001)]) {
    for (const condition of [`geof:sfIntersects(?w, ${probe})`, `geof:sfEquals(${probe}, ?w)`, `geof:metricDistance(${probe}, ?w) < 2e5`]) {
      const query = `SELECT ?s { ?s geo:asWKT ?w FILTER(${condition}) }`;
      assert.match(await physicalPlan(query, saved), /spatial-index/);
      assert.deepEqual(await select(query, saved), await select(query, plain), condition);
    }
  }
});

it('a search that finds too much for one list gives each geometry once', async () => {
  const points = Array.from({ length: 700 }, (_, i) => `:p${i} geo:asWKT ${wkt(`POINT(${i % 70 * 5 - 172} ${i % 100})`)}.`);
  const [one, two] = await Promise.all([points, points.slice(100)].map(part => indexOf(part.join('\n'))));
  const distance = `geof:metricDistance(?w, ${wkt('POINT(179 60)')})`;
  for (const pattern of [`FILTER(geof:sfIntersects(?w, ${box(-180, 0, 180, 99)}))`, `FILTER(${distance} < 6e6)`, `} ORDER BY ${distance} ?s LIMIT 650 #`]) {
    const query = `SELECT ?s { ?s geo:asWKT ?w ${pattern} }\n`;
    const expected = await select(query, { sources: [storeOf(points.join('\n'))], ...WITHOUT_RULES });
    assert.deepEqual(await select(query, { sources: [one] }), expected);
    assert.deepEqual(await select(query, { sources: [one, two] }), expected);
  }
});

it('a literal that cannot be read is reported by the query that passes it over', async () => {
  const log = new ProblemLogger();
  const sources = [await indexOf(`:a geo:asWKT ${wkt('POINT(1 1)')}. :b geo:asWKT ${wkt('POINT(1')}.`)];
  assert.deepEqual(await select(within(box(0, 0, 2, 2)), { sources, log }), ['s=a']);
  assert.deepEqual(log.problems.map(({ value }) => value), ['POINT(1']);
});

it('blank nodes of two indexes stay apart, though their labels are the same', async () => {
  const sources = [await indexOf('_:b :p 1. :s :says <<( _:b :p 1 )>>.'), await indexOf('_:b :p 2.')];
  assert.deepEqual(await select('SELECT ?x ?y { ?b :p ?x, ?y }', { sources }), ['x=1 y=1', 'x=2 y=2']);
  assert.deepEqual(await select('SELECT ?x { :s :says <<( ?b :p 1 )>>. ?b :p ?x }', { sources }), ['x=1']);
});

it('is known by its content under another name, and at a URL by an option', async () => {
  const path = join(scratch, 'data.bin');
  copyFileSync(whole, path);
  for (const source of [path, `${host.urlOf(path)}#sourceFormat=geordf`, `${host.urlOf(whole)}?signature=1`]) {
    assert.deepEqual(await select('SELECT ?name { :district1 :name ?name }', { sources: [source] }), ['name=District 1']);
  }
  await assert.rejects(select('SELECT * { ?s ?p ?o }', { sources: [host.urlOf(path)] }), /#sourceFormat=geordf/);
});

it('serves as a SERVICE, but a local one only where files are allowed', async () => {
  const query = source => `SELECT ?name { SERVICE <${source}> { :district1 :name ?name } }`;
  assert.deepEqual(await select(query(host.urlOf(whole)), { sources: [storeOf('')] }), ['name=District 1']);
  await assert.rejects(select(query(`file://${whole}`), { sources: [storeOf('')] }), /serviceAllowFileTargets/);
});

it('refuses an update, and can be the source of one', async () => {
  for (const source of [whole, host.urlOf(whole)]) {
    for (const update of ['INSERT DATA { :a :b :c }', 'DELETE WHERE { ?s ?p ?o }', 'DROP ALL']) {
      await assert.rejects(engine.queryVoid(PREFIXES + update, { sources: [source] }), /read-only/);
    }
  }
  const destination = new SpatialStore();
  await engine.queryVoid(`${PREFIXES} INSERT { ?d a :Named } WHERE { ?d :name [] }`, { sources: [whole], destination });
  assert.equal(destination.size, 4);
});

it('is validated as its sources would be', async () => {
  const turtle = `:g a geo:Geometry; geo:asWKT ${wkt('POINT(1')}. :h geo:asWkt "POINT(1 1)".`;
  const [saved, file] = [await validate([await indexOf(turtle)]), await validate([fileOf('bad.ttl', PREFIXES + turtle)])];
  assert.equal(saved.conforms, false);
  assert.deepEqual(saved.findings.map(({ kind }) => kind), file.findings.map(({ kind }) => kind));
});

describe('over HTTP', () => {
  const tileOf = (name, west) => Array.from({ length: 1500 }, (_, i) => `<http://example.org/${name}/${i}> :name "${name} ${Math.sin(i)}";
    a :Spot; geo:hasGeometry [ geo:asWKT ${wkt(`POINT(${west + i % 50 / 5} ${Math.floor(i / 50) / 3})`)} ].`).join('\n');
  const names = `SELECT ?name { ?f a :Spot; :name ?name; geo:hasGeometry/geo:asWKT ?w FILTER(geof:sfWithin(?w, ${box(20.1, 0.1, 20.3, 0.5)})) }`;

  it('of many indexes, only the heads are read of those that a window misses', async () => {
    const paths = await Promise.all(['a', 'b', 'c', 'd'].map((name, i) => indexOf(tileOf(name, 20 * i), {})));
    const tiles = await serveRanges();
    assert.deepEqual(await select(names, { sources: paths.map(tiles.urlOf) }), [`name=b ${Math.sin(51)}`]);
    const counts = paths.map(path => tiles.requests.filter(request => path.endsWith(request.path)).length);
    assert.deepEqual(counts.toSpliced(1, 1), [1, 1, 1]);
    assert.ok(counts[1] > 1);

    // This one's extent is missed too, but it says something of a feature in the window.
    const other = await indexOf(`<http://example.org/b/51> :name "also". :far geo:asWKT ${wkt('POINT(-90 0)')}.`);
    assert.deepEqual(await select(names, { sources: [...paths, other].map(tiles.urlOf) }), ['name=also', `name=b ${Math.sin(51)}`]);
  });

  it('a server without ranges gets one whole download, and the user a warning', async () => {
    const plain = await serveRanges({ takesRanges: false });
    const log = new WarningLogger();
    for (let run = 0; run < 2; run++) {
      assert.deepEqual(await select('SELECT (COUNT(*) AS ?n) { ?s a :Town }', { sources: [plain.urlOf(whole)], log }), ['n=40']);
    }
    assert.equal(plain.requests.length, 1);
    assert.equal(log.warnings.filter(warning => warning.includes('does not take range requests')).length, 1);
  });

  it('a server may give less than it is asked for, or not tell the size', async () => {
    for (const settings of [{ maxLength: 3000 }, { hidesSize: true }]) {
      assert.deepEqual(await select('SELECT (COUNT(*) AS ?n) { ?s a :Town }', { sources: [(await serveRanges(settings)).urlOf(whole)] }), ['n=40']);
    }
  });

  it('a server that refuses is an error, and the next query tries again', async () => {
    const moody = await serveRanges({ status: 403 });
    const context = { sources: [moody.urlOf(whole)] };
    await assert.rejects(select('SELECT * { ?s a :Town }', context), /geordf.*403/);
    moody.settings.status = undefined;
    assert.equal((await select('SELECT * { ?s a :Town }', context)).length, 40);
  });
});

describe('stored boxes that a definition makes stale are not used', () => {
  async function answerAndWarnings(query, sources) {
    const log = new WarningLogger();
    return [await select(query, { sources, log }), log.warnings.filter(warning => warning.includes('build the index again')).length];
  }

  it('a system that was unknown, and then one that is forgotten', async () => {
    const turtle = `:a geo:asWKT ${wkt('<urn:local> POINT(50 4)')}. :b geo:asWKT ${wkt('POINT(4 50)')}.`;
    const before = await indexOf(turtle);
    assert.deepEqual(await answerAndWarnings(within(box(3, 49, 5, 51)), [before]), [['s=b'], 0]);
    registerReferenceSystem('urn:local', { sameAs: 'EPSG:4326' });
    assert.deepEqual(await answerAndWarnings(within(box(3, 49, 5, 51)), [before]), [['s=a', 's=b'], 1]);

    const after = await indexOf(turtle);
    assert.deepEqual(await answerAndWarnings(within(box(3, 49, 5, 51)), [after]), [['s=a', 's=b'], 0]);
    const { stdout, stderr } = await command(after, PREFIXES + within(wkt('<urn:local> POINT(50 4)')), '-t', 'csv');
    assert.equal(stdout, 's\r\nhttp://example.org/a\r\n');
    assert.match(stderr, /build the index again/);
  });

  it('a datum grid', async () => {
    const ontario = 'http://www.opengis.net/def/crs/EPSG/0/4608';
    const sources = [await indexOf([...'abcdefgh'].map((name, i) => `:${name} geo:asWKT ${wkt(`<${ontario}> POINT(45 ${i - 80})`)}.`).join('\n'))];
    const query = within(box(-79.991, 44.9, -79.989, 45.1));
    assert.deepEqual(await answerAndWarnings(query, sources), [[], 0]);
    registerDatumGrid(ontario, ntv2File(6_378_206.4, { west: -90, south: 40, east: -70, north: 50, shiftAt: () => [36, 0] }));
    assert.deepEqual(await answerAndWarnings(query, sources), [['s=a'], 1]);
  });
});

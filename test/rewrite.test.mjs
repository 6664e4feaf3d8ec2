import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Parser } from 'n3';
import { SpatialStore } from 'comunica-sparql-geo';
import { command } from './support/command.mjs';
import { box, engine, fileOf, physicalPlan, PREFIXES, select, storeOf, wkt } from './support/engine.mjs';
import { REGIONS, TOWNS } from './support/towns.mjs';

const spatialStoreOf = trig => new SpatialStore(new Parser().parse(PREFIXES + trig));
const PAIRS = 'r=East t=Cove|r=West t=Ash|r=West t=Bay';
const WITHIN = '?t a :Town. ?r a :Region. ?t geo:sfWithin ?r';

for (const [kind, sourceOf] of Object.entries({ 'a SpatialStore': spatialStoreOf, 'any other store': storeOf })) {
  const assertRows = async (trig, query, expected, context) =>
    assert.equal((await select(query, { sources: [sourceOf(trig)], ...context })).join('|'), expected);

  describe(`relations as properties, in ${kind}`, () => {
    for (const [query, expected] of [
      [`SELECT ?r ?t { ${WITHIN} }`, PAIRS],
      ['SELECT ?x { :Ash geo:sfWithin ?x }', 'x=Ash|x=AshG|x=West|x=WestG'],
      ['SELECT ?x { ?x geo:sfTouches ?x }', ''],
      ['SELECT (COUNT(*) AS ?n) { ?x geo:sfEquals ?x }', 'n=14'],
      ['SELECT * { :Ash geo:sfWithin :West }', ''],
      ['SELECT (COUNT(*) AS ?n) { :Ash geo:sfWithin :West }', 'n=1'],
      ['SELECT (COUNT(*) AS ?n) { :Ash geo:sfWithin :East }', 'n=0'],
      [`SELECT ?t { ?t a :Town; geo:sfWithin ${box(0, 0, 2, 2)} }`, 't=Ash'],
      [`SELECT ?r { ${wkt('POINT(25 5)')} geo:sfWithin ?r. ?r a :Region }`, 'r=Moor'],
      [`SELECT ?t { VALUES ?w { ${box(0, 0, 2, 2)} ${box(14, 4, 16, 6)} } ?t a :Town; geo:sfWithin ?w }`, 't=Ash|t=Cove'],
      [`SELECT ?t { BIND(geof:buffer(${wkt('POINT(1 2)')}, 200, uom:kilometre) AS ?w) ?w geo:sfContains ?t. ?t a :Town }`, 't=Ash'],
      ['SELECT ?t { :EastG geo:asWKT ?w. ?t geo:sfWithin ?w; a :Town }', 't=Cove'],
      [`SELECT (COUNT(*) AS ?n) { ${wkt('POINT(1 1)')} geo:sfWithin ${box(0, 0, 2, 2)} }`, 'n=1'],
      ['SELECT ?t ?r { ?t a :Town OPTIONAL { ?t geo:sfWithin ?r. ?r a :Region } }', `${PAIRS}|t=Dune`],
      ['SELECT ?r { ?r a :Region FILTER NOT EXISTS { ?r geo:sfContains [ a :Town ] } }', 'r=Moor'],
      ['SELECT ?r { ?r a :Region FILTER EXISTS { ?r geo:sfContains :Cove } }', 'r=East'],
      ['SELECT ?t { ?t a :Town MINUS { ?t geo:sfWithin :West } }', 't=Cove|t=Dune'],
      ['SELECT ?n { :Cove geo:sfWithin/:name ?n }', 'n=East'],
      ['SELECT ?t { :West ^geo:sfWithin ?t. ?t a :Town }', 't=Ash|t=Bay'],
      ['SELECT ?r { :West geo:sfTouches+ ?r. ?r a :Region }', 'r=East|r=Moor|r=West'],
      ['SELECT ?r { :West geo:sfTouches? ?r. ?r a :Region }', 'r=East|r=West'],
      ['SELECT ?x { :East (geo:sfContains|geo:sfTouches) ?x. ?x a [] }', 'x=Cove|x=East|x=Moor|x=West'],
      ['SELECT ?p { :Ash ?p :West }', ''],
    ]) {
      it(query, () => assertRows(REGIONS + TOWNS, query, expected));
    }

    it('gives a row once, whether it is stated, derived, or derived from several literals', () => assertRows(
      `${REGIONS} ${TOWNS} :Ash geo:sfWithin :West, :Moor. :AshG geo:asGeoJSON '{"type":"Point","coordinates":[1,1]}'^^geo:geoJSONLiteral.`,
      'SELECT ?r { :Ash geo:sfWithin ?r. ?r a :Region }',
      'r=Moor|r=West',
    ));

    it('prefers the default geometry, in either spelling, and falls back unless told not to', async () => {
      const trig = `${REGIONS} ${TOWNS} :Ash geo:hasDefaultGeometry :CoveG. :Bay geo:defaultGeometry :CoveG. :East geo:hasDefaultGeometry :EastG.`;
      await assertRows(trig, `SELECT ?r ?t { ${WITHIN} }`, 'r=East t=Ash|r=East t=Bay|r=East t=Cove');
      await assertRows(trig, `SELECT ?r ?t { ${WITHIN} }`, 'r=East t=Ash|r=East t=Bay', { geometryFallback: false });
    });

    it('stays within each graph, and follows FROM', async () => {
      const trig = `:all { ${REGIONS} ${TOWNS} } :regions { ${REGIONS} } :towns { ${TOWNS} }`;
      await assertRows(trig, `SELECT ?r ?t { ${WITHIN} }`, '');
      await assertRows(trig, 'SELECT ?g { GRAPH ?g { :Ash geo:sfWithin :West } }', 'g=all');
      await assertRows(trig, `SELECT ?r ?t { GRAPH :all { ${WITHIN} } }`, PAIRS);
      await assertRows(trig, `SELECT ?r ?t FROM :regions FROM :towns { ${WITHIN} }`, PAIRS);
      await assertRows(trig, 'SELECT ?g FROM NAMED :regions { GRAPH ?g { :West geo:sfTouches :East } }', 'g=regions');
    });

    it('is derived in the WHERE of CONSTRUCT and of an update, but not in their templates', async () => {
      const sources = [sourceOf(REGIONS + TOWNS)];
      const quads = await (await engine.queryQuads(`${PREFIXES} CONSTRUCT { ?r geo:sfContains ?t } { ${WITHIN} }`, { sources })).toArray();
      assert.equal(quads.length, 3);
      await engine.queryVoid(`${PREFIXES} INSERT { ?t geo:sfWithin ?r } WHERE { ${WITHIN} }`, { sources });
      assert.equal((await select('SELECT * { ?t geo:sfWithin ?r }', { sources, rewrite: false })).join('|'), PAIRS);
    });

    it('works with entailment in both directions', async () => {
      const trig = `${REGIONS} :spot rdfs:subPropertyOf geo:hasDefaultGeometry. geo:sfWithin rdfs:subPropertyOf :near.
        :Eel :spot [ geo:asWKT ${wkt('POINT(25 5)')} ].`;
      await assertRows(trig, 'SELECT ?r { :Eel :near ?r. ?r a :Region }', 'r=Moor', { entailment: 'rdfs' });
      await assertRows(trig, 'SELECT ?r { :Eel geo:sfWithin ?r }', '');
    });

    it('sees an update of the schema in the next query, and in the next operation', async () => {
      const context = { sources: [sourceOf(TOWNS)], entailment: 'rdfs' };
      assert.deepEqual(await select('SELECT * { ?x a :Place }', context), []);
      await engine.queryVoid(`${PREFIXES} INSERT DATA { :Town rdfs:subClassOf :Place }; INSERT { ?x :seen 1 } WHERE { ?x a :Place }`, context);
      assert.equal((await select('SELECT * { ?x a :Place; :seen 1 }', context)).length, 4);
    });

    it('plans into an index', async () => {
      assert.match(await physicalPlan(`SELECT * { ${WITHIN} }`, { sources: [sourceOf(REGIONS + TOWNS)] }), /spatial-(?:join|index)/);
    });
  });

  describe(`alignments, in ${kind}`, () => {
    const [pos, locn] = ['http://www.w3.org/2003/01/geo/wgs84_pos#', 'http://www.w3.org/ns/locn#'];
    const ordnance = 'http://data.ordnancesurvey.co.uk/ontology/geometry/';
    for (const [vocabulary, trig] of Object.entries({
      'Basic Geo': `:x <${pos}lat> "5"; <${pos}long> 15.0.`,
      'Basic Geo with a location': `:x <${pos}location> [ <${pos}lat_long> "5,15" ].`,
      'schema.org': ':x <https://schema.org/geo> [ <https://schema.org/latitude> 5e0; <https://schema.org/longitude> 15 ].',
      'schema.org over http': ':x <http://schema.org/latitude> 5; <http://schema.org/longitude> 15.',
      'a box of schema.org': ':x <https://schema.org/geo> [ <https://schema.org/box> "4 14 6 16" ].',
      'a polygon of schema.org': ':x <http://schema.org/geo> [ <http://schema.org/polygon> " 4,14 4,16\\n6, 16 4,14 " ].',
      'a line of schema.org': ':x <https://schema.org/geo> [ <https://schema.org/line> "4 14 6 16" ].',
      'Ordnance Survey': `:x <${ordnance}extent> [ <${ordnance}asWKT> "POINT (15 5)" ].`,
      'Wikidata': `:x <http://www.wikidata.org/prop/direct/P625> ${wkt('Point(15 5)')}.`,
      'LOCN': `:x <${locn}geometry> [ geo:asWKT ${wkt('POINT(15 5)')} ].`,
      'LOCN with a literal': `:x <${locn}geometry> ${wkt('POINT(15 5)')}.`,
      'NeoGeo': `:x <http://geovocab.org/geometry#geometry> [ <${pos}lat> 5; <${pos}long> 15 ].`,
      'NeoGeo relations': ':x <http://geovocab.org/spatial#PP> :East.',
    })) {
      it(vocabulary, async () => {
        await assertRows(`${REGIONS} ${trig}`, 'SELECT ?r { :x geo:sfWithin ?r. ?r a :Region }', 'r=East', { alignments: true });
        await assertRows(`${REGIONS} ${trig}`, 'SELECT ?r { :x geo:sfWithin ?r }', '');
      });
    }

    it('answer patterns too, and leave out what is false', async () => {
      const trig = `:x <${pos}lat> 5; <${pos}long> 15; <http://www.wikidata.org/prop/direct/P131> :y.`;
      await assertRows(trig, 'SELECT ?w { :x geo:hasGeometry/geo:asWKT ?w }', 'w=POINT(15 5)', { alignments: true });
      await assertRows(trig, 'SELECT * { ?x geo:sfContains :y }', '', { alignments: true });
    });
  });
}

it('a pattern that the schema does not touch is planned as without entailment', async () => {
  const [query, sources] = ['SELECT * { ?t :people ?n }', [spatialStoreOf(`${TOWNS} :Town rdfs:subClassOf :Place.`)]];
  assert.equal(await physicalPlan(query, { sources, entailment: 'rdfs' }), await physicalPlan(query, { sources }));
});

it('a misspelt switch is refused', async () => {
  await assert.rejects(select('SELECT * { ?s ?p ?o }', { sources: [storeOf('')], entailment: 'RDFS' }), /entailment must be "none" or "rdfs"/);
});

it('the command has the switches, and says when entailment would give results', async () => {
  const file = fileOf('typed.ttl', `${PREFIXES} ${REGIONS} ${TOWNS} :Town rdfs:subClassOf geo:Feature.`);
  const ask = (where, ...flags) => command(file, `${PREFIXES} SELECT ?x { ${where} }`, '-t', 'text/csv', ...flags);
  const within = '?x geo:sfWithin :East; a :Town';
  const [hinted, entailed, empty, ...others] = await Promise.all([
    ask('?x a geo:Feature; :people 40'),
    ask('?x a geo:Feature; :people 40', '--entailment', 'rdfs'),
    ask('?x a geo:Feature; :people 41'),
    ...[[], ['--no-rewrite'], ['--no-geometryFallback']].map(flags => ask(within, ...flags)),
  ]);
  assert.match(hinted.stderr, /--entailment rdfs/);
  assert.deepEqual([entailed.stdout.includes('Dune'), entailed.stderr, empty.stderr], [true, '', '']);
  assert.deepEqual(others.map(({ stdout }) => stdout.includes('Cove')), [true, false, false]);
});

it('compares only the geometries of those that a filter beside the relation lets through', async () => {
  const data = `:land geo:asWKT ${box(0, 0, 9, 9)}. :sea geo:asWKT ${box(20, 0, 29, 9)}. :land a :Area. :sea a :Area.
    :big :size 9; geo:asWKT ${wkt('POINT(1 1)')}. :small :size 1; geo:asWKT ${wkt('POINT(21 1)')}. :both :size 1, 8; geo:asWKT ${wkt('POINT(2 2)')}.`;
  const context = { sources: [spatialStoreOf(data)] };
  const inner = '?c :size ?n; geo:sfWithin ?a FILTER(?n > 5 && ?c != ?a && RAND() < 2)';
  const optional = `SELECT ?a ?c ?n { ?a a :Area OPTIONAL { ${inner} } }`;
  assert.deepEqual(await select(optional, context), ['a=land c=big n=9', 'a=land c=both n=8', 'a=sea']);
  assert.deepEqual(await select(`SELECT ?a { ?a a :Area FILTER NOT EXISTS { ${inner} } }`, context), ['a=sea']);
  assert.deepEqual(await select(`SELECT ?n { VALUES ?n { 1 8 } FILTER EXISTS { ${inner} } }`, context), ['n=8']);
  assert.match(await physicalPlan(optional, { ...context, '@comunica-sparql-geo/planner:rules': [] }), /filter\(\?n_\d > 5\)/);
});

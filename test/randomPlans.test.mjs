// The optimizer and the store against plain plans over a plain store, and the engine against Comunica's own operators.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { QueryEngine, SpatialStore } from 'comunica-sparql-geo';
import fc from 'fast-check';
import { Parser } from 'n3';
import { stockEngine } from '../bench/dist/stock.js';
import { check } from './support/arbitraries.mjs';
import { engine, PREFIXES, select, storeOf, wkt } from './support/engine.mjs';
import { geometry, spatialQuery, things } from './support/spatialQueries.mjs';

const unplanned = new QueryEngine();
// Without the actor that hands queries to the planner, Comunica's own operators evaluate them.
const { bus } = unplanned.actorInitQuery.mediatorQueryProcess.bus.actors.find(actor => actor.mediatorQueryOperation).mediatorOptimizeQueryOperation;
assert.ok(bus.unsubscribe(bus.actors.find(actor => actor.name.endsWith('#geosparql-shield'))));

const WITHOUT_RULES = { '@comunica-sparql-geo/planner:rules': [] };

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const spatialStoreOf = trig => new SpatialStore(new Parser().parse(PREFIXES + trig));

it('spatial queries give the same rows with planning and the store as without them', () => {
  return check(fc.asyncProperty(things, fc.noBias(spatialQuery), async (triples, text) => {
    // The index must follow changes, so it is built before some are made.
    const sources = [spatialStoreOf(`${triples.slice(1).join(' ')} :gone a :A, :B; :n 0; :at ${wkt('POINT(1 1)')}.`)];
    await select(text, { sources });
    await engine.queryVoid(`${PREFIXES} DELETE WHERE { :gone ?p ?o }; INSERT DATA { ${triples[0]} }`, { sources });
    assert.deepEqual(await select(text, { sources }), await select(text, { sources: [storeOf(triples.join(' '))], ...WITHOUT_RULES }));
  }), 120);
});

/** Each row is a group and a value, which may be missing. VALUES keeps their order, on which ties and rounding depend. */
const valuesOf = value => fc.array(fc.tuple(fc.nat(3), fc.oneof({ arbitrary: value, weight: 12 }, oneOf('UNDEF'))), { minLength: 3, maxLength: 10 })
  .map(rows => `VALUES (?g ?v) { ${rows.map(row => `(${row.join(' ')})`).join(' ')} }`);

it('aggregates of numbers are those of Comunica\'s aggregators', () => {
  const value = fc.oneof(
    { arbitrary: oneOf('1', '2', '-3', '02', '9007199254740991', '-9007199254740990'), weight: 10 },
    { arbitrary: oneOf('2.0', '0.1', '0.2', '2e0', '1.1e-7', '1e308'), weight: 5 },
    oneOf('"a"', '"2"^^xsd:float', '"INF"^^xsd:double', '1e999'),
  );
  // No factor is zero, as that makes NaN of an infinity, and SPARQL gives NaN no place in the order.
  const argument = oneOf('?v', 'DISTINCT ?v', '?v / 3', 'DISTINCT ABS(?v)', '?v * (?g + 1)', 'COALESCE(?v, 0)', '1');
  return check(fc.asyncProperty(valuesOf(fc.noBias(value)), argument, async (values, arg) => {
    // COUNT is left out, as Comunica's does not pass over an error.
    const aggregates = ['SUM', 'AVG', 'MIN', 'MAX'].map(name => `(${name}(${arg}) AS ?${name}) (DATATYPE(?${name}) AS ?${name}type)`);
    const text = `SELECT ?g ${aggregates.join(' ')} { ${values} :s :p ?o } GROUP BY ?g`;
    assert.deepEqual(await select(text, { sources: [spatialStoreOf(':s :p :o.')] }), await select(text, { sources: [storeOf(':s :p :o.')] }, unplanned));
  }), 200);
});

it('an ill-formed number costs only its own group its average', async () => {
  const sources = [spatialStoreOf(':a :n "x"^^xsd:integer. :b :n 1, 2.')];
  assert.deepEqual(await select('SELECT ?s (AVG(?n) AS ?mean) { ?s :n ?n } GROUP BY ?s', { sources }), ['mean=1.5 s=b', 's=a']);
});

it('ext:isValid is false for a kept literal that cannot be read', async () => {
  const sources = [spatialStoreOf(`:a :at ${wkt('POINT(1')}. :b :at ${wkt('POINT(1 1)')}.`)];
  assert.deepEqual(await select('SELECT ?s { ?s :at ?w FILTER(!<http://rdf.useekm.com/ext#isValid>(?w)) }', { sources }), ['s=a']);
});

it('functions and aggregates give the same on kept geometries as on their text', () => {
  const value = fc.oneof({ arbitrary: fc.noBias(geometry), weight: 8 }, oneOf('"POINT(1 2)"', ':a', '\'{"type":"Point","coordinates":[1,3]}\'^^geo:geoJSONLiteral'));
  const known = { geometry: ['?v', '?w'], unit: ['uom:metre', '?v'], system: ['<http://www.opengis.net/def/crs/EPSG/0/4326>'], pattern: ['"T********"'] };
  const call = fc.tuple(oneOf(...FUNCTIONS.values()), fc.nat(3)).map(([{ iri, parameters, isAggregate }, form]) => {
    const args = parameters.map(({ name }, i) => known[name]?.[name === 'unit' ? Number(form === 0) : Math.min(i, known[name].length - 1)] ?? '1');
    const first = ['?v', '?v', 'DISTINCT ?v', 'geof:envelope(?v)'][form];
    return `<${iri}>(${isAggregate ? [first, ...args.slice(1)] : args})`;
  });
  const aggregate = call.filter(text => text.includes('/agg'));
  return check(fc.asyncProperty(valuesOf(value), value, fc.noBias(fc.oneof(call, call, aggregate)), async (values, stored, expression) => {
    const text = `SELECT ?g (${expression} AS ?r) { ${values} :s :p ?w } ${expression.includes('/agg') ? 'GROUP BY ?g' : ''}`;
    const trig = `:s :p ${stored}.`;
    assert.deepEqual(await select(text, { sources: [spatialStoreOf(trig)] }), await select(text, { sources: [storeOf(trig)] }, unplanned));
  }), 300);
});

it('queries without GeoSPARQL give the rows of stock Comunica', () => {
  const stock = stockEngine();
  const [thing, property, variable] = [oneOf(':a', ':b', ':c'), oneOf(':p', ':q'), oneOf('?x', '?y', '?z')];
  // Capitals are left out, as stock Comunica compares strings by locale.
  const value = oneOf('1', '2', '3', '2.0', '02', '1e0', '"a"', '"b"', '"a"@en', 'true', '"x"^^xsd:integer');
  const data = fc.array(fc.tuple(oneOf('', '', '', ':g', ':h'), thing, property, fc.oneof(thing, value)), { minLength: 10, maxLength: 24 })
    .map(quads => quads.map(([graph, ...triple]) => `${graph} { ${triple.join(' ')} }`).join('\n'));
  // Repeated paths are left out, as stock Comunica sometimes hangs on a join with one.
  const pattern = fc.tuple(fc.oneof(variable, variable, thing), fc.oneof(property, property, oneOf('?p', ':p/:q', '^:p')), fc.oneof(variable, variable, value))
    .map(terms => `${terms.join(' ')} .`);
  const expression = fc.tuple(variable, fc.oneof(variable, value), oneOf('<', '>=', '=', '!='), fc.nat(7)).map(([v, w, op, form]) => [
    `${v} ${op} ${w}`,
    `${v} + 1 ${op} ${w}`,
    `!BOUND(${v}) || ${v} ${op} ${w}`,
    `isLiteral(${v}) && !sameTerm(${v}, ${w})`,
    `${v} IN (${w}, :a)`,
    `IF(${v} ${op} ${w}, ${v}, COALESCE(${w}, 0))`,
    `STR(${v}) ${op} "a"`,
    v,
  ][form]);
  const group = fc.tuple(pattern, pattern, pattern, expression, fc.nat(9)).map(([p, q, r, e, form]) => [
    `${p} ${q}`,
    `${p} ${q} FILTER(${e})`,
    `${p} OPTIONAL { ${q} FILTER(${e}) }`,
    `${p} OPTIONAL { ${q} } OPTIONAL { ${r} } FILTER(${e})`,
    `{ ${p} } UNION { ${q} } ${r}`,
    `${p} BIND(${e} AS ?e)`,
    `GRAPH ?g { ${p} } ${q}`,
    `${p} { SELECT DISTINCT ?x { ${q} } }`,
    `${p} MINUS { ${q} } FILTER NOT EXISTS { ${r} }`,
    `VALUES ?x { :a 1 UNDEF } ${p} { ${q} FILTER(${e}) }`,
  ][form]);
  const query = fc.tuple(group, fc.nat(4)).map(([where, form]) => [
    `SELECT * { ${where} }`,
    `SELECT DISTINCT ?x ?y { ${where} }`,
    `SELECT ?x (COUNT(DISTINCT ?y) AS ?c) (SUM(?y) + 0 AS ?s) { ${where} } GROUP BY ?x`,
    `SELECT (COUNT(*) AS ?c) { ${where} }`,
    `SELECT ?y { ${where} FILTER(isNumeric(?y) && ?y > 0) } ORDER BY DESC(?y) STR(?y) LIMIT 2`,
  ][form]);

  return check(fc.asyncProperty(data, fc.noBias(query), async (trig, text) => {
    assert.deepEqual(await select(text, { sources: [spatialStoreOf(trig)] }), await select(text, { sources: [storeOf(trig)] }, stock));
  }), 300);
});

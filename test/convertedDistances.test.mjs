// A distance that is converted or rounded still finds its rows through an index.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { physicalPlan, select, wkt } from './support/engine.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';

const scattered = i => wkt(`POINT(${((i * 7919) % 1000) / 2000} ${50 + ((i * 104_729) % 997) / 2000})`);
const places = `${repeat(400, i => `:p${i} :at ${scattered(i)}.`)} ${repeat(4, i => `:h${i} :home ${scattered(500 + 31 * i)}; :name "h${i}".`)}`;
const stores = [places, `${places} :bad :at ${wkt('POINT(')}.`].map(data => [spatialStoreOf(data)]);

const DISTANCE = 'geof:metricDistance(?v, ?w)';
const STEPS = ['# / 1000', '# * 0.000621', '3 * #', '# - 700', '0.5 + #', 'ROUND(#)', 'FLOOR(#)', 'CEIL(#)', 'xsd:integer(#)', 'xsd:decimal(#)'];
const keyOf = steps => steps.reduce((inner, step) => `(${step.replace('#', inner)})`, DISTANCE);
const FORMS = [
  key => `SELECT ?h (MIN(${key}) AS ?m) (SAMPLE(?n) AS ?name) { ?h :home ?v; :name ?n. ?p :at ?w } GROUP BY ?h`,
  key => `SELECT ?h (MIN(?d) AS ?m) { ?h :home ?v. ?p :at ?w BIND(${key} AS ?d) FILTER(?d > 0) } GROUP BY ?h`,
  key => `SELECT ?p ?d { :h1 :home ?v. ?p :at ?w BIND(${key} AS ?d) } ORDER BY ?d DESC(?p) LIMIT 7`,
  key => `SELECT ?h ?p { ?h :home ?v. ?p :at ?w FILTER(${key} <= 3) }`,
  key => `SELECT ?h ?p { ?h :home ?v. ?p :at ?w FILTER(!(${key} > 1500)) }`,
  key => `SELECT ?h ?p { VALUES ?m { 2 3000 -1e20 "NaN"^^xsd:double "INF"^^xsd:double "x" } ?h :home ?v. ?p :at ?w FILTER(!(ABS(${key} - ?m) > 300)) }`,
  key => `SELECT ?h ?p { VALUES ?m { 0 1e20 "-INF"^^xsd:double } ?h :home ?v. ?p :at ?w FILTER(?m + ${key} <= ?m) }`,
  key => `SELECT (MAX(?n) AS ?last) (COUNT(DISTINCT ?h) AS ?homes) (MIN(${key}) AS ?m) { ?h :home ?v; :name ?n. ?p :at ?w }`,
  key => `SELECT ?h (MAX(?p) AS ?last) (MIN(${key}) AS ?m) { ?h :home ?v. ?p :at ?w } GROUP BY ?h`,
  key => `SELECT ?h ?p { VALUES ?limit { 2 4.5 "x" } ?h :home ?v. ?p :at ?w FILTER(?limit >= ${key}) }`,
  key => `SELECT ?h (MIN(?d / 2) AS ?m) { ?h :home ?v. ?p :at ?w BIND(${key} AS ?d) } GROUP BY ?h`,
];

it('the rows are those of a plan without an index', () => {
  const step = fc.constantFrom(...STEPS, '# / 1000', '0 - #', '# * -2', '# * 0', '1000 / (# + 1)');
  const parts = [fc.array(step, { minLength: 1, maxLength: 3 }), fc.constantFrom(...FORMS), fc.constantFrom(...stores)];
  return check(fc.asyncProperty(...parts.map(fc.noBias), async (steps, form, sources) => {
    const query = form(keyOf(steps));
    assert.deepEqual(await select(query, { sources }), await select(query, { sources, '@comunica-sparql-geo/planner:rules': [] }));
  }), 200);
});

it('the nearest are searched for after each such step, and not after one that turns the order round', async () => {
  const isSearched = async step => (await physicalPlan(FORMS[0](keyOf([step])), { sources: stores[0] })).includes('nearest(');
  for (const step of STEPS) {
    assert.ok(await isSearched(step), step);
  }
  assert.equal(await isSearched('0 - #'), false);
});

it('the nearest are searched for beside aggregates of the other side that ignore repeats', async () => {
  const planOf = other => physicalPlan(`SELECT (${other} AS ?x) (MIN(${DISTANCE}) AS ?m) { ?h :home ?v; :name ?n. ?p :at ?w }`, { sources: stores[0] });
  assert.match(await planOf('MAX(?n)'), /nearest\(/);
  assert.doesNotMatch(await planOf('COUNT(?n)'), /nearest\(/);
});

it('a bound on a rounded distance uses an index', async () => {
  assert.match(await physicalPlan(FORMS[3](keyOf(['# / 1000', 'ROUND(#)'])), { sources: stores[0] }), /spatial-(index|join)/);
});

// A search for the nearest whose far side is OPTIONAL uses an index, and gives the rows that comparing all pairs does.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { physicalPlan, select, wkt } from './support/engine.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';

const scattered = i => wkt(`POINT(${((i * 7919) % 1000) / 2000} ${50 + ((i * 104_729) % 997) / 2000})`);
const places = repeat(400, i => `:p${i} :at ${scattered(i)}; :kind ${i % 3} ${i % 50 === 0 ? '; :open true' : ''}.`)
  + repeat(5, i => `:h${i} :home ${scattered(500 + 31 * i)}; :wants ${i}.`);
const stores = ['', `:bad :at ${wkt('POINT(')}; :kind 1.`, `:lost :home ${wkt('POINT(')}; :wants 1. :none :wants 2.`]
  .map(extra => [spatialStoreOf(places + extra)]);

const DISTANCE = 'geof:metricDistance(?v, ?w)';
const HOME = '?h :home ?v; :wants ?n.';
const PLACE = '?p :at ?w; :kind ?k FILTER(?k - ?n > -1)';
/** Each binds the distance to ?d, and says whether only the nearest matches matter. */
const PATTERNS = new Map([
  [`${HOME} OPTIONAL { ${PLACE} } BIND(${DISTANCE} AS ?d)`, true],
  [`${HOME} OPTIONAL { ${PLACE} } BIND(${DISTANCE} AS ?metres) BIND(ROUND(?metres / 1000) AS ?d)`, true],
  [`?h :wants ?n OPTIONAL { ?h :home ?v. ${PLACE} BIND(${DISTANCE} AS ?d) }`, true],
  [`${HOME} OPTIONAL { ${PLACE} FILTER(?p != :p7) } ?h :wants ?again BIND(${DISTANCE} AS ?d)`, true],
  [`${HOME} OPTIONAL { ${PLACE} } BIND(${DISTANCE} AS ?d) FILTER(!BOUND(?d) || ?d > 9000)`, false],
  [`${HOME} OPTIONAL { ${PLACE} } ?h :wants ?again BIND(${DISTANCE} AS ?d) FILTER(?d > 9000)`, false],
  [`${HOME} OPTIONAL { ${PLACE} } BIND(COALESCE(${DISTANCE}, 1e9) AS ?d) FILTER(?d > 9000)`, false],
  [`${HOME} OPTIONAL { ${PLACE} } ?p :open true BIND(${DISTANCE} AS ?d)`, false],
  [`${HOME} OPTIONAL { ${PLACE} } BIND(${DISTANCE} AS ?d) BIND(?p AS ?q) MINUS { ?q :kind 1 }`, false],
  [`?h :wants ?n OPTIONAL { ${PLACE} } OPTIONAL { ?h :home ?v } BIND(${DISTANCE} AS ?d)`, false],
]);
const FORMS = [
  'SELECT ?h (MIN(?d) AS ?m) { # } GROUP BY ?h',
  'SELECT ?h (MIN(?d / 10) AS ?m) (SAMPLE(?n) AS ?kind) { # } GROUP BY ?h',
  `SELECT ?h (MIN(${DISTANCE}) AS ?m) { # } GROUP BY ?h`,
  'SELECT ?h (MIN(?d) AS ?m) (MAX(?p) AS ?last) { # } GROUP BY ?h',
  'SELECT ?p (MIN(?d) AS ?m) { # } GROUP BY ?p',
  'SELECT (MIN(?d) AS ?m) { # }',
  'SELECT ?h ?p ?d { # } ORDER BY ?d ?h ?p LIMIT 6',
  'SELECT DISTINCT ?d { # } ORDER BY ?d LIMIT 6',
];

it('the rows are those of a plan without rules', () => {
  const parts = [[...PATTERNS.keys()], FORMS, stores].map(choices => fc.noBias(fc.constantFrom(...choices)));
  return check(fc.asyncProperty(...parts, async (pattern, form, sources) => {
    const query = form.replace('#', pattern);
    assert.deepEqual(await select(query, { sources }), await select(query, { sources, '@comunica-sparql-geo/planner:rules': [] }));
  }), 250);
});

it('the nearest are searched for where nothing else looks at the matches', async () => {
  for (const [pattern, isSearched] of PATTERNS) {
    const plan = await physicalPlan(FORMS[0].replace('#', pattern), { sources: stores[0] });
    assert.equal(/left-join[^]*nearest\(/.test(plan), isSearched, pattern);
  }
});

it('an OPTIONAL becomes a join where a filter needs what is computed from it', async () => {
  const planOf = key => physicalPlan(`SELECT * { ${HOME} OPTIONAL { ${PLACE} } ?h :wants ?m BIND(${key} AS ?d) FILTER(?d < 900) }`, { sources: stores[0] });
  assert.doesNotMatch(await planOf(DISTANCE), /left-join/);
  assert.match(await planOf(`COALESCE(${DISTANCE}, 0)`), /left-join/);
});

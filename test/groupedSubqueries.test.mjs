// A subquery that is joined on what it groups by computes only the groups that are asked for.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { physicalPlan, select, wkt } from './support/engine.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';

const data = repeat(300, i => `:s${i} :at ${wkt(`POINT(${i % 17 / 100} ${i % 23 / 100})`)}; :kind ${i % 7}; :size ${i}, ${i % 5}; :next :s${(i * i) % 310}.`);
const sources = [spatialStoreOf(`${data} :s1 :tag "a", "b". :s2 :tag "a". :s305 :tag "c". :g { :s1 :size 9; :tag "g" } :h { :s1 :size 8 }`)];

const SUBQUERIES = [
  'SELECT ?s (SUM(?x) AS ?n) { ?s :size ?x } GROUP BY ?s',
  'SELECT ?s ?k (COUNT(DISTINCT *) AS ?n) { ?s :kind ?k; :size ?x } GROUP BY ?s ?k HAVING(MAX(?x) > 1)',
  'SELECT ?s (COUNT(?t) + 1 AS ?n) { ?s :kind ?k OPTIONAL { ?t :next ?s } } GROUP BY ?s',
  'SELECT ?s (MIN(geof:metricDistance(?v, ?w)) AS ?n) { ?s :at ?v. ?t :at ?w; :kind 3 FILTER(?s != ?t) } GROUP BY ?s',
  'SELECT ?s (COUNT(*) AS ?n) { { ?s :size ?x } UNION { ?t :next ?s } MINUS { ?s :kind 2 } } GROUP BY ?s',
  'SELECT DISTINCT ?s (SUM(?x) AS ?n) { ?s :size ?x } GROUP BY ?s ORDER BY DESC(?n)',
  'SELECT DISTINCT ?s (COUNT(*) AS ?n) { ?s :size ?x } GROUP BY ?s ?x',
  'SELECT DISTINCT ?s ?n { ?s :size ?n } ORDER BY ?n',
  'SELECT ?s (COUNT(*) AS ?n) { ?t :size ?x OPTIONAL { ?t :next ?s; :kind 1 } } GROUP BY ?s',
  'SELECT ?s (COUNT(*) AS ?n) { ?s :size ?x { ?t :tag ?g FILTER(!BOUND(?s)) } } GROUP BY ?s',
  'SELECT ?s (COUNT(*) AS ?n) { { SELECT * { ?s :size ?x } ORDER BY DESC(?s) ?x LIMIT 580 } } GROUP BY ?s',
  'SELECT ?s (SUM(?x) AS ?n) { ?s :size ?x } GROUP BY ?s ORDER BY DESC(?n) ?s LIMIT 298',
  'SELECT (SUM(?x) AS ?n) { ?s :size ?x } GROUP BY ?s HAVING(?s != :s2)',
  'SELECT ?k (MAX(?x) AS ?n) { ?s :kind ?k; :size ?x } GROUP BY ?k',
  'SELECT (MAX(?x) AS ?n) { ?s :size ?x } HAVING(false)',
];
const FORMS = [
  '?s :tag ?tag { # }',
  '?s :tag ?tag OPTIONAL { # }',
  '?s :tag ?tag; :kind ?k; :size ?n { # }',
  '?s :tag ?tag MINUS { # }',
  '?s :tag ?tag FILTER EXISTS { # }',
  'VALUES ?s { :s1 :s1 :s305 7 UNDEF } { # }',
  '{ ?s :tag "a" } UNION { ?s :tag ?tag } { # }',
  '?o :tag ?tag FILTER NOT EXISTS { ?o :next ?s { # } }',
  'GRAPH ?graph { ?s :size ?size { # } }',
  '{ # } FILTER(STRENDS(STR(?s), "1"))',
  '{ # } FILTER(!BOUND(?s) || ?s = :s2)',
];
const queryOf = (form, subquery) => `SELECT * { ${form.replace('#', subquery)} }`;

it('the rows are those of a plan without rules', () => {
  const parts = [FORMS, SUBQUERIES].map(choices => fc.noBias(fc.constantFrom(...choices)));
  return check(fc.asyncProperty(...parts, async (form, subquery) => {
    const query = queryOf(form, subquery);
    assert.deepEqual(await select(query, { sources }), await select(query, { sources, '@comunica-sparql-geo/planner:rules': [] }));
  }), 250);
});

it('the keys are passed in from a join and from an OPTIONAL', async () => {
  for (const query of FORMS.slice(0, 2).flatMap(form => SUBQUERIES.slice(0, 6).map(subquery => queryOf(form, subquery)))) {
    assert.match(await physicalPlan(query, { sources }), /hash-join\(for each \?s\)/, query);
  }
});

it('a filter on a key is applied before grouping', async () => {
  assert.match(await physicalPlan(queryOf(FORMS[9], SUBQUERIES[0]), { sources }), /group\(.*\n.*filter\(strends/);
});

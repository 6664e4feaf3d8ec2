// From its second scan on, a large property is read from columns that the store keeps. No query may change them.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { select } from './support/engine.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';

const data = `${repeat(5000, i => `:s${i} a :${i % 4 === 0 ? 'Odd' : 'Thing'}; :v ${i % 97 === 0 ? `"x${i}"` : (i * 7919) % 1300}.`)}
  :s1 :v :s1. :g { ${repeat(50, i => `:s${i} a :Thing; :v -${i}.`)} }`;
const used = { sources: [spatialStoreOf(data)] };

it('a store that has been scanned before gives the rows of a new one', () => {
  const pattern = fc.constantFrom(
    '?s :v ?v',
    '?s a :Thing; :v ?v',
    '?s a :Odd OPTIONAL { ?s :v ?v FILTER(?v > 600) }',
    '?s :v ?s',
    'GRAPH ?g { ?s :v ?v }',
    'VALUES ?p { :v } ?s ?p ?v',
    'VALUES ?v { :Thing :absent } ?s a ?v',
    '?s :v ?v FILTER EXISTS { ?t a :Thing }',
    '?s :v ?w BIND(?w + 1 AS ?v) FILTER(?w * 2 != 10)',
  );
  const form = fc.constantFrom(
    body => `SELECT (COUNT(*) AS ?n) (SUM(?v) AS ?sum) (MIN(?v) AS ?min) { ${body} FILTER(COALESCE(?v < 900, false)) }`,
    body => `SELECT ?s ?v { ${body} } ORDER BY DESC(?v) ?s LIMIT 30 OFFSET 400`,
    body => `SELECT DISTINCT ?v { ${body} }`,
    body => `SELECT (COUNT(*) AS ?n) { { SELECT ?s { ${body} } LIMIT 77 } }`,
  );
  return check(fc.asyncProperty(pattern, form, async (body, queryOf) => {
    assert.deepEqual(await select(queryOf(body), used), await select(queryOf(body), { sources: [spatialStoreOf(data)] }));
  }), 50);
});

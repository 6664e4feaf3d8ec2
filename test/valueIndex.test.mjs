// The value index and the paging of sorts against plans that have neither.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { SpatialStore } from 'comunica-sparql-geo';
import fc from 'fast-check';
import { Parser } from 'n3';
import { check } from './support/arbitraries.mjs';
import { engine, physicalPlan, PREFIXES, select } from './support/engine.mjs';
import { indexOf, TINY } from './support/savedIndex.mjs';

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const text = fc.array(oneOf('a', 'a', 'b', 'B', ' ', 'é', 'Ж', '語', '\uFF21', '😀', '😁', 'aaaaa'), { maxLength: 4 }).map(parts => parts.join(''));
const oddity = oneOf(':iri', '"a"^^xsd:token', '"aé"@de', '"x"^^xsd:integer', 'true', '7', '"NaN"^^xsd:double');
const VALUES = {
  strings: text.map(value => `"${value}"`),
  labels: text.map(value => `"${value}"@en`),
  numbers: fc.tuple(fc.integer({ min: -200, max: 200 }), oneOf('', '.0', '.5', 'e0')).map(parts => parts.join('')),
};

async function rowsOf(query, context) {
  const rows = await (await engine.queryBindings(PREFIXES + query, context)).toArray();
  return rows.map(row => row.get('s').value);
}

for (const [kind, value] of Object.entries(VALUES)) {
  const items = fc.sample(fc.noBias(fc.oneof({ arbitrary: value, weight: 30 }, oddity)), { seed: 7, numRuns: 900 });
  const turtle = items.map((item, i) => `:s${i} :v ${item}.`).join('\n');
  const sources = [new SpatialStore(new Parser().parse(PREFIXES + turtle))];
  const saved = { sources: [await indexOf(turtle, { ...TINY, leafRows: 40 })] };
  const plain = { sources, '@comunica-sparql-geo/planner:rules': [] };

  it(`a range of ${kind} has the rows that a scan finds`, async () => {
    const condition = fc.tuple(value, value, text, oneOf('', '?', '*b', '{0}', '|b'), fc.nat(7)).map(([a, b, start, rest, form]) => [
      `?v >= ${a} && ?v < ${b}`,
      `${a} > ?v`,
      `?v = ${a}`,
      `STRSTARTS(?v, "${start}")`,
      `STRSTARTS(STR(?v), "${start}") && ?v <= ${b}`,
      `REGEX(?v, "^${start}a${rest}")`,
      `STR(?v) = "${start}"`,
      `STR(${a}) = STR(?v)`,
    ][form]);
    const indexed = [0, 0];
    await check(fc.asyncProperty(fc.noBias(condition), async (filter) => {
      const query = `SELECT ?s { ?s :v ?v FILTER(${filter}) }`;
      const expected = (await rowsOf(query, plain)).sort();
      for (const [i, context] of [{ sources }, saved].entries()) {
        assert.deepEqual((await rowsOf(query, context)).sort(), expected);
        indexed[i] += (await physicalPlan(query, context)).includes('value-range') ? 1 : 0;
      }
    }), 70);
    assert.ok(Math.min(...indexed) > 5);
  });

  it(`a join on the order of ${kind} has the rows that comparing all pairs gives`, async () => {
    const condition = oneOf('?v > ?a', '?a >= ?v', '?v >= ?a && ?b > ?v', '?v < ?a + 3 && ?v > ?a - 3', '?v <= ?a && ?v < ?b', '?v > COALESCE(?a * 2, ?b)');
    const form = oneOf('?s :v ?v FILTER(#)', 'FILTER NOT EXISTS { ?t :v ?v FILTER(#) }', 'OPTIONAL { ?t :v ?v FILTER(#) }');
    const row = fc.tuple(fc.oneof(value, value, oddity), value).map(([a, b]) => `(${a} ${b})`);
    let indexed = 0;
    await check(fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 4 }), condition, form, async (rows, test, body) => {
      const query = `SELECT ?a ?b ?s ?t { VALUES (?a ?b) { ${rows.join(' ')} } ${body.replace('#', test)} }`;
      const expected = await select(query, plain);
      assert.deepEqual(await select(query, { sources }), expected);
      assert.deepEqual(await select(query, saved), expected);
      indexed += Number((await physicalPlan(query, { sources })).includes('value-join'));
    }), 25);
    assert.equal(indexed > 5, kind !== 'labels');
  });

  it(`a page of sorted ${kind} is that of the whole sort`, () => {
    const page = fc.tuple(oneOf('?v', 'DESC(?v)', 'STR(?v)', 'DESC(-?v)'), oneOf(0, 3, 257, 300, 600, 895, 900, 2000), oneOf(1, 10, 400));
    return check(fc.asyncProperty(page, async ([key, offset, limit]) => {
      const query = `SELECT ?s { ?s :v ?v } ORDER BY ${key} ?s OFFSET ${offset} LIMIT ${limit}`;
      const expected = await rowsOf(query, plain);
      assert.deepEqual(await rowsOf(query, { sources }), expected);
      assert.deepEqual(await rowsOf(query, saved), expected);
    }), 30);
  });
}

// A FILTER with `=` between two parts of a join is a hash join, and gives the rows that comparing all pairs does.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { physicalPlan, select, wkt } from './support/engine.mjs';
import { spatialStoreOf } from './support/plans.mjs';

const typed = (type, ...texts) => texts.map(text => `"${text}"^^xsd:${type}`);
const TERMS = [
  ...['0', '-0.0', '1', '1.0', '1e0', '2.5', '9007199254740993', '9007199254740992', '9007199254740992e0', 'true', 'false'],
  ...typed('integer', '01', '', 'x', '0x1', '1.0'),
  ...typed('byte', '1'),
  ...typed('float', '2.5', 'NaN', 'INF'),
  ...typed('double', 'NaN', 'INF', ' 1'),
  ...typed('boolean', '1', 'maybe'),
  ...['""', '"1"', '"a"', '"A"', '"a"@en', '"a"@EN', '"a"@de', '"a"@en--ltr', '"http://example.org/a"', ':a', ':b', '_:x', '"a"^^:type', '"1"^^:type'],
  ...typed('token', 'a', ''),
  ...typed('anyURI', 'a'),
  ...typed('date', '2020-01-01', '2020-01-01Z', '2020-01-02+24:00', '0900-01-01Z', '0900-01-01+00:00', '2020-02-30', '2020-03-01'),
  ...typed('dateTime', '2020-01-01T00:00:00', '2020-01-01T00:00:00Z', '2020-01-01T01:00:00+01:00', '2019-12-31T24:00:00Z', '2020-01-01'),
  ...typed('dateTimeStamp', '2020-01-01T00:00:00Z'),
  ...typed('time', '10:00:00Z', '11:00:00+01:00'),
  ...typed('duration', 'PT60M', 'P0Y'),
  ...typed('dayTimeDuration', 'PT1H', 'P0D'),
  ...typed('yearMonthDuration', 'P0M'),
  ...typed('gYear', '2020'),
  ...[wkt('POINT(1 1)'), wkt('POINT (1 1)'), '<<( :a :b 1 )>>', '<<( :a :b 1.0 )>>'],
];

const storeOf = (left, right) => spatialStoreOf([...left.map((term, i) => `:l${i} :x ${term}.`), ...right.map((term, i) => `:r${i} :y ${term}.`)].join('\n'));
const withoutRules = sources => ({ sources, '@comunica-sparql-geo/planner:rules': [] });

it('every two terms are joined if they are equal', async () => {
  // A far side with a value that has no key is not hashed at all, so each term is tried there alone too.
  for (const right of [TERMS, ...TERMS.map(term => [term, term])]) {
    for (const sources of [[storeOf(TERMS, right)], [storeOf(right, TERMS)]]) {
      const query = 'SELECT ?l ?r { ?l :x ?a. ?r :y ?b FILTER(?a = ?b) }';
      assert.match(await physicalPlan(query, { sources }), /equality-key/);
      assert.deepEqual(await select(query, { sources }), await select(query, withoutRules(sources)), right[0]);
    }
  }
});

it('so are computed values, under OPTIONAL and EXISTS too', () => {
  const side = name => fc.constantFrom(name, `STR(${name})`, `LCASE(STR(${name}))`, `${name} + 1`, `DATATYPE(${name})`, `COALESCE(${name} * 2, "a")`);
  const condition = fc.tuple(side('?a'), side('?b'), fc.constantFrom('# = $', '$ = #', 'sameTerm(#, $)', '# = $ && isLiteral(?a) = isLiteral(?b)'))
    .map(([a, b, form]) => form.replace('#', a).replace('$', b));
  const form = fc.constantFrom(
    'SELECT * { ?l :x ?a. ?r :y ?b FILTER(#) }',
    'SELECT ?l ?r { ?l :x ?a OPTIONAL { ?r :y ?b FILTER(#) } }',
    'SELECT ?l { ?l :x ?a FILTER NOT EXISTS { ?r :y ?b FILTER(#) } }',
    'SELECT ?l ?r { ?l :x ?c. ?r :y ?b OPTIONAL { ?l :x ?a FILTER(isLiteral(?a)) } FILTER(#) }',
    'SELECT ?l ?r { { ?l :x ?c. ?r :y ?b OPTIONAL { ?l :x ?a FILTER(isIRI(?a)) } FILTER(#) } ?l :x ?a }',
    'SELECT ?l { ?l :x ?c OPTIONAL { ?l :x ?a FILTER(isLiteral(?a)) } FILTER EXISTS { ?r :y ?b FILTER(#) } }',
    'SELECT (COUNT(DISTINCT *) AS ?n) { ?l :x ?a. { ?r :y ?b } UNION { ?r :x ?b } FILTER(#) }',
  );
  const terms = fc.array(fc.noBias(fc.constantFrom(...TERMS)), { minLength: 3, maxLength: 20 });
  return check(fc.asyncProperty(terms, terms, fc.noBias(condition), fc.noBias(form), async (left, right, test, text) => {
    const sources = [storeOf(left, right)];
    const query = text.replace('#', test);
    assert.deepEqual(await select(query, { sources }), await select(query, withoutRules(sources)));
  }), 150);
});

it('the body of an EXISTS is hashed too', async () => {
  const query = 'SELECT ?l { ?l :x ?a FILTER NOT EXISTS { ?r :y ?b FILTER(STR(?a) = STR(?b)) } }';
  assert.match(await physicalPlan(query, { sources: [storeOf(TERMS, TERMS)] }), /equality-key/);
});

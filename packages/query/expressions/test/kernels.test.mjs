// The kernels against stock Comunica on seeded rows, and fixed examples where they differ from it on purpose.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { LoggerVoid } from '@comunica/logger-void';
import fc from 'fast-check';
import { termToId } from 'n3';
import { stockEngine } from '../../../../bench/dist/stock.js';
import { shapes } from '../../../../test/support/arbitraries.mjs';
import { engine, PREFIXES, storeOf, wkt } from '../../../../test/support/engine.mjs';
import { spatialStoreOf } from '../../../../test/support/plans.mjs';

const stock = stockEngine();

const seed = Number(process.env.SEED ?? 20_261);
const sample = (arbitrary, count) => fc.sample(fc.noBias(arbitrary), { seed, numRuns: Number(process.env.RUNS ?? count) });
const typed = (type, ...texts) => texts.map(text => `"${text}"^^xsd:${type}`);
const pairsOf = terms => terms.flatMap(a => terms.map(b => [a, b]));
const show = term => term && termToId(term).replace('http://www.w3.org/2001/XMLSchema#', 'xsd:').replace('http://example.org/', ':');

const NUMBERS = [
  ...['0', '1', '-2', '1.0', '2.5', '-0.5', '1e0', '-2.5e0'],
  ...typed('integer', '01', '+3'),
  ...typed('byte', '2'),
  ...typed('float', '2.5'),
  ...typed('double', 'NaN', 'INF', '-INF', '0'),
];
const TEXTS = ['""', '"a"', '"ab"', '"1"', '"a"@en', '"a"@de', '""@en', ...typed('token', 'a'), ...typed('anyURI', 'a')];
const INSTANTS = [
  ...typed('date', '2020-01-01', '2020-01-01Z', '2020-01-02+14:00', '0900-01-01Z'),
  ...typed('dateTime', '2020-01-01T00:00:00', '2020-01-01T00:00:00Z', '2020-01-01T01:00:00+01:00', '2019-12-31T20:30:00.5-03:30', '2019-12-31T24:00:00Z'),
];
const OTHERS = [
  ...typed('boolean', 'true', 'false', '1'),
  ...typed('dayTimeDuration', 'PT1H', 'P1D'),
  ...typed('yearMonthDuration', 'P1Y'),
  ...typed('time', '10:00:00Z', '09:00:00-02:00'),
  ...[':iri', ':other', '"a"^^:type', '"b"^^:type'],
  wkt('POINT(1 1)'),
];
const TERMS = [...NUMBERS, ...TEXTS, ...INSTANTS, ...OTHERS];
/** With these, Comunica departs from the specification in some functions, and ends the query in arithmetic. */
const ILL_TYPED = [...typed('boolean', 'maybe'), ...typed('integer', 'x'), ...typed('date', 'today')];

const number = fc.oneof(
  fc.constantFrom(...NUMBERS),
  fc.integer({ min: -1000, max: 1000 }).map(String),
  fc.integer({ min: -1e6, max: 1e6 }).map(digits => (digits / 1000).toFixed(3)),
  fc.integer({ min: -1e9, max: 1e9 }).map(digits => (digits / 7e6).toExponential()),
  fc.integer({ min: -999, max: 999 }).map(digits => typed('float', digits / 10)[0]),
);
const anyTerm = fc.constantFrom(...TERMS);

async function rowsOf(query, context, by = engine) {
  return (await by.queryBindings(PREFIXES + query, context)).toArray();
}

/** For each row of terms, taken as ?a, ?b and ?c, the value of each expression. An error gives undefined. */
async function evaluate(expressions, rows, by = engine) {
  const names = [...'abc'].slice(0, rows[0].length);
  const data = rows.map((terms, i) => `:r${i} ${terms.map((term, j) => `:${names[j]} ${term}`).join('; ')} .`).join('\n');
  const query = `SELECT ?row ${expressions.map((expression, i) => `(${expression} AS ?x${i})`).join(' ')} { ?row ${names.map(name => `:${name} ?${name}`).join('; ')} }`;
  const found = await rowsOf(query, { sources: [by === engine ? spatialStoreOf(data) : storeOf(data)] }, by);
  const byRow = new Map(found.map(row => [show(row.get('row')), expressions.map((_, i) => show(row.get(`x${i}`)))]));
  return rows.map((_, i) => byRow.get(`:r${i}`));
}

function assertSameValues(expressions, rows, actual, expected) {
  const differences = rows.flatMap((terms, row) => expressions.flatMap((expression, i) =>
    actual[row][i] === expected[row][i] ? [] : [`${expression} of ${terms.join(', ')} is ${actual[row][i]}, not ${expected[row][i]}`]));
  assert.deepEqual(differences.slice(0, 25), []);
  assert.deepEqual(expressions.filter((_, i) => expected.every(values => values[i] === undefined)), [], 'these fail in every row');
}

async function assertAgreement(expressions, rows) {
  assertSameValues(expressions, rows, await evaluate(expressions, rows), await evaluate(expressions, rows, stock));
}

async function assertValues(examples) {
  const [values] = await evaluate(Object.keys(examples), [['0']]);
  assert.deepEqual(Object.fromEntries(Object.keys(examples).map((expression, i) => [expression, values[i]])), examples);
}

const TRUE = '"true"^^xsd:boolean';
const FALSE = '"false"^^xsd:boolean';

describe('arithmetic', () => {
  const operands = fc.oneof({ arbitrary: fc.tuple(number, number), weight: 3 }, { arbitrary: fc.tuple(anyTerm, anyTerm), weight: 1 });

  it('promotes types, rounds and fails as Comunica does', () => assertAgreement(
    ['?a + ?b', '?a - ?b', '?a * ?b', '?a / ?b', '(?a + ?b) * ?a - ?b'],
    sample(operands, 200).filter(([, b]) => !/^-?0(\.0+)?$/.test(b)),
  ));

  it('rounds a product or a quotient as it does when that is computed first', async () => {
    const nearSteps = fc.tuple(fc.integer({ min: -300, max: 300 }), fc.constantFrom('0.1', '0.05', '1e-1', '0.3', '10', '100'))
      .map(([steps, size]) => [(steps / 200).toFixed(3), size]);
    const rounded = wrap => ['FLOOR', 'CEIL', 'ROUND'].flatMap(name => ['?a * ?b', '?a / ?b'].map(operation => `${name}(${wrap(operation)})`));
    const rows = [...sample(operands, 200), ...sample(nearSteps, 400)];
    const expressions = rounded(operation => operation);
    assertSameValues(expressions, rows, await evaluate(expressions, rows), await evaluate(rounded(operation => `COALESCE(${operation})`), rows));
  });

  it('has Comunica\'s functions of one number, and its casts', () => assertAgreement(
    ['-?a', '+?a', 'ABS(?a)', 'FLOOR(?a)', 'CEIL(?a)', 'ROUND(?a)', 'xsd:integer(?a)', 'xsd:decimal(?a)', 'xsd:double(?a)'],
    [...TERMS, ...ILL_TYPED, ...sample(number, 40)].map(term => [term]),
  ));

  it('leaves dates and durations to Comunica, in a column that also has numbers', () => assertAgreement(
    ['?a + ?b', '?a - ?b'],
    pairsOf(['1', INSTANTS[1], INSTANTS[5], ...typed('dayTimeDuration', 'P1D')]),
  ));

  it('divides by zero only in floating point, and keeps the digits of a small quotient', () => assertValues({
    '1 / 0': undefined,
    '1.5 / 0': undefined,
    '1 / 0.0': undefined,
    '-1e0 / 0': '"-INF"^^xsd:double',
    '0 / 0e0': '"NaN"^^xsd:double',
    '1e-30 / 4': '"2.5E-31"^^xsd:double',
    '1e0 / 3e12 = 3.3333333333333334e-13': TRUE,
  }));

  it('fails for an ill-typed number, as an empty one is', () => assertValues({
    '"x"^^xsd:integer + 1e0': undefined,
    'isNumeric("x"^^xsd:integer)': FALSE,
    '""^^xsd:integer + 1': undefined,
    '" "^^xsd:double < 1': undefined,
    'ABS(""^^xsd:decimal)': undefined,
    'isNumeric(""^^xsd:integer)': FALSE,
  }));
});

describe('comparisons', () => {
  const operators = ['<', '<=', '>', '>=', '=', '!='].map(operator => `?a ${operator} ?b`);

  for (const [name, terms] of Object.entries({ numbers: NUMBERS, texts: TEXTS, instants: INSTANTS })) {
    it(`of ${name} agree with Comunica`, () => assertAgreement(operators, pairsOf(terms)));
  }

  it('with a constant number agree with Comunica', async () => {
    const withConstants = ['1', '2.5e0', '"NaN"^^xsd:double', '"INF"^^xsd:double'].flatMap(constant => operators.map(text => text.replace('?b', constant)));
    for (const terms of [NUMBERS.filter(term => !term.includes('NaN')), [...NUMBERS, '"a"']]) {
      await assertAgreement(withConstants, terms.map(term => [term]));
    }
  });

  it('of any terms agree with Comunica', () => assertAgreement(
    ['?a < ?b', '?a = ?b', '?a != ?b', 'sameTerm(?a, ?b)', '?a IN (?b, 1)', '?a NOT IN (?b, :iri)'],
    [...sample(fc.tuple(anyTerm, anyTerm), 200), ...TERMS.map(term => [term, term]), ...pairsOf([...ILL_TYPED, '1', 'true'])],
  ));

  it('tell the kind of a term as Comunica does', () => assertAgreement(
    ['isIRI(?a)', 'isBlank(?a)', 'isLiteral(?a)', 'isNumeric(?a)', 'isTriple(?a)'],
    [...TERMS, '[]'].map(term => [term]),
  ));

  it('tell integers apart that round to one double', async () => {
    await assertValues({
      '622236750694711295 = 622236750694711296': FALSE,
      '622236750694711295 = "+622236750694711295"^^xsd:long': TRUE,
      '622236750694711295 < 622236750694711296': TRUE,
      '-9007199254740993 < -9007199254740992': TRUE,
      '9007199254740993 IN (1, 9007199254740992)': FALSE,
      '9007199254740993 IN (1, 9007199254740993)': TRUE,
      '9007199254740993 = 9007199254740992e0': TRUE,
    });
    const ascending = ['-1000000000000000001', '-999999999999999999', '5', '999999999999999999', '1000000000000000000', '1000000000000000001'];
    const context = { sources: [spatialStoreOf(`:s :n ${ascending.toReversed().join(', ')}.`)] };
    const valuesOf = async query => (await rowsOf(query, context)).map(row => row.get('n').value);
    assert.deepEqual(await valuesOf('SELECT ?n { ?s :n ?n } ORDER BY ?n'), ascending);
    assert.deepEqual(await valuesOf('SELECT (MAX(?m) AS ?n) { ?s :n ?m }'), [ascending[5]]);
    assert.deepEqual(await valuesOf('SELECT ?n { ?s :n ?n FILTER(?n > 999999999999999999) } ORDER BY ?n LIMIT 1'), [ascending[4]]);
  });

  it('order strings by code point', () => assertValues({
    '"B" < "a"': TRUE,
    '"é" > "z"': TRUE,
    '"\uFFFD" < "𝄞"': TRUE,
    '"a" <= "A"': FALSE,
    '"B" < "a"^^xsd:token': TRUE,
  }));
});

describe('the effective boolean value', () => {
  it('is Comunica\'s for each kind of term', () => assertAgreement(['!?a', 'IF(?a, 1, 2)', '!(?a + 0)', '!STR(?a)'], [...TERMS, ...ILL_TYPED].map(term => [term])));

  it('passes errors through the connectives as Comunica does', () => assertAgreement(
    ['?a && ?b', '?a || ?b', 'COALESCE(!?a, ?b)'],
    pairsOf(['true', 'false', '0', '"a"', '""', ':iri']),
  ));
});

describe('strings', () => {
  const letters = maxLength => fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'B', 'ß', '𝄞'), maxLength });
  const text = maxLength => fc.tuple(letters(maxLength), fc.constantFrom('', '', '', '@en', '@en', '@de', '^^xsd:token')).map(([value, tag]) => `"${value}"${tag}`);
  const mostly = arbitrary => fc.oneof({ arbitrary, weight: 7 }, { arbitrary: anyTerm, weight: 1 });

  it('of one argument agree with Comunica', () => assertAgreement(
    ['STR(?a)', 'LANG(?a)', 'DATATYPE(?a)', 'LCASE(?a)', 'UCASE(?a)', 'STRLEN(?a)'],
    [...TERMS, ...sample(text(5), 60)].map(term => [term]),
  ));

  it('of two arguments agree with Comunica', () => assertAgreement(
    [...['CONCAT', 'STRSTARTS', 'STRENDS', 'CONTAINS'].map(name => `${name}(?a, ?b)`), 'STR(STRBEFORE(?a, ?b))', 'STR(STRAFTER(?a, ?b))'],
    sample(fc.tuple(mostly(text(5)), mostly(text(1))), 200),
  ));

  for (const tag of ['', '@en']) {
    it(`that are all ${tag || 'simple'} give with constants what they give with variables`, async () => {
      const calls = part => [
        ...['STRSTARTS', 'STRENDS', 'CONTAINS', 'STRBEFORE', 'STRAFTER', 'CONCAT', 'REGEX'].map(name => `${name}(?a, ${part})`),
        ...['LCASE(?a)', 'UCASE(?a)', 'STR(?a)', 'SUBSTR(?a, 2)', 'SUBSTR(?a, 0, 3)'].flatMap(call => [`${call} = ${part}`, `${call} != ${part}`, `${call} < ${part}`]),
        `REPLACE(?a, ${part}, "[$&]")`,
        `REGEX(?a, ${part}, "i")`,
        `STRLEN(CONCAT(?a, ${part}, UCASE(?a)))`,
      ].map(call => `COALESCE(${call}, "error")`);
      for (const part of ['"a"', '""', '"𝄞"', '"ab"@en', '"a"@de', '"("', '1']) {
        const rows = sample(letters(4), 30).map(value => [`"${value}"${tag}`, part]);
        // One row of another type sends all rows down the general path.
        const general = await evaluate(calls('?b'), [...rows, ['"a"@nl', part]]);
        assertSameValues(calls(part), rows, await evaluate(calls(part), rows), general.slice(0, -1));
      }
    });
  }

  it('that are computed are the same terms as those that are stored or written', async () => {
    const query = `SELECT ?k (COUNT(*) AS ?n) { { ?s :p ?l BIND(LCASE(?l) AS ?k) } UNION { ?s :p ?k } UNION { VALUES ?k { "b" } } } GROUP BY ?k ORDER BY ?k`;
    const rows = await rowsOf(query, { sources: [spatialStoreOf(':s :p "A", "a", "B". :t :p "B".')] });
    assert.deepEqual(rows.map(row => `${row.get('k').value} ${row.get('n').value}`), ['A 1', 'B 2', 'a 3', 'b 3']);
  });

  it('are cut as Comunica cuts them', () => {
    const position = fc.constantFrom('1', '2', '3', '9', '1.5', '"1"');
    return assertAgreement(['SUBSTR(?a, ?b)', 'SUBSTR(?a, ?b, ?c)'], sample(fc.tuple(mostly(text(5)), position, position), 150));
  });

  it('match the patterns that they match in Comunica', () => {
    const pattern = fc.constantFrom('""', '"^a"', '"b$"', '"^.$"', '"a b"', '"[ab]{2}"', '"A|ß"', '"a"@en');
    const flags = fc.constantFrom('""', '"i"', '"s"', '"im"', '"x"', '"q"');
    return assertAgreement(['REGEX(?a, ?b)', 'REGEX(?a, ?b, ?c)'], sample(fc.tuple(mostly(text(4)), pattern, flags), 150));
  });

  it('match the languages that they match in Comunica', () => assertAgreement(
    ['LANGMATCHES(?a, ?b)'],
    pairsOf(['""', '"*"', '"en"', '"EN"', '"en-GB"', '"eng"', '"de"', '1']).filter(([tag]) => tag !== '"*"'),
  ));

  it('follow the specification where Comunica does not', () => assertValues({
    'STRBEFORE("ab"@en, "a")': '""@en',
    'SUBSTR("12345", 0, 3)': '"12"',
    'SUBSTR("12345", -3, 5)': '"1"',
    'SUBSTR("1𝄞345"@en, -1)': '"1𝄞345"@en',
    'SUBSTR("12345", 5, -3)': '""',
    'SUBSTR("12345", 2, 0)': '""',
    'ENCODE_FOR_URI("Salem (Ohio)*\'é!~")': '"Salem%20%28Ohio%29%2A%27%C3%A9%21~"',
    'STRBEFORE("ab"@en, "b")': '"a"@en',
    'STRBEFORE("ab"@en, "c")': '""',
    'STRAFTER("ab"@en, "b")': '""@en',
    'STR("PT60M"^^xsd:dayTimeDuration)': '"PT60M"',
    'DATATYPE("x"^^xsd:integer)': 'xsd:integer',
    'LANG("x"^^xsd:integer)': '""',
    'LANGMATCHES("*", "en")': FALSE,
  }));

  it('take a bad regular expression as an error in each row, and warn once', async () => {
    const warnings = [];
    const log = Object.assign(new LoggerVoid(), { warn: message => warnings.push(message) });
    const rows = await rowsOf('SELECT ?x { VALUES ?p { "(" "a" "[" } BIND(REGEX("a", ?p) AS ?x) }', { sources: [spatialStoreOf('')], log });
    assert.deepEqual(rows.map(row => show(row.get('x'))), [undefined, TRUE, undefined]);
    assert.equal(warnings.filter(message => message.includes('REGEX failed')).length, 1);
  });
});

describe('aggregates', () => {
  /** The values are in the query, so that both engines add them in the same order. */
  async function aggregate(calls, groups, by = engine) {
    const rows = groups.flatMap((terms, i) => terms.map(term => `(${i} ${term})`));
    const query = `SELECT ?g ${calls.map((call, i) => `(${call} AS ?x${i})`).join(' ')} { VALUES (?g ?a) { ${rows.join(' ')} } } GROUP BY ?g ORDER BY ?g`;
    const found = await rowsOf(query, { sources: [by === engine ? spatialStoreOf('') : storeOf('')] }, by);
    return found.map(row => calls.map((_, i) => show(row.get(`x${i}`))));
  }

  async function assertAggregatesAgree(calls, groups) {
    assertSameValues(calls, groups, await aggregate(calls, groups), await aggregate(calls, groups, stock));
  }

  const groupsOf = (term, count) => sample(fc.array(term, { minLength: 1, maxLength: 5 }), count);

  it('of numbers agree with Comunica', () => assertAggregatesAgree(
    ['SUM(?a)', 'AVG(?a)', 'SUM(DISTINCT ?a)', 'AVG(?a * 2)', 'MIN(?a)', 'MAX(?a)'],
    groupsOf(number.filter(term => !term.includes('NaN')), 40),
  ));

  it('of any terms agree with Comunica', () => assertAggregatesAgree(
    ['COUNT(?a)', 'COUNT(DISTINCT ?a)', 'COUNT(*)', 'COUNT(DISTINCT *)', 'SAMPLE(?a)', 'GROUP_CONCAT(STR(?a); SEPARATOR = "|")'],
    groupsOf(fc.oneof(anyTerm, fc.constantFrom('1', '1.0')), 25),
  ));

  const calls = ['SUM(?a + 0)', 'AVG(?a + 0)', 'MIN(?a + 0)', 'MAX(?a + 0)', 'GROUP_CONCAT(?a + 0)', 'COUNT(?a + 0)', 'SAMPLE(?a + 0)'];
  const [one, two, three, four] = typed('integer', 1, 2, 3, 4);

  it('skip a row whose variable is unbound', async () => {
    assert.deepEqual(await aggregate(calls, [['UNDEF', '1', '3']]), [[four, '"2.0"^^xsd:decimal', one, three, '"1 3"', two, one]]);
  });

  it('are unbound after any other error in their group, except for COUNT and SAMPLE', async () => {
    const [failed, spared] = await aggregate(calls, [['"x"', '1', '3'], ['1']]);
    assert.deepEqual(failed, [undefined, undefined, undefined, undefined, undefined, two, one]);
    assert.deepEqual(spared, [one, '"1.0"^^xsd:decimal', one, one, '"1"', one, one]);
  });

  it('of stored points are those of the same points as computed terms', async () => {
    const coordinate = fc.integer({ min: -800, max: 800 }).map(tenths => tenths / 10);
    const point = fc.tuple(coordinate, coordinate).map(([x, y]) => `POINT(${x} ${y})`);
    const other = fc.constantFrom('POINT(1 1)', 'POINT EMPTY', 'POINT Z(1 2 3)', 'LINESTRING(0 0, 1 2)', 'POINT(', '<http://www.opengis.net/def/crs/EPSG/0/3857> POINT(9 9)');
    const groups = groupsOf(fc.oneof({ arbitrary: point, weight: 4 }, other).map(text => wkt(text)), 80);
    const over = argument => ['aggBoundingBox', 'aggCentroid'].map(name => `geof:${name}(${argument})`);
    assertSameValues(over('?a'), groups, await aggregate(over('?a'), groups), await aggregate(over('STRDT(STR(?a), geo:wktLiteral)'), groups));
  });

  it('take the centroid of points alone as they do beside an empty line', async () => {
    const point = fc.tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -80, max: 80 })).map(([x, y]) => wkt(`POINT(${x / 7} ${y / 7})`));
    const groups = groupsOf(point, 40);
    const call = ['geof:aggCentroid(?a)'];
    assertSameValues(call, groups, await aggregate(call, groups), await aggregate(call, groups.map(terms => [...terms, wkt('LINESTRING EMPTY')])));
  });

  it('take the least and greatest of IRIs, but no sum', async () => {
    assert.deepEqual(await aggregate(['MIN(?a)', 'MAX(?a)', 'SUM(?a)'], [[':b', ':a', ':c'], ['1', ':a']]), [[':a', ':c', undefined], [':a', one, undefined]]);
  });
});

describe('the order of ORDER BY', () => {
  const terms = [...TERMS, ...ILL_TYPED, '"B"', '"é"', '"\uFFFD"', '"𝄞"', 'UNDEF', '<<( :a :b 2 )>>', '<<( :a :b 10 )>>', '<<( :a :b -1 )>>', '<<( :a :a "x" )>>'];
  const context = () => ({ sources: [spatialStoreOf('')] });
  const tableOf = (variables, indexes) => `VALUES (${variables}) { ${indexes.map(i => `(${i} ${terms[i]})`).join(' ')} }`;
  const indexes = [...terms.keys()];

  async function sorted(given, keys) {
    return (await rowsOf(`SELECT ?i { ${tableOf('?i ?a', given)} } ORDER BY ${keys}`, context())).map(row => Number(row.get('i').value));
  }

  it('is total: it does not depend on the order of the input, and DESC reverses it', async () => {
    const order = await sorted(indexes, '?a ?i');
    for (const some of sample(fc.shuffledSubarray(indexes, { minLength: 2 }), 15)) {
      assert.deepEqual(await sorted(some, '?a ?i'), order.filter(i => some.includes(i)));
    }
    assert.deepEqual(await sorted(indexes, 'DESC(?a) DESC(?i)'), order.toReversed());
  });

  it('agrees with < wherever that holds', async () => {
    const order = await sorted(indexes, '?a ?i');
    const reversedTies = await sorted(indexes, '?a DESC(?i)');
    const rows = await rowsOf(`SELECT ?i ?j { ${tableOf('?i ?a', indexes)} ${tableOf('?j ?b', indexes)} FILTER(?a < ?b) }`, context());
    const pairs = rows.map(row => ['i', 'j'].map(name => Number(row.get(name).value)));
    assert.ok(pairs.length > 100);
    const misplaced = pairs.filter(([i, j]) => [order, reversedTies].some(list => list.indexOf(i) > list.indexOf(j)));
    assert.deepEqual(misplaced.map(([i, j]) => `${terms[i]} < ${terms[j]}`), []);
  });

  it('has unbound values, IRIs, strings by code point, and triples, in that order', async () => {
    const expected = ['UNDEF', ':iri', '"B"', '"a"', '"é"', '"\uFFFD"', '"𝄞"', '<<( :a :a "x" )>>', '<<( :a :b -1 )>>', '<<( :a :b 2 )>>', '<<( :a :b 10 )>>'];
    const order = await sorted(expected.map(term => terms.indexOf(term)).reverse(), '?a');
    assert.deepEqual(order.map(i => terms[i]), expected);
  });
});

describe('geometries', () => {
  const geometry = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom('', '', '', '<http://www.opengis.net/def/crs/EPSG/0/4326> '), shapes({ step: 0.1 }).any).map(parts => parts.join('')) },
    { weight: 1, arbitrary: fc.constantFrom(
      'POINT Z(0.1 0.2 3)',
      'LINESTRING M(0 0 1, 0.3 0.3 2)',
      'POINT(179.9 0)',
      'POINT(0 95)',
      'POINT(1',
      '<http://www.opengis.net/def/crs/EPSG/0/3857> POLYGON((0 0, 50000 0, 0 50000, 0 0))',
      '<http://example.org/moon> POINT(0.1 0.1)',
    ) },
  ).map(wkt);

  it('give the same in a nested call as when they are written and read again', async () => {
    const mercator = '<http://www.opengis.net/def/crs/EPSG/0/3857>';
    const calls = ['envelope(?a)', 'centroid(?a)', 'boundary(?a)', 'convexHull(?a)', 'intersection(?a, ?b)', 'union(?a, ?b)', 'geometryN(?a, 1)'];
    const inner = [...calls, `transform(?a, ${mercator})`].map(call => `geof:${call}`);
    const nested = value => [
      `geof:sfWithin(${value}, ?b)`,
      // A length may differ in its last digit.
      `ROUND(1000 * geof:metricLength(${value}))`,
      `geof:difference(${value}, ?b)`,
      `geof:geometryType(${value})`,
      `geof:coordinateDimension(${value})`,
      `geof:isSimple(${value})`,
      `sameTerm(${value}, ?a)`,
    ];
    const rows = sample(fc.tuple(geometry, geometry), 12);
    const expressions = inner.flatMap(nested);
    const readAgain = inner.flatMap(call => nested(`STRDT(STR(${call}), geo:wktLiteral)`));
    assertSameValues(expressions, rows, await evaluate(expressions, rows), await evaluate(readAgain, rows));
  });

  it('give the same in a comparison of their distance as when the distance is computed first', async () => {
    const limit = fc.oneof(fc.integer({ min: 0, max: 60_000 }).map(String), fc.constantFrom('0', '-1', '"x"', ...typed('double', 'NaN', 'INF')));
    const comparisons = (metres, degrees) => [
      ...['<', '<=', '>', '>=', '=', '!='].map(operator => `${metres} ${operator} ?c`),
      `?c > ${metres}`,
      `${degrees} <= ?c / 100000`,
      // The limit is the distance itself, which no bound can decide.
      `${metres} < COALESCE(geof:metricDistance(?a, ?b))`,
      `${metres} <= COALESCE(geof:metricDistance(?a, ?b))`,
    ];
    const distances = ['geof:metricDistance(?a, ?b)', 'geof:distance(?a, ?b, <http://www.opengis.net/def/uom/OGC/1.0/degree>)'];
    const rows = sample(fc.tuple(geometry, geometry, limit), 60);
    const expressions = comparisons(...distances);
    // COALESCE hides the call from the kernel.
    assertSameValues(expressions, rows, await evaluate(expressions, rows), await evaluate(comparisons(...distances.map(call => `COALESCE(${call})`)), rows));
  });

  it('give the same on the bare coordinates of points as on their objects', async () => {
    const ordinate = fc.integer({ min: -1, max: 7 }).map(steps => steps / 10);
    const point = fc.oneof(
      { weight: 8, arbitrary: fc.tuple(fc.constantFrom('POINT', 'POINT', 'Point'), ordinate, ordinate).map(([name, x, y]) => wkt(`${name}(${x} ${y})`)) },
      { weight: 1, arbitrary: fc.constantFrom('POINT(0 90)', 'POINT(190 -0)', 'POINT(1000 0)', 'POINT(-179.7 -0.2)', 'POINT EMPTY').map(wkt) },
      { weight: 1, arbitrary: geometry },
    );
    const inSystem = (value, code) => `geof:transform(${value}, <http://www.opengis.net/def/crs/EPSG/0/${code}>)`;
    const calls = (a, b) => [
      ...['sfWithin', 'sfContains', 'sfDisjoint', 'sfTouches', 'sfEquals', 'ehInside', 'rcc8dc', 'metricDistance'].flatMap(name =>
        [`geof:${name}(${a}, ${b})`, `geof:${name}(${b}, ${a})`, `geof:${name}(${inSystem(a, 3857)}, ${inSystem(b, 3857)})`]),
      `geof:relate(${a}, ${b}, "FF0FFF212")`,
      `geof:distance(${a}, ${b}, uom:degree)`,
      `geof:metricDistance(${a}, ${b}) < 30000`,
      ...[3857, 3035, 4326, 4807].flatMap(code => [inSystem(a, code), `geof:minX(${inSystem(a, code)})`, `geof:maxY(${inSystem(a, code)})`]),
      `COALESCE(${inSystem(a, 3857)}, ${b})`,
      ...['minX', 'maxX', 'minY', 'maxY'].map(name => `geof:${name}(${a})`),
    ];
    const expressions = calls('?a', '?b');
    // A computed literal is never taken as a point.
    const asObjects = calls(...['?a', '?b'].map(name => `STRDT(STR(${name}), DATATYPE(${name}))`));
    const geoJson = '\'{"type": "Point", "coordinates": [0.1, 0.2]}\'^^geo:geoJSONLiteral';
    for (const rows of [sample(fc.tuple(point, fc.oneof(point, geometry, geometry)), 300), [[geoJson, geoJson], [wkt('POINT(1 1)'), geoJson]]]) {
      assertSameValues(expressions, rows, await evaluate(expressions, rows), await evaluate(asObjects, rows));
    }
  });
});

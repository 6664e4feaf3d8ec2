// The parser for plain queries against the full one. SEED and RUNS in the environment explore further.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { toAlgebra } from '@traqula/algebra-sparql-1-2';
import { Parser } from '@traqula/parser-sparql-1-2';
import fc from 'fast-check';
import { DataFactory } from 'rdf-data-factory';
import { Generator } from '../../../../test/algebra/generate.mjs';
import { check } from '../../../../test/support/arbitraries.mjs';
import { applyEdits } from '../dist/edits.js';
import { parsePlainQuery } from '../dist/plain/parsePlainQuery.js';
import { nameEdits } from '../dist/spellOutNames.js';

const dataFactory = new DataFactory();
const parser = new Parser();
const prefixes = { '': 'http://example.org/', 'xsd': 'http://www.w3.org/2001/XMLSchema#' };

const PLAIN = [
  'PREFIX e: <http://e.org/> PREFIX e.x: <urn:x:> SELECT * WHERE { ?s e:p ?o , 1 , -2.50 ; a e.x:C ; ?p "a" , "b"@en-GB , \'c\' ^^ xsd:token , true . }',
  'select distinct ?s $o { ?s :a / ^ :b / ( :c | :d / :e ) * / :f + / :g ? ?o . ?o ^ ( :a / :b ) ?var0 ; } order by ?s desc ( ?o ) limit 5 offset 2',
  'SELECT ?a ( COUNT ( * ) AS ?n ) ( SUM ( DISTINCT ?b * 2 ) / COUNT ( * ) AS ?m ) { ?a :p / :q ?b } GROUP BY ?a HAVING ( MIN ( ?b ) > 1 ) ORDER BY ( MAX ( ?b ) )',
  'SELECT ?x ( AVG ( ?p ) AS ?s ) { ?c :p ?p } GROUP BY ( FLOOR ( :f ( ?p ) / 5 ) AS ?x ) ?c OFFSET 1 LIMIT 0',
  'SELECT * { ?a :p ?b FILTER ( ?a = 1 || ?b < 2 && ! BOUND ( ?c ) || - ?a + 2 * ?b - 3 / ?c >= 4 ) ?b :q ?c . FILTER REGEX ( STR ( ?c ) , "^a" , "i" ) . }',
  'SELECT * { VALUES ?t { :A 1 "x" } ?a a ?t OPTIONAL { ?a :p ?b FILTER ( ?b IN ( 1 , 2 ) && ?a NOT IN ( :x ) ) } MINUS { ?a :q ?z } BIND ( ?b AS ?c ) }',
  'SELECT ?a { { ?a :p ?b } UNION { ?a :q ?b { } } UNION { { ?a :r ?b FILTER :f ( ?b ) } } FILTER NOT EXISTS { ?a :s / :t ?c FILTER EXISTS { } } }',
  'SELECT ( IF ( isIRI ( ?a ) , COALESCE ( ?b , 1 ) , CONCAT ( UCASE ( ?c ) ) ) AS ?x ) # note \n { ?a <urn:p> :a.b:c-1 . :x ?b ?c } ORDER BY ASC ( ?x ) ( ?a + 1 )',
  'SELECT * { ?a :p ?b OPTIONAL { { ?a :q ?c FILTER ( ?b ) } } OPTIONAL { ?a :r * ?d . ?d :s ?e } }',
];
const ODD_TOKENS = [
  ...String.raw`+1 1e3 1. .5 -1 1.5E0 "" """a""" "a\n" @en--ltr _:b [] [ ] () <p> <<a: ?é :é :a%20 :a\. :: :a. x: TRUE A \u0061 ~ {| |} ? $ # UNDEF`.split(' '),
  ...'GRAPH SERVICE ASK FROM REDUCED BASE GROUP_CONCAT RAND isURI NOT IN AS BY < > <= != & " \' \r \u00A0 \f \u017Felect ?var1 ?__proto__ constructor:a'.split(' '),
];

/** The variables that a parser has made up are numbered in the order in which they come. */
function canonical(operation, query) {
  const names = [];
  return JSON.parse(JSON.stringify(operation, (_, value) => {
    if (value?.termType !== 'Variable' || !/^var\d+$/.test(value.value) || new RegExp(`[?$]${value.value}\\b`).test(query)) {
      return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b))) : value;
    }
    names.push(...names.includes(value.value) ? [] : [value.value]);
    return names.indexOf(value.value);
  }));
}

/** Returns whether the query is plain. */
function compare(query) {
  const plain = parsePlainQuery(query, prefixes, dataFactory);
  if (plain) {
    const syntax = parser.parse(applyEdits(query, nameEdits(query, undefined, prefixes)), { prefixes });
    const full = toAlgebra(syntax, { quads: true, prefixes, blankToVariable: true, dataFactory });
    assert.deepEqual(canonical(plain, query), canonical(full, query), query);
  }
  return plain !== undefined;
}

it('takes each of its forms, and gives the algebra of the full parser', () => {
  assert.deepEqual(PLAIN.filter(query => !compare(query)), []);
  const calls = 'STR LANG DATATYPE ABS CEIL FLOOR ROUND STRLEN UCASE LCASE YEAR MONTH DAY HOURS MINUTES SECONDS isIRI isBlank isLiteral isNumeric'
    + ' LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT sameTerm REGEX SUBSTR IF REPLACE CONCAT COALESCE';
  const isTaken = name => ['', '?a', '?a, ?b', '?a, ?b, 1', '?a, ?b, 1, 2', '1, 2, 3, 4, 5'].filter(args => compare(`SELECT * { FILTER ${name}(${args}) }`)).length > 0;
  assert.deepEqual(calls.split(' ').filter(name => !isTaken(name)), []);
});

it('agrees on random queries', () => {
  const taken = Array.from({ length: Number(process.env.RUNS ?? 2000) }, (_, seed) => compare(new Generator(seed).query().text));
  assert.ok(taken.filter(Boolean).length > taken.length / 50);
});

it('takes no damaged query that the full parser refuses or reads otherwise', () => {
  const token = fc.oneof(fc.constantFrom(...PLAIN.flatMap(query => query.split(' '))), fc.constantFrom(...ODD_TOKENS));
  const edit = fc.record({ at: fc.noBias(fc.nat(1000)), removed: fc.nat(2), added: fc.array(token, { maxLength: 2 }), isJoined: fc.boolean() });
  let taken = 0;
  check(fc.property(fc.noBias(fc.constantFrom(...PLAIN)), fc.array(edit, { minLength: 1, maxLength: 2 }), (query, edits) => {
    const tokens = query.split(' ');
    for (const { at, removed, added, isJoined } of edits) {
      const start = at % tokens.length;
      tokens.splice(start, removed, ...added);
      tokens.splice(start, isJoined ? 3 : 0, ...isJoined ? [tokens.slice(start, start + 3).join('')] : []);
    }
    taken += Number(compare(tokens.join(' ')));
  }), 20_000);
  assert.ok(taken > 500);
});

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { engine } from './support/engine.mjs';

const errorOf = query => engine.query(query, { sources: [] }).then(() => assert.fail('It parses.'), error => error);

// A ▶ marks the place.
for (const [title, marked, reason] of [
  ['a misspelt keyword', 'SELECT * {\n  ?s ?p ?o\n  ▶FILTR(?o > 1)\n}', 'unexpected "FILTR". Did you mean FILTER?'],
  ['a word that starts with a keyword', 'SELECT * { ?s ?p ?o ▶FILTERS(?o) }', 'unexpected "FILTERS". Did you mean FILTER?'],
  ['a name without a prefix', 'SELECT * { ?s ▶asWKT ?o }', 'unexpected "asWKT".'],
  ['an undeclared empty prefix', 'SELECT * {\n ?s geo:asWKT ":a" . # :b\n ?s a ▶:City }', 'the prefix ":" is not declared. Add PREFIX : <…> at the top.'],
  ['a vendor\'s prefix', 'ASK { ?s ▶spatial:north (1 2) }', 'the prefix "spatial:" is not declared. Add PREFIX spatial: <http://jena.apache.org/spatial#> at the top.'],
  ['an undeclared prefix', 'SELECT * { GRAPH ?g { ?s ▶ex:p ?o } }', 'the prefix "ex:" is not declared. Add PREFIX ex: <…> at the top.'],
  ['a fault after names that are spelt out', 'SELECT * { ?s geo:lat ?a ; geo:asWKT ▶}', 'unexpected "}".'],
  ['a fault after a name with a colon', 'SELECT * { ?s geo:a:b ▶}', 'unexpected "}".'],
  ['a fault after a decimal that starts with its point', 'ASK { ?s ?p .5, 100.5, -.5 ▶?x }', 'unexpected "?x".'],
  ['a fault after an aggregate', 'SELECT (geof:aggUnion(DISTINCT ?w) ▶?u) { ?g geo:asWKT ?w }', 'unexpected "?u".'],
  ['a fault after a subquery with an aggregate', 'ASK { { SELECT (geof:aggUnion(?w) AS ?u) { ?g geo:asWKT ?w } } ▶; }', 'unexpected ";".'],
  ['lines that end in CRLF', 'SELECT *\r\n{\r\n ?s ?p ▶}', 'unexpected "}".'],
  ['lines that end in CR', 'SELECT *\r{\r ?s geo:asWKT ▶}', 'unexpected "}".'],
  ['a fault after a string of several lines', 'SELECT * { ?s ?p """a\nb\n😀""" ▶?x }', 'unexpected "?x".'],
  ['a missing dot', 'SELECT * {\n ?s ?p ?o\n ▶?a ?b ?c }', 'unexpected "?a". Is a dot or a semicolon missing before it?'],
  ['a missing parenthesis', 'ASK {\n FILTER(STR(?o) = "a"\n▶}', 'unexpected "}". The ( at line 2, column 8 is not closed.'],
  ['a missing brace', 'SELECT * { ?s ?p ?o▶ # the end\n\n', 'the query ends too early. The { at line 1, column 10 is not closed.'],
  ['a query cut short', 'SELECT▶', 'the query ends too early.'],
  ['a brace too many', 'ASK { } ▶}', 'unexpected "}".'],
  ['an open string', 'ASK { ?s ?p ▶"abc }', `unexpected '"'. The string is not closed on its line.`],
  ['a bad escape', 'ASK { FILTER(REGEX(?o, ▶"\\d+")) }', 'the string has a backslash that starts no escape. Write it as \\\\.'],
  ['curly quotes', 'ASK { ?s ?p ▶“a” }', 'unexpected "“". Strings take straight quotes.'],
  ['a no-break space', 'ASK {▶\u00A0}', 'unexpected character U+00A0.'],
  ['a space in an IRI', 'ASK { ?s ?p ▶<http://example.org/New York> }', 'the IRI is not closed, or has a space or another forbidden character.'],
  ['the prefix of Turtle', '▶@prefix ex: <urn:x> . ASK {}', 'unexpected "@". A query declares a prefix with PREFIX, and with no dot after it.'],
  ['a relative IRI', 'ASK { ?s ▶<name> ?o }', 'the IRI <name> is relative, and there is no BASE.'],
  ['an ungrouped variable', 'SELECT ?s (COUNT(?o) AS ?n) ▶?p { ?s ?p ?o } GROUP BY ?s ORDER BY ?p', '?p is an ungrouped variable. Add it to GROUP BY, or put it in an aggregate such as SAMPLE.'],
  ['one beside an aggregate of GeoSPARQL', 'SELECT ▶?g (geof:aggUnion(?w) AS ?u) { ?g ?p ?w } GROUP BY ?p', '?g is an ungrouped variable. Add it to GROUP BY, or put it in an aggregate such as SAMPLE.'],
  ['a wildcard with groups', 'SELECT ▶* { ?s ?p ?o } GROUP BY ?s', 'SELECT * is not allowed with GROUP BY.'],
  ['a variable that is bound twice', 'SELECT * { ?s ?p ?o BIND(1 AS ▶?o) }', '?o is already bound. Give the result another name.'],
  ['an update', 'INSERT DATA { <a:a> <a:b> ▶}', 'unexpected "}".'],
]) {
  it(`a syntax error has the place of ${title}`, async () => {
    const lines = marked.split(/\r\n?|\n/);
    const line = lines.findIndex(text => text.includes('▶')) + 1;
    const [before, after] = lines[line - 1].split('▶');
    const column = before.length + 1;
    const error = await errorOf(marked.replace('▶', ''));
    assert.equal(error.message, `Syntax error at line ${line}, column ${column}: ${reason}\n${before}${after}\n${' '.repeat([...before].length)}^`);
    assert.deepEqual([error.line, error.column], [line, column]);
  });
}

it('the caret follows tabs, and control characters are not passed on', async () => {
  assert.deepEqual((await errorOf('ASK {\n\t?s\t} #\u001B')).message.split('\n').slice(1), ['\t?s\t} #\uFFFD', '\t  \t^']);
});

it('a long line is shown around the fault', async () => {
  const many = '?s ?p ?o . '.repeat(1000);
  const { message, column } = await errorOf(`ASK { ${many}; ${many}}`);
  const [, line, caret] = message.split('\n');
  assert.deepEqual([column, line[caret.length - 1], line.length < 200], [11_007, ';', true]);
});

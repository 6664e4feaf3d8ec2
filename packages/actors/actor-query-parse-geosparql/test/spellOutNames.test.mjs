import assert from 'node:assert/strict';
import { it } from 'node:test';
import { engine } from '../../../../test/support/engine.mjs';

for (const [name, iri] of [
  ['key:addr:street', 'urn:key:addr:street'],
  ['key::a.:b', 'urn:key::a.:b'],
  [String.raw`key:Paris\,_Texas`, 'urn:key:Paris,_Texas'],
  [String.raw`key:Salem_\(Ohio\)`, 'urn:key:Salem_(Ohio)'],
  [String.raw`key:St.\'s%20`, 'urn:key:St.\'s%20'],
  ['up:a:b', 'http://example.org/up/a:b'],
  ['up:c', 'http://example.org/up/c'],
  ['<../é/./b>', 'http://example.org/é/b'],
  ['<//other.example/b>', 'http://other.example/b'],
  ['<urn:a/../b>', 'urn:a/../b'],
  ['rdfs:a:b', 'http://www.w3.org/2000/01/rdf-schema#a:b'],
  ['geof:a:b', 'http://www.opengis.net/def/function/geosparql/a:b'],
]) {
  it(`${name} is read whole`, async () => {
    const query = `BASE <http://example.org/a/> PREFIX key: <urn:key:> PREFIX up: <../up/> SELECT * { { SELECT * { VALUES ?x { ${name} } } } }`;
    const [row] = await (await engine.queryBindings(query, { sources: [] })).toArray();
    assert.equal(row.get('x').value, iri);
  });
}

for (const [before, value] of [['-', -2], ['5-', 3], ['1.5-', -0.5], ['1e1-', 8], ['?y-', 5]]) {
  it(`an undeclared prefix is known after ${before}`, async () => {
    const query = `SELECT ?x { BIND(7 AS ?y) BIND(${before}geof:minX("POINT(2 0)") AS ?x) }`;
    const [row] = await (await engine.queryBindings(query, { sources: [] })).toArray();
    assert.equal(Number(row.get('x').value), value);
  });
}

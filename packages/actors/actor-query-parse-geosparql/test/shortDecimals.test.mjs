import assert from 'node:assert/strict';
import { it } from 'node:test';
import { engine, storeOf } from '../../../../test/support/engine.mjs';

const sources = [storeOf(':short :p .5, -.5. :long :p 0.5, -0.5. :a.5 :p 1.')];

for (const [pattern, ...values] of [
  ['BIND(.5 AS ?x)', '.5'],
  ['VALUES ?x { -.5 +.25 .5e1 0.5 00.5 100.5 ".5" "0.5" }', '-.5', '+.25', '.5e1', '0.5', '00.5', '100.5', '.5', '0.5'],
  ['BIND(1-.5-.25 AS ?x)', '0.25'],
  ['BIND(2 AS ?y1) BIND(?y1 -.5*.5 AS ?x)', '1.75'],
  ['?s ?p .5, -.5. BIND(STRENDS(STR(?s), "short") AS ?x)', 'true'],
  ['?s ?p1.5 BIND(isIRI(?p1) AS ?x)', 'true'],
  ['{ SELECT (SUM(.5) AS ?x) { VALUES ?y { 1 2 3 } } }', '1.5'],
  ['BIND(STRENDS(STR(geo:a.5), "#a.5") && STRENDS(STR(<urn:.5>), ":.5") AS ?x)', 'true'],
]) {
  it(`a decimal may start with its point in ${pattern}`, async () => {
    const rows = await (await engine.queryBindings(`SELECT ?x { ${pattern} }`, { sources })).toArray();
    assert.deepEqual(rows.map(row => row.get('x').value), values);
  });
}

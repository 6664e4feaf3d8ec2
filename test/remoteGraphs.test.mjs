import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { select, storeOf } from './support/engine.mjs';
import { serveEndpoint } from './support/servers.mjs';

describe('each pattern stays in its graph at an endpoint', () => {
  const trig = ':a :p 1; :q 2. :g { :a :p 3; :q 4 } :h { :a :p 5; :q 6 }';
  for (const where of [
    '{ ?s :p ?x } UNION { GRAPH :g { ?s :p ?x } } GRAPH :h { ?s :q ?y }',
    '?s :p ?x GRAPH :g { ?s :q ?y } VALUES ?s { :a :b }',
    'VALUES ?s { :a :b } GRAPH :g { ?s :p ?x } ?s :q ?y',
    '?s :p ?x GRAPH :g { ?s :q ?y } FILTER EXISTS { GRAPH :h { ?s :q 6 } }',
    '?s :p ?x GRAPH :g { ?s :q ?y } OPTIONAL { GRAPH :h { ?s :q ?z } }',
    '{ VALUES ?s { :b } } UNION { GRAPH ?graph { ?s :p ?x } }',
  ]) {
    it(where, async () => {
      const query = `SELECT * { ${where} }`;
      const { url } = await serveEndpoint(trig);
      const expected = await select(query, { sources: [storeOf(trig)] });
      assert.deepEqual(await select(query, { sources: [url] }), expected);
      assert.deepEqual(await select(query, { sources: [url, storeOf(':b :r 1.')] }), expected);
      assert.deepEqual(await select(`SELECT * { SERVICE <${url}> { ${where} } }`, { sources: [storeOf(':b :r 1.')] }), expected);
    });
  }
});

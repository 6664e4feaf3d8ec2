// RowBindings stands on the private parts of Comunica's Bindings, so each method is compared with that class's own.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Bindings, BindingsFactory, bindingsToString } from '@comunica/utils-bindings-factory';
import { ActionContextKey } from '@comunica/core';
import { DataFactory } from 'rdf-data-factory';
import { bindingsAt } from '../dist/results/RowBindings.js';

const factory = new DataFactory();
const [a, b, c, other] = ['a', 'b', 'c', 'other'].map(name => factory.variable(name));
const [one, two, iri] = [factory.literal('1'), factory.literal('2'), factory.namedNode('urn:x')];
const KEY = new ActionContextKey('key');

const variables = [a, b, c];
const ROWS = [[one, two, iri], [one, undefined, iri], [two, undefined, undefined], [undefined, undefined, undefined]];
const table = {
  dataFactory: factory,
  variables,
  indexes: new Map(variables.map((variable, i) => [variable.value, i])),
  columns: variables.map((_, i) => ROWS.map(row => row[i])),
};

const ours = row => bindingsAt(table, row);
const theirs = row => new BindingsFactory(factory).bindings(variables.flatMap((variable, i) => ROWS[row][i] ? [[variable, ROWS[row][i]]] : []));
const byVariable = ([x], [y]) => x.value.localeCompare(y.value);
const plain = result => result instanceof Bindings ? { size: result.size, entries: [...result].sort(byVariable) } : result;

const UNARY = {
  type: bindings => bindings.type,
  size: bindings => bindings.size,
  has: bindings => [a, b, other, 'a', 'b', 'other'].map(key => bindings.has(key)),
  get: bindings => [a, b, other, 'a', 'b', 'other'].map(key => bindings.get(key)),
  set: bindings => [a, 'b', other].map(key => plain(bindings.set(key, iri))),
  delete: bindings => [a, 'b', other].map(key => plain(bindings.delete(key))),
  keys: bindings => [...bindings.keys()],
  values: bindings => [...bindings.values()],
  iterator: bindings => [...bindings],
  forEach(bindings) {
    const visits = [];
    bindings.forEach((term, variable) => visits.push([term, variable]));
    return visits;
  },
  filter: bindings => plain(bindings.filter((term, variable) => term.termType === 'Literal' && !variable.equals(b))),
  map: bindings => plain(bindings.map((term, variable) => factory.literal(variable.value + term.value))),
  toString: bindings => [bindings.toString(), bindingsToString(bindings)],
  getContext: bindings => bindings.getContext(),
  getContextEntry: bindings => bindings.getContextEntry(KEY),
  setContextEntry: bindings => [plain(bindings.setContextEntry(KEY, 1)), bindings.setContextEntry(KEY, 1).getContextEntry(KEY)],
  setContextEntryRaw: bindings => [plain(bindings.setContextEntryRaw(KEY, 1)), bindings.setContextEntryRaw(KEY, 1).getContextEntry(KEY)],
  deleteContextEntry: bindings => plain(bindings.setContextEntry(KEY, 1).deleteContextEntry(KEY).set(other, one)),
  deleteContextEntryRaw: bindings => plain(bindings.deleteContextEntryRaw(KEY)),
};

const BINARY = {
  equals: (first, second) => [first.equals(second), first.equals(undefined)],
  merge: (first, second) => plain(first.merge(second)),
  mergeWith: (first, second) => plain(first.mergeWith((own, given, variable) => factory.literal(own.value + given.value + variable.value), second)),
};

for (const [name, observe] of Object.entries(UNARY)) {
  it(`${name} gives what Comunica's gives, and leaves the row as it is`, () => {
    for (const row of ROWS.keys()) {
      const bindings = ours(row);
      assert.deepEqual(observe(bindings), observe(theirs(row)));
      assert.deepEqual([...bindings], [...theirs(row)]);
    }
  });
}

for (const [name, observe] of Object.entries(BINARY)) {
  it(`${name} gives what Comunica's gives, with either class on either side`, () => {
    for (const i of ROWS.keys()) {
      for (const j of ROWS.keys()) {
        const expected = observe(theirs(i), theirs(j));
        assert.deepEqual(observe(ours(i), ours(j)), expected);
        assert.deepEqual(observe(ours(i), theirs(j)), expected);
        assert.deepEqual(observe(theirs(i), ours(j)), expected);
      }
    }
  });
}

it('Comunica has no public method that is not compared here', () => {
  const internal = ['constructor', 'mapIterable', 'iteratorToIterable', 'createBindingsWithContexts'];
  const known = [...Object.keys(UNARY), ...Object.keys(BINARY), ...internal];
  assert.deepEqual(Object.getOwnPropertyNames(Bindings.prototype).filter(name => !known.includes(name)), []);
});

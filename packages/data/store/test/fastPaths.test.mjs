import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { DataFactory } from 'rdf-data-factory';
import { check } from '../../../../test/support/arbitraries.mjs';
import { AdjacencyCursor } from '../dist/AdjacencyCursor.js';
import { DEFAULT_GRAPH, Dictionary } from '../dist/index.js';
import { Snapshot } from '../dist/Snapshot.js';
import { SnapshotCursor } from '../dist/SnapshotCursor.js';

const factory = new DataFactory();

function readAll(cursor, limit) {
  const found = [];
  for (let matches = cursor.next(limit); matches; matches = cursor.next(limit)) {
    assert.ok(matches.rows.length <= limit);
    const columns = [matches.rows, ...[0, 1, 2, 3].map(position => matches.idsAt(position))];
    found.push(...Array.from(matches.rows, (_, i) => columns.map(column => column[i]).join(' ')));
  }
  return found;
}

it('an adjacency gives the matches of the orderings, in their order', () => {
  const node = fc.noBias(fc.integer({ min: 4, max: 12 }));
  const graph = fc.constantFrom(DEFAULT_GRAPH, DEFAULT_GRAPH, 4);
  const quads = fc.array(fc.tuple(node, fc.constantFrom(2, 2, 3), node, graph), { minLength: 1, maxLength: 60 });
  const asked = fc.noBias(fc.integer({ min: -2, max: 14 }));
  const column = fc.array(asked.filter(id => id !== 0), { minLength: 6, maxLength: 6 }).map(ids => Int32Array.from(ids));
  const end = fc.oneof(fc.constant(0), asked, column);
  let taken = 0;
  check(fc.property(quads, end, end, fc.integer({ min: 1, max: 8 }), (list, subjects, objects, limit) => {
    const snapshot = Snapshot.of(Int32Array.from(list.flat()));
    const lookups = { size: 6, positions: [subjects, 2, objects, DEFAULT_GRAPH], skipsDefaultGraph: false };
    const cursor = AdjacencyCursor.over(snapshot, lookups);
    if (cursor) {
      taken++;
      assert.deepEqual(readAll(cursor, limit), readAll(new SnapshotCursor(snapshot.layers, lookups), limit));
    }
  }), 2000);
  assert.ok(taken > 500);
});

it('packed terms are the terms that were added, in any script and across blocks', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab é߷€\0\uFEFF𝄞'), maxLength: 120, size: 'max' });
  const term = fc.oneof(
    text.map(value => factory.namedNode(value)),
    text.map(value => factory.blankNode(`b${value}`)),
    fc.tuple(text, fc.constantFrom(undefined, 'en', { language: 'ar', direction: 'rtl' }, factory.namedNode('urn:t'))).map(parts => factory.literal(...parts)),
  );
  check(fc.property(fc.array(fc.tuple(term, fc.integer({ min: 1, max: 2 })), { maxLength: 200, size: 'max' }), (runs) => {
    const terms = runs.flatMap(([each, count]) => new Array(count).fill(each));
    const dictionary = new Dictionary(factory);
    const ids = Int32Array.from(terms, each => dictionary.add(each));
    const packed = dictionary.packedTermsOf(ids);
    const isPacked = each => each.termType !== 'BlankNode' && Buffer.byteLength(each.value) <= 256;
    assert.deepEqual(terms.map((_, row) => packed.at(row)), terms.map(each => isPacked(each) ? each : undefined));
    // The second reading keeps the texts, and the third finds them kept.
    assert.deepEqual([dictionary.termsOf(ids), dictionary.termsOf(ids)], [terms, terms]);
  }), 50);
});

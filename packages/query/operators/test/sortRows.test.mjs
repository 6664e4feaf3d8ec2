import assert from 'node:assert/strict';
import { it } from 'node:test';
import { compareKeys } from '@comunica-sparql-geo/query-expressions';
import fc from 'fast-check';
import { check } from '../../../../test/support/arbitraries.mjs';
import { sortRows } from '../dist/parts/sortRows.js';

const pacer = { isDue: true, pause: async () => {} };
const text = fc.array(fc.constantFrom('a', 'b', '\0', '\uFFFF', 'http://example.org/'), { maxLength: 5 }).map(parts => parts.join(''));
const key = fc.tuple(fc.constantFrom(0, 2, 2, 2), fc.constantFrom(0, 0, 0, -0, -1.5, 7, Infinity, -Infinity), text);
const order = fc.array(fc.record({ sign: fc.constantFrom(1, -1), hasTexts: fc.boolean() }), { minLength: 1, maxLength: 3 });

it('sorting step by step gives the order of a stable sort by comparison', () => check(fc.asyncProperty(
  fc.array(fc.tuple(key, key, key), { maxLength: 400, size: 'max' }),
  order,
  async (rows, orders) => {
    const signs = orders.map(({ sign }) => sign);
    const keys = orders.map(({ hasTexts }, i) => ({
      ranks: Uint8Array.from(rows, row => row[i][0]),
      numbers: Float64Array.from(rows, row => row[i][1]),
      texts: hasTexts ? rows.map(row => row[i][2]) : undefined,
    }));
    const compare = (a, b) => keys.map((each, i) => signs[i] * compareKeys(each, a, each, b)).find(Boolean) ?? 0;
    assert.deepEqual([...await sortRows(rows.length, { keys, signs, compare }, pacer)], [...rows.keys()].sort(compare));
  },
), 100));

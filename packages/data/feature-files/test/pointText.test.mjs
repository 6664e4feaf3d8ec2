import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from '../../../../test/support/arbitraries.mjs';
import { pointText } from '../dist/mapping/pointText.js';

it('writes the numbers of a point as String does', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(999_999), fc.nat(16)).map(([high, low, decimals]) => Number(`${high}${low}e-${decimals}`));
  const short = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`));
  const atLimit = fc.constantFrom(0, -0, 1e-6, 1e-7, 1e8, 99_999_999.999_999_9, 0.1 + 0.2);
  const number = fc.oneof(decimal, short, short, fc.double({ noNaN: true }), atLimit);
  check(fc.property(number, number, (x, y) => assert.equal(pointText(x, y), `POINT (${x} ${y})`)), 20_000);
});

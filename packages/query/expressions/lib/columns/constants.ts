// A constant column is converted once, and the outcome is repeated for each of its rows.
import type { Values } from '@comunica-sparql-geo/spatial-store';
import type { IdColumn } from './Column';

export function firstOf({ ids }: IdColumn): Int32Array {
  return Int32Array.of(ids[0]);
}

export function repeated<T>([only]: readonly T[], { ids }: IdColumn): T[] {
  return new Array<T>(ids.length).fill(only);
}

export function repeatedValue({ kinds, numbers }: Values, { ids }: IdColumn): Values {
  return { kinds: new Uint8Array(ids.length).fill(kinds[0]), numbers: new Float64Array(ids.length).fill(numbers[0]) };
}

export function repeatedPoint(point: Float64Array, { ids }: IdColumn): Float64Array {
  const coordinates = new Float64Array(2 * ids.length);
  coordinates.set(point);
  for (let length = 2; length < coordinates.length; length *= 2) {
    coordinates.copyWithin(length, 0, length);
  }
  return coordinates;
}

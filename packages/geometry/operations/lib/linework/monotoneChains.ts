import type { Run } from './RunTree';

/** Two chains are compared segment by segment, which longer ones would make slow. */
const MAX_SEGMENTS = 12;

interface Segments {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly paths: readonly { readonly start: number; readonly end: number }[];
}

/** The segments in runs that never turn back in x or in y. Such a run cannot touch itself, and its ends give its box. */
export function monotoneChains({ x, y, paths }: Segments): Run[] {
  const chains: Run[] = [];
  for (const path of paths) {
    let start = path.start;
    while (start < path.end) {
      const limit = Math.min(start + MAX_SEGMENTS, path.end);
      let end = start + 1;
      while (end < limit && continues(x, start, end) && continues(y, start, end)) {
        end++;
      }
      chains.push({
        start,
        end,
        minX: Math.min(x[start], x[end]),
        minY: Math.min(y[start], y[end]),
        maxX: Math.max(x[start], x[end]),
        maxY: Math.max(y[start], y[end]),
      });
      start = end;
    }
  }
  return chains;
}

function continues(values: Float64Array, start: number, end: number): boolean {
  return values[end + 1] > values[end] ? values[end] >= values[start] : values[end + 1] === values[end] || values[end] <= values[start];
}

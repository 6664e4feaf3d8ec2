/** Runs of this length are sorted by insertion. */
const FIRST_RUN = 12;

/** Rows with a number each. */
interface Keyed {
  readonly rows: Int32Array;
  readonly keys: Float64Array;
}

function insertionSort({ rows, keys }: Keyed, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    const row = rows[i];
    let at = i;
    for (; at > from && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      rows[at] = rows[at - 1];
    }
    keys[at] = key;
    rows[at] = row;
  }
}

function merge({ rows, keys }: Keyed, { rows: mergedRows, keys: mergedKeys }: Keyed, from: number, middle: number, to: number): void {
  let left = from;
  let right = middle;
  for (let at = from; at < to; at++) {
    const next = left < middle && (right === to || keys[left] <= keys[right]) ? left++ : right++;
    mergedKeys[at] = keys[next];
    mergedRows[at] = rows[next];
  }
}

/** Sorts ranges of rows by numbers that lie beside them, which is several times quicker than calling a comparison. Rows that tie keep their order. */
export class NumberSorter {
  /** The caller fills in those of a range. None may be NaN. */
  public readonly keys: Float64Array;
  private readonly spare: Keyed;

  public constructor(public readonly rows: Int32Array) {
    this.keys = new Float64Array(rows.length);
    this.spare = { rows: new Int32Array(rows.length), keys: new Float64Array(rows.length) };
  }

  public isSorted(from: number, to: number): boolean {
    const { keys } = this;
    let at = from + 1;
    while (at < to && keys[at - 1] <= keys[at]) {
      at++;
    }
    return at >= to;
  }

  /** Yields after each pass over the range, so that a long sort can pause. */
  public* sort(from: number, to: number): Generator<void> {
    let source: Keyed = { rows: this.rows, keys: this.keys };
    let target = this.spare;
    for (let start = from; start < to; start += FIRST_RUN) {
      insertionSort(source, start, Math.min(start + FIRST_RUN, to));
    }
    for (let width = FIRST_RUN; width < to - from; width *= 2) {
      for (let start = from; start < to; start += 2 * width) {
        merge(source, target, start, Math.min(start + width, to), Math.min(start + 2 * width, to));
      }
      const merged = target;
      target = source;
      source = merged;
      yield;
    }
    if (source === this.spare) {
      this.rows.set(source.rows.subarray(from, to), from);
      this.keys.set(source.keys.subarray(from, to), from);
    }
  }
}

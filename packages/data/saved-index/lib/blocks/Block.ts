import { BoxIndex } from '@comunica-sparql-geo/geometry-operations';
import type { BlockCache, Cached } from './BlockCache';

/** What the objects of a block take, beside its numbers. */
const OVERHEAD = 1024;
const TREE_BYTES_PER_ROW = 48;
/** A block whose first column spans more numbers than this for each row gets no list of where each begins. */
const MAX_NUMBERS_PER_ROW = 8;
const NO_STARTS = new Uint16Array();

/** Where a block belongs in its table. */
export interface Place {
  /** The table's rows that it holds, or that the blocks under it hold. */
  readonly start: number;
  readonly end: number;
  readonly evict: () => void;
}

/** Some rows of a table or of its directory, decoded. */
export class Block implements Cached {
  public readonly start: number;
  public readonly end: number;
  public readonly evict: () => void;
  public readonly size: number;
  public weight: number;
  public isUsed = true;
  private tree?: BoxIndex<number>;
  private starts?: Uint16Array;

  public constructor(public readonly columns: readonly Int32Array[], place: Place) {
    this.start = place.start;
    this.end = place.end;
    this.evict = place.evict;
    this.size = columns[0].length;
    this.weight = OVERHEAD + 4 * columns.length * this.size;
  }

  /**
   * The first row whose key is not below the given one, or the size if there is none. Only the first numbers of a key may be given.
   *
   * @param isAfter Set to get the first row whose key is above it.
   * @param firstColumn Where the keys begin.
   */
  public seek(key: Int32Array, length: number, isAfter: boolean, firstColumn = 0): number {
    const { columns } = this;
    const leading = columns[firstColumn];
    const first = key[0];
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      let order = length > 0 ? leading[middle] - first : 0;
      for (let i = 1; order === 0 && i < length; i++) {
        order = columns[firstColumn + i][middle] - key[i];
      }
      if (order < 0 || (order === 0 && isAfter)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** For each number from the first of the first column to its last: the first row that has no lower one. It is empty if it would be large. */
  public startsByLeading(cache: BlockCache): Uint16Array {
    if (!this.starts) {
      const [leading] = this.columns;
      const span = leading[this.size - 1] - leading[0];
      const isDense = span >= 0 && span <= MAX_NUMBERS_PER_ROW * this.size && this.size <= 0xFF_FF;
      this.starts = isDense ? startsOf(leading, span) : NO_STARTS;
      cache.grow(this, this.starts.byteLength);
    }
    return this.starts;
  }

  /** An R-tree over the rows, for a block with boxes in four columns. Their numbers are those of {@link encodeFloatBelow}. */
  public treeFrom(firstColumn: number, cache: BlockCache): BoxIndex<number> {
    if (!this.tree) {
      const [minX, minY, maxX, maxY] = this.columns.slice(firstColumn);
      this.tree = new BoxIndex([...minX.keys()], row => ({ minX: minX[row], minY: minY[row], maxX: maxX[row], maxY: maxY[row] }));
      cache.grow(this, TREE_BYTES_PER_ROW * this.size);
    }
    return this.tree;
  }
}

function startsOf(sorted: Int32Array, span: number): Uint16Array {
  const starts = new Uint16Array(span + 1);
  let row = 0;
  for (let offset = 0; offset <= span; offset++) {
    while (sorted[row] < sorted[0] + offset) {
      row++;
    }
    starts[offset] = row;
  }
  return starts;
}

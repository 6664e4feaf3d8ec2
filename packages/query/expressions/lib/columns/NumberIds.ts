import { Kind } from '@comunica-sparql-geo/spatial-store';
import type { NumberColumn } from './Column';

/** The term numbers of computed numbers. Keys to group by have few different values, so each is made into a term only once. */
export class NumberIds {
  /** By kind, with the doubles in shortest form under the kind of an unbound value. */
  private readonly known = Array.from({ length: Kind.Double + 1 }, () => new Map<number, number>());

  /** @param find Gives the term numbers of some rows. */
  public async idsOf(column: NumberColumn, find: (rows: number[]) => Promise<Int32Array>): Promise<Int32Array> {
    const ids = new Int32Array(column.kinds.length);
    const newRows = this.fill(column, ids);
    if (newRows.length > 0) {
      const found = await find(newRows);
      newRows.forEach((row, i) => this.knownFor(column, row).set(column.numbers[row], found[i]));
      this.fill(column, ids);
    }
    return ids;
  }

  /** Fills in the numbers that are known, and gives one row for each value that is not. */
  private fill(column: NumberColumn, ids: Int32Array): number[] {
    const { kinds, numbers } = column;
    const newRows: number[] = [];
    let asked: Set<number>[] | undefined;
    for (let row = 0; row < ids.length; row++) {
      if (kinds[row] === Kind.Unbound || ids[row] !== 0) {
        continue;
      }
      if (row > 0 && numbers[row] === numbers[row - 1] && kinds[row] === kinds[row - 1]) {
        ids[row] = ids[row - 1];
        continue;
      }
      ids[row] = this.knownFor(column, row).get(numbers[row]) ?? 0;
      if (ids[row] === 0) {
        asked ??= this.known.map(() => new Set());
        if (!asked[kinds[row]].has(numbers[row])) {
          asked[kinds[row]].add(numbers[row]);
          newRows.push(row);
        }
      }
    }
    return newRows;
  }

  private knownFor({ kinds, isShortest }: NumberColumn, row: number): Map<number, number> {
    return this.known[isShortest && kinds[row] === Kind.Double ? Kind.Unbound : kinds[row]];
  }
}

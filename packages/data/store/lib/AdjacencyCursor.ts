import type { Adjacency } from './Adjacency';
import { DEFAULT_GRAPH, NONE } from './Dictionary';
import { GRAPH, OBJECT, PREDICATE, SUBJECT } from './Ordering';
import type { Snapshot } from './Snapshot';
import type { Lookups, Matches, QuadCursor } from './StoreReader';

let rows = new Int32Array(0);
let found = new Int32Array(0);

function isGivenInEachRow(ids: number | Int32Array): ids is Int32Array {
  return typeof ids !== 'number' && ids.indexOf(NONE) < 0;
}

/** The fast path of `SnapshotCursor` for the usual step of a join: one property of the default graph, with a subject or an object in each row. */
export class AdjacencyCursor implements QuadCursor {
  private row = 0;
  /** How many partners of that row have been given. */
  private taken = 0;

  private constructor(private readonly adjacency: Adjacency, private readonly lookups: Lookups, private readonly keyPosition: number) {}

  /** Returns undefined for any other lookups, and for a property that has no adjacency. */
  public static over({ layers }: Snapshot, lookups: Lookups): AdjacencyCursor | undefined {
    const { positions, size, skipsDefaultGraph } = lookups;
    const predicate = positions[PREDICATE];
    const isInDefaultGraph = positions[GRAPH] === DEFAULT_GRAPH && !skipsDefaultGraph;
    if (layers.length > 1 || layers[0].isRemoved || !isInDefaultGraph || typeof predicate !== 'number' || predicate <= NONE) {
      return undefined;
    }
    const keyPosition = positions[SUBJECT] === NONE ? OBJECT : SUBJECT;
    const objects = positions[OBJECT];
    const isRegular = isGivenInEachRow(positions[keyPosition]) && (keyPosition === OBJECT || typeof objects === 'number' || isGivenInEachRow(objects));
    const adjacency = isRegular ? layers[0].segment.adjacencyFor(predicate, keyPosition, size) : undefined;
    return adjacency && new AdjacencyCursor(adjacency, lookups, keyPosition);
  }

  public next(limit: number): Matches | undefined {
    const { lookups: { positions, size }, keyPosition } = this;
    if (this.row >= size) {
      return undefined;
    }
    if (rows.length < limit) {
      rows = new Int32Array(limit);
      found = new Int32Array(limit);
    }
    const partnerPosition = keyPosition === SUBJECT ? OBJECT : SUBJECT;
    const keys = positions[keyPosition] as Int32Array;
    const given = positions[partnerPosition];
    const count = given === NONE ? this.findPartners(keys, limit) : this.checkPartners(keys, given, limit);
    const matched = rows.slice(0, count);
    const partners = given === NONE ? found.slice(0, count) : undefined;
    const idsAt = (position: number): Int32Array => {
      const ids = positions[position];
      if (position === partnerPosition && partners) {
        return partners;
      }
      return typeof ids === 'number' ? new Int32Array(count).fill(ids) : matched.map(row => ids[row]);
    };
    return count > 0 ? { rows: matched, idsAt } : undefined;
  }

  public skipRow(): void {
    if (this.taken > 0) {
      this.row++;
      this.taken = 0;
    }
  }

  private findPartners(keys: Int32Array, limit: number): number {
    const { lowestKey, partners } = this.adjacency;
    const matchedRows = rows;
    const matchedPartners = found;
    let count = 0;
    let { row } = this;
    for (; row < keys.length && count < limit; row++) {
      const place = keys[row] - lowestKey;
      const partner = place >= 0 && place < partners.length ? partners[place] : 0;
      if (partner > 0) {
        matchedRows[count] = row;
        matchedPartners[count] = partner;
        count++;
      } else if (partner < 0) {
        count = this.takeList(row, -partner, count, limit);
        if (this.taken > 0) {
          break;
        }
      }
    }
    this.row = row;
    return count;
  }

  /** Takes as much of a list as there is room for, and returns the new number of matches. */
  private takeList(row: number, start: number, earlier: number, limit: number): number {
    const { lists } = this.adjacency;
    const length = Math.min(lists[start] - this.taken, limit - earlier);
    for (let i = 0; i < length; i++) {
      rows[earlier + i] = row;
      found[earlier + i] = lists[start + 1 + this.taken + i];
    }
    this.taken = (this.taken + length) % lists[start];
    return earlier + length;
  }

  private checkPartners(keys: Int32Array, wanted: number | Int32Array, limit: number): number {
    const { adjacency } = this;
    const { lowestKey, partners } = adjacency;
    const matchedRows = rows;
    let count = 0;
    let { row } = this;
    for (; row < keys.length && count < limit; row++) {
      const place = keys[row] - lowestKey;
      const partner = place >= 0 && place < partners.length ? partners[place] : 0;
      const term = typeof wanted === 'number' ? wanted : wanted[row];
      if (partner < 0 ? adjacency.listHas(-partner, term) : partner === term) {
        matchedRows[count] = row;
        count++;
      }
    }
    this.row = row;
    return count;
  }
}

import { DEFAULT_GRAPH } from './Dictionary';
import { GRAPH, OBJECT, type Span, SUBJECT } from './Ordering';

/** The array has a place for each term from the lowest key to the highest. Where it would have more than this for each quad, it is not made. */
const MAX_PLACES_PER_QUAD = 16;

/** For one property in the default graph: the objects of each subject, or the subjects of each object. A lookup reads one number. */
export class Adjacency {
  private constructor(
    public readonly lowestKey: number,
    /** By key, counted from the lowest: 0 for no partner, the only partner, or the negated start of a list. */
    public readonly partners: Int32Array,
    /** Each list is its length, and then its terms in ascending order. */
    public readonly lists: Int32Array,
  ) {}

  /**
   * Returns undefined where the keys are too thinly spread.
   *
   * @param span The quads of the property, by subject and then by object.
   */
  public static of(ids: Int32Array, span: Span, keyPosition: number): Adjacency | undefined {
    const offsets = span.offsets.subarray(span.from, span.to);
    const { lowest, highest } = rangeAt(ids, offsets, keyPosition);
    if (offsets.length === 0 || highest - lowest > MAX_PLACES_PER_QUAD * offsets.length) {
      return undefined;
    }
    const counts = new Int32Array(highest - lowest + 1);
    const listLength = countKeys(ids, offsets, keyPosition, lowest, counts);
    const adjacency = new Adjacency(lowest, new Int32Array(counts.length), new Int32Array(1 + listLength));
    adjacency.fill(ids, offsets, keyPosition, counts);
    return adjacency;
  }

  /** @param start That of a list. */
  public listHas(start: number, term: number): boolean {
    const { lists } = this;
    let low = start + 1;
    let high = start + lists[start];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (lists[middle] < term) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return lists[low] === term;
  }

  private fill(ids: Int32Array, offsets: Int32Array, keyPosition: number, counts: Int32Array): void {
    const { lowestKey, partners, lists } = this;
    const partnerPosition = keyPosition === SUBJECT ? OBJECT : SUBJECT;
    let nextStart = 1;
    for (let i = 0; i < offsets.length; i++) {
      const at = offsets[i];
      if (ids[at + GRAPH] !== DEFAULT_GRAPH) {
        continue;
      }
      const place = ids[at + keyPosition] - lowestKey;
      if (counts[place] === 1) {
        partners[place] = ids[at + partnerPosition];
        continue;
      }
      if (partners[place] === 0) {
        partners[place] = -nextStart;
        nextStart += 1 + counts[place];
      }
      const start = -partners[place];
      lists[start]++;
      lists[start + lists[start]] = ids[at + partnerPosition];
    }
  }
}

function rangeAt(ids: Int32Array, offsets: Int32Array, position: number): { lowest: number; highest: number } {
  let lowest = ids[offsets[0] + position];
  let highest = lowest;
  for (let i = 1; i < offsets.length; i++) {
    lowest = Math.min(lowest, ids[offsets[i] + position]);
    highest = Math.max(highest, ids[offsets[i] + position]);
  }
  return { lowest, highest };
}

/** Returns the room that the lists need. */
function countKeys(ids: Int32Array, offsets: Int32Array, keyPosition: number, lowest: number, counts: Int32Array): number {
  let listLength = 0;
  for (let i = 0; i < offsets.length; i++) {
    if (ids[offsets[i] + GRAPH] === DEFAULT_GRAPH) {
      const count = ++counts[ids[offsets[i] + keyPosition] - lowest];
      // The second partner starts a list, which also takes in the first and its own length.
      listLength += count === 2 ? 3 : Number(count > 2);
    }
  }
  return listLength;
}

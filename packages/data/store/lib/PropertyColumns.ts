import { DEFAULT_GRAPH } from './Dictionary';
import { GRAPH, OBJECT, type Span, SUBJECT } from './Ordering';

/** The buffers of all object columns. What is derived from such a column may be kept, since it never changes. */
const objectBuffers = new WeakSet<ArrayBufferLike>();

export function isPartOfObjectColumn(ids: Int32Array): boolean {
  // A very short array has no buffer until it is asked for one.
  return ids.length > 16 && objectBuffers.has(ids.buffer);
}

/** The triples of one property in the default graph, side by side. Among all quads they are far apart, and each costs a cache miss. */
export class PropertyColumns {
  public readonly subjects: Int32Array;
  public readonly objects: Int32Array;

  /** @param span Quads that all have the property. */
  public constructor(ids: Int32Array, { offsets, from, to }: Span) {
    const subjects = new Int32Array(to - from);
    const objects = new Int32Array(to - from);
    let count = 0;
    for (let i = from; i < to; i++) {
      const at = offsets[i];
      if (ids[at + GRAPH] === DEFAULT_GRAPH) {
        subjects[count] = ids[at + SUBJECT];
        objects[count] = ids[at + OBJECT];
        count++;
      }
    }
    this.subjects = subjects.subarray(0, count);
    this.objects = objects.subarray(0, count);
    objectBuffers.add(objects.buffer);
  }
}

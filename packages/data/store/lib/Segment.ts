import { Adjacency } from './Adjacency';
import { NONE } from './Dictionary';
import { GRAPH, OBJECT, Ordering, PREDICATE, type Span, SUBJECT } from './Ordering';
import { PropertyColumns } from './PropertyColumns';
import { sortQuads } from './sortQuads';

/** A property gets an adjacency once it has been looked up once for every so many of its quads. */
const QUADS_PER_LOOKUP = 256;
/** Fewer quads than this are read too quickly to be worth columns. */
const MIN_COLUMN_LENGTH = 1024;

interface AdjacencyDemand {
  readonly span: Span;
  lookupsLeft: number;
  adjacency?: Adjacency;
}

function allOffsets(ids: Int32Array): Int32Array {
  const offsets = new Int32Array(ids.length / 4);
  for (let i = 0; i < offsets.length; i++) {
    offsets[i] = 4 * i;
  }
  return offsets;
}

/** A set of quads that never changes. Each ordering is built when a pattern first needs it. */
export class Segment {
  /** Subject, predicate, object and graph of each quad in turn, sorted in that order. */
  public readonly ids: Int32Array;
  private readonly orderings: (Ordering | undefined)[] = [undefined, undefined, undefined, undefined];
  private inOwnOrder?: Int32Array;
  private readonly distinctCounts = new Map<number, number>();
  private readonly demands = new Map<number, AdjacencyDemand>();
  /** By predicate and object. Null stands for a pattern that has been scanned once. */
  private readonly columns = new Map<string, PropertyColumns | null>();

  public constructor(pages: readonly Int32Array[]) {
    this.ids = sortQuads(pages);
  }

  public get size(): number {
    return this.ids.length / 4;
  }

  /** Sets the span to some quads among which are all that match. The caller must check each. */
  public find(subject: number, predicate: number, object: number, graph: number, span: Span): void {
    if (subject !== NONE) {
      this.orderedBy(SUBJECT).find(subject, predicate, span);
      const length = span.to - span.from;
      if (object !== NONE && length > 32) {
        this.orderedBy(OBJECT).find(object, predicate, span);
        if (span.to - span.from > length) {
          this.orderedBy(SUBJECT).find(subject, predicate, span);
        }
      }
    } else if (object !== NONE) {
      this.orderedBy(OBJECT).find(object, predicate, span);
    } else if (predicate !== NONE || graph !== NONE) {
      this.orderedBy(predicate === NONE ? GRAPH : PREDICATE).find(predicate || graph, NONE, span);
    } else {
      Object.assign(span, { offsets: this.offsets, from: 0, to: this.size });
    }
  }

  /** Notes some lookups of a property by subject or by object, and gives its adjacency if they have made that worth building. */
  public adjacencyFor(predicate: number, keyPosition: number, lookups: number): Adjacency | undefined {
    const key = 4 * predicate + keyPosition;
    let demand = this.demands.get(key);
    if (!demand) {
      const span = { offsets: this.offsets, from: 0, to: 0 };
      this.find(NONE, predicate, NONE, NONE, span);
      demand = { span, lookupsLeft: (span.to - span.from) / QUADS_PER_LOOKUP, adjacency: undefined };
      this.demands.set(key, demand);
    }
    demand.lookupsLeft -= lookups;
    if (demand.lookupsLeft <= 0) {
      demand.lookupsLeft = Infinity;
      demand.adjacency = Adjacency.of(this.ids, demand.span, keyPosition);
    }
    return demand.adjacency;
  }

  /** Notes a scan of a property, with one object or with any, and gives its columns from the second scan on. */
  public columnsFor(predicate: number, object: number): PropertyColumns | undefined {
    const span = { offsets: this.offsets, from: 0, to: 0 };
    this.find(NONE, predicate, object, NONE, span);
    if (span.to - span.from < MIN_COLUMN_LENGTH) {
      return undefined;
    }
    const key = `${predicate} ${object}`;
    const known = this.columns.get(key);
    const columns = known === null ? new PropertyColumns(this.ids, span) : known;
    this.columns.set(key, columns ?? null);
    return columns;
  }

  /** The different terms at a position, among the quads with a predicate or, for 0, among all. */
  public distinct(position: number, predicate: number): Int32Array {
    const span = { offsets: this.offsets, from: 0, to: 0 };
    this.find(NONE, predicate, NONE, NONE, span);
    const { ids } = this;
    const { offsets, from, to } = span;
    let highest = 0;
    for (let i = from; i < to; i++) {
      highest = Math.max(highest, ids[offsets[i] + position]);
    }
    const isSeen = new Uint8Array(highest + 1);
    const terms = new Int32Array(to - from);
    let count = 0;
    for (let i = from; i < to; i++) {
      const id = ids[offsets[i] + position];
      if (!isSeen[id]) {
        isSeen[id] = 1;
        terms[count++] = id;
      }
    }
    return terms.subarray(0, count);
  }

  public countDistinct(position: number, predicate: number): number {
    const count = this.distinctCounts.get(4 * predicate + position) ?? this.distinct(position, predicate).length;
    this.distinctCounts.set(4 * predicate + position, count);
    return count;
  }

  private get offsets(): Int32Array {
    return this.inOwnOrder ??= allOffsets(this.ids);
  }

  private orderedBy(position: number): Ordering {
    return this.orderings[position] ??= new Ordering(this.ids, position === OBJECT ? this.orderedBy(PREDICATE).offsets : this.offsets, position);
  }
}

import type * as RDF from '@rdfjs/types';
import { AdjacencyCursor } from './AdjacencyCursor';
import { ColumnCursor } from './ColumnCursor';
import type { Dictionary } from './Dictionary';
import { DictionaryValues } from './DictionaryValues';
import { Geometries } from './Geometries';
import { ObjectSample } from './ObjectSample';
import { OBJECT, PREDICATE } from './Ordering';
import type { Pacer } from './Pacer';
import type { PackedTerms } from './PackedTerms';
import type { IdPattern, Snapshot } from './Snapshot';
import { SnapshotCursor } from './SnapshotCursor';
import { SortedValues } from './SortedValues';
import type { GeometryOutcome, Lookups, PatternStatistics, QuadCursor, SpatialIndex, StoreReader, ValueIndex } from './StoreReader';
import type { Values } from './values';

const valueIndexes = new WeakMap<Snapshot, Map<number, ValueIndex>>();

/** Reads a store in memory, as it is when the reader is made. */
export class MemoryReader implements StoreReader {
  private readonly geometries: Geometries;
  private readonly keptTerms = new Map<number, RDF.Term>();

  public constructor(private readonly dictionary: Dictionary, private readonly snapshot: Snapshot, private readonly pacer: Pacer) {
    this.geometries = Geometries.of(dictionary);
  }

  public idsOf(terms: readonly RDF.Term[]): Int32Array {
    const ids = new Int32Array(terms.length);
    for (let i = 0; i < terms.length; i++) {
      ids[i] = this.dictionary.find(terms[i]) ?? 0;
    }
    return ids;
  }

  public termsOf(ids: Int32Array): (RDF.Term | undefined)[] {
    const packed = this.packedTermsOf(ids);
    const terms = new Array<RDF.Term | undefined>(ids.length);
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] > 0) {
        terms[i] = i > 0 && ids[i] === ids[i - 1] ? terms[i - 1] : packed.at(i) ?? this.keptTermOf(ids[i]);
      }
    }
    return terms;
  }

  public packedTermsOf(ids: Int32Array): PackedTerms {
    return this.dictionary.packedTermsOf(ids);
  }

  public valuesOf(ids: Int32Array): Values {
    return DictionaryValues.of(this.dictionary).read(ids);
  }

  public async geometriesOf(ids: Int32Array): Promise<(GeometryOutcome | undefined)[]> {
    const { geometries, pacer } = this;
    const outcomes = new Array<GeometryOutcome | undefined>(ids.length);
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] <= 0) {
        continue;
      }
      const known = geometries.known(ids[i]);
      if (!known && pacer.isDue) {
        await pacer.pause();
      }
      outcomes[i] = known ?? geometries.read(ids[i]);
    }
    return outcomes;
  }

  public pointsOf(ids: Int32Array): Float64Array {
    return this.geometries.pointsOf(ids);
  }

  public match(lookups: Lookups): QuadCursor {
    const { snapshot } = this;
    return ColumnCursor.over(snapshot, lookups) ?? AdjacencyCursor.over(snapshot, lookups) ?? new SnapshotCursor(snapshot.layers, lookups);
  }

  public async spatialIndexesOf(property: number): Promise<SpatialIndex[]> {
    const indexes: SpatialIndex[] = [];
    for (const { segment } of this.snapshot.layers) {
      indexes.push(await this.geometries.indexOf(segment, property, this.pacer));
    }
    return indexes;
  }

  public valueIndexOf(property: number): ValueIndex | undefined {
    const { snapshot } = this;
    const indexes = valueIndexes.get(snapshot) ?? new Map<number, ValueIndex>();
    valueIndexes.set(snapshot, indexes);
    const { domain } = this.sampleOf(property);
    if (domain && !indexes.has(property)) {
      const ids = Int32Array.from(new Set(snapshot.layers.flatMap(({ segment }) => [...segment.distinct(OBJECT, property)])));
      indexes.set(property, new SortedValues(domain, ids, this.valuesOf(ids)));
    }
    return indexes.get(property);
  }

  public statisticsOf(pattern: IdPattern): PatternStatistics {
    const [{ segment }] = this.snapshot.layers;
    const property = pattern[PREDICATE];
    return {
      rows: this.snapshot.estimate(pattern),
      distinctAt: position => Math.max(1, segment.countDistinct(position, property)),
      domain: () => this.sampleOf(property).domain,
      shareBetween: (min, max) => this.sampleOf(property).shareBetween(min, max),
      shareNear: (geometry, comparison) => this.sampleOf(property).shareNear(geometry, comparison),
      hasSpatialIndex: () => this.geometries.isIndexed(segment, property),
    };
  }

  private sampleOf(property: number): ObjectSample {
    return ObjectSample.of(this.snapshot.layers[0].segment, property, this.dictionary);
  }

  /** A border may be in a hundred thousand rows, which must share its text. */
  private keptTermOf(id: number): RDF.Term {
    if (!this.keptTerms.has(id)) {
      this.keptTerms.set(id, this.dictionary.termOf(id));
    }
    return this.keptTerms.get(id)!;
  }
}

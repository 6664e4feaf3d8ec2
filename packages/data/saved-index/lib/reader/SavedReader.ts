import {
  type Awaitable,
  type GeometryOutcome,
  type IdPattern,
  type Lookups,
  NONE,
  OBJECT,
  type PatternStatistics,
  type QuadCursor,
  type SpatialIndex,
  type StoreReader,
  TermIndex,
  type ValueIndex,
  type Values,
} from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import type { Loader } from '../blocks/Loader';
import type { BoxGroup } from '../format/Head';
import type { Contents, StaleBoxes } from './Contents';
import { findTerms } from './findTerms';
import { SavedCursor } from './SavedCursor';
import { SavedTerms } from './SavedTerms';
import { SavedTrees } from './SavedTrees';
import { SavedValues } from './SavedValues';
import { statisticsOf } from './statistics';
import { BOX_TERM } from './TreeSearch';

const BATCH_SIZE = 4096;

/** By property: the trees that stand in for those whose boxes are out of date. */
const rebuiltIndexes = new WeakMap<StaleBoxes, Map<number, SpatialIndex>>();

/** Reads a saved index for one query. */
export class SavedReader implements StoreReader {
  private readonly terms: SavedTerms;
  private hasWarned = false;

  public constructor(private readonly contents: Contents, private readonly loader: Loader, private readonly warnOfStaleBoxes: () => void) {
    this.terms = new SavedTerms(contents, loader);
  }

  public idsOf(terms: readonly RDF.Term[]): Awaitable<Int32Array> {
    return findTerms(terms, this.contents, this.terms, this.loader);
  }

  public termsOf(ids: Int32Array): Awaitable<(RDF.Term | undefined)[]> {
    return this.terms.termsOf(ids);
  }

  public valuesOf(ids: Int32Array): Awaitable<Values> {
    return this.terms.valuesOf(ids);
  }

  public geometriesOf(ids: Int32Array): Awaitable<(GeometryOutcome | undefined)[]> {
    return this.terms.geometriesOf(ids);
  }

  public pointsOf(ids: Int32Array): Awaitable<Float64Array> {
    return this.terms.pointsOf(ids);
  }

  public match(lookups: Lookups): QuadCursor {
    return new SavedCursor(this.contents, this.loader, lookups);
  }

  public async spatialIndexesOf(property: number): Promise<SpatialIndex[]> {
    const { head, properties, stale, tables } = this.contents;
    if (!properties.has(property)) {
      return [];
    }
    const groups = properties.get(property)!.geometries?.groups;
    if (!groups) {
      const objects = await this.objectsOf(property);
      return [stale.affectsUnreadable ? await this.indexInMemory(objects) : { search: () => ({ near: [], undecidable: [objects] }) }];
    }
    const isStale = ({ role, system }: BoxGroup): boolean =>
      system === undefined ? stale.affectsAll || (role === 'unreadable' && stale.affectsUnreadable) : stale.systems[system];
    const trees = new SavedTrees(groups.filter(group => !isStale(group)), head.systems, tables.boxes, this.loader);
    return groups.some(isStale) ? [trees, await this.rebuilt(property, groups.filter(isStale))] : [trees];
  }

  public valueIndexOf(property: number): ValueIndex | undefined {
    const { properties, tables } = this.contents;
    const entry = properties.get(property);
    return entry?.values && new SavedValues(entry.values, entry.index, tables.values, this.loader);
  }

  public statisticsOf(pattern: IdPattern): Promise<PatternStatistics> {
    return statisticsOf(pattern, this.contents, this.loader);
  }

  private async objectsOf(property: number): Promise<number[]> {
    const objects: number[] = [];
    const cursor = this.match({ size: 1, positions: [NONE, property, NONE, NONE], skipsDefaultGraph: false });
    for (let matches = await cursor.next(BATCH_SIZE); matches; matches = await cursor.next(BATCH_SIZE)) {
      objects.push(...matches.idsAt(OBJECT));
    }
    return Array.from(Int32Array.from(objects).sort().filter((id, i, all) => id !== all[i - 1]));
  }

  private async rebuilt(property: number, groups: readonly BoxGroup[]): Promise<SpatialIndex> {
    const { stale, tables } = this.contents;
    if (!this.hasWarned && groups.some(({ role }) => role !== 'unreadable')) {
      this.hasWarned = true;
      this.warnOfStaleBoxes();
    }
    const indexes = rebuiltIndexes.get(stale) ?? new Map<number, SpatialIndex>();
    rebuiltIndexes.set(stale, indexes);
    if (!indexes.has(property)) {
      // Each object is in exactly one group of these roles.
      const whole = groups.filter(({ role }) => role === 'own' || role === 'empty' || role === 'unreadable');
      const lists = await Promise.all(whole.map(async ({ rows }) => Array.from(await tables.boxes.readColumn(BOX_TERM, rows, this.loader))));
      indexes.set(property, await this.indexInMemory(lists.flat()));
    }
    return indexes.get(property)!;
  }

  private async indexInMemory(ids: readonly number[]): Promise<SpatialIndex> {
    const sorted = Int32Array.from(ids).sort();
    const outcomes = await this.geometriesOf(sorted);
    const byId = new Map(Array.from(sorted, (id, i) => [id, outcomes[i]!]));
    return new TermIndex(sorted, id => byId.get(id)!);
  }
}

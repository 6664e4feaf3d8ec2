import type * as RDF from '@rdfjs/types';
import { PREDICATE } from '../Ordering';
import type { IdPattern } from '../Snapshot';
import type { GeometryOutcome, Lookups, PatternStatistics, QuadCursor, SpatialIndex, StoreReader, ValueIndex } from '../StoreReader';
import { createValues, type Values } from '../values';
import type { Member } from './Member';
import { UnionCursor } from './UnionCursor';
import type { UnionTerms } from './UnionTerms';

/** Reads several sets as one. Each is asked only about the terms that it may have. */
export class UnionReader implements StoreReader {
  public constructor(private readonly members: readonly Member[], private readonly terms: UnionTerms) {}

  public idsOf(terms: readonly RDF.Term[]): Promise<Int32Array> {
    return this.terms.idsOf(terms);
  }

  public termsOf(ids: Int32Array): Promise<(RDF.Term | undefined)[]> {
    return this.terms.termsOf(ids);
  }

  public async valuesOf(ids: Int32Array): Promise<Values> {
    const values = createValues(ids.length);
    for (const { owner, rows, ids: own } of this.terms.sharesOf(ids)) {
      const { kinds, numbers } = await owner.reader.valuesOf(own);
      rows.forEach((row, i) => {
        values.kinds[row] = kinds[i];
        values.numbers[row] = numbers[i];
      });
    }
    return values;
  }

  public geometriesOf(ids: Int32Array): Promise<(GeometryOutcome | undefined)[]> {
    return this.terms.gather(ids, async ({ owner, ids: own }) => owner.reader.geometriesOf(own));
  }

  public async pointsOf(ids: Int32Array): Promise<Float64Array> {
    const coordinates = new Float64Array(2 * ids.length).fill(NaN);
    for (const { owner, rows, ids: own } of this.terms.sharesOf(ids)) {
      const found = await owner.reader.pointsOf(own);
      rows.forEach((row, i) => {
        coordinates[2 * row] = found[2 * i];
        coordinates[2 * row + 1] = found[2 * i + 1];
      });
    }
    return coordinates;
  }

  public match(lookups: Lookups): QuadCursor {
    return new UnionCursor(this.members, this.terms, lookups);
  }

  public async spatialIndexesOf(property: number): Promise<SpatialIndex[]> {
    const indexes: SpatialIndex[] = [];
    for (const [member, pattern] of await this.membersWith([0, property, 0, 0])) {
      indexes.push(...(await member.reader.spatialIndexesOf(pattern[PREDICATE])).map(index => this.renumbered(index, member)));
    }
    return indexes;
  }

  /** The orders of several members are not merged. */
  public async valueIndexOf(property: number): Promise<ValueIndex | undefined> {
    const [only, ...others] = await this.membersWith([0, property, 0, 0]);
    if (!only || others.length > 0) {
      return undefined;
    }
    const [member, pattern] = only;
    const index = await member.reader.valueIndexOf(pattern[PREDICATE]);
    return index && {
      domain: index.domain,
      size: index.size,
      unranked: async () => this.terms.fromMember(member, await index.unranked()),
      rankOf: (number, countsEqual) => index.rankOf(number, countsEqual),
      numberAt: rank => index.numberAt(rank),
      idsBetween: async (fromRank, toRank) => this.terms.fromMember(member, await index.idsBetween(fromRank, toRank)),
    };
  }

  public async statisticsOf(pattern: IdPattern): Promise<PatternStatistics> {
    const parts = await Promise.all((await this.membersWith(pattern)).map(async ([member, own]) => member.reader.statisticsOf(own)));
    const hasOneOrder = (await this.membersWith([0, pattern[PREDICATE], 0, 0])).length === 1;
    const sum = (valueOf: (part: PatternStatistics) => number): number => parts.reduce((total, part) => total + valueOf(part), 0);
    const rows = sum(part => part.rows);
    const mean = (valueOf: (part: PatternStatistics) => number): number => sum(part => part.rows * valueOf(part)) / Math.max(1, rows);
    return {
      rows,
      distinctAt: position => Math.max(1, sum(part => part.distinctAt(position))),
      domain: () => hasOneOrder ? parts[0]?.domain() : undefined,
      shareBetween: (min, max) => mean(part => part.shareBetween(min, max)),
      shareNear: (geometry, comparison) => mean(part => part.shareNear(geometry, comparison)),
      // The tree of a small file beside a saved index is quickly built.
      hasSpatialIndex: () => mean(part => Number(part.hasSpatialIndex())) > 0.5,
    };
  }

  /** The members that have all terms of a pattern, each with the pattern in its own numbers. */
  private async membersWith(pattern: IdPattern): Promise<[Member, IdPattern][]> {
    const patterns = await Promise.all(this.members.map(member => this.terms.toMember(member, Int32Array.from(pattern))));
    return patterns.flatMap((ids, i) => ids.includes(-1) ? [] : [[this.members[i], [ids[0], ids[1], ids[2], ids[3]]]]);
  }

  private renumbered(index: SpatialIndex, member: Member): SpatialIndex {
    const renumber = async (ids: readonly number[]): Promise<number[]> => Array.from(await this.terms.fromMember(member, Int32Array.from(ids)));
    const lists = new WeakMap<object, number[]>();
    return {
      async search(geometry, comparison) {
        const { near, undecidable, more } = await index.search(geometry, comparison);
        for (const list of undecidable.filter(each => !lists.has(each))) {
          lists.set(list, await renumber(list));
        }
        return {
          near: near.length === 0 ? near : await renumber(near),
          undecidable: undecidable.map(list => lists.get(list)!),
          more: more && (() => more().then(ids => ids && renumber(ids))),
        };
      },
    };
  }
}

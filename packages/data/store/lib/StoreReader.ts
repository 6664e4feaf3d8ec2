// All that a query may ask of a store. It asks for a batch at a time, and any answer but a statistic may be a promise.
import type { Geometry, GeometryError } from '@comunica-sparql-geo/geometry-literal';
import type { Candidates, Comparison } from '@comunica-sparql-geo/geometry-operations';
import type * as RDF from '@rdfjs/types';
import type { Pacer } from './Pacer';
import type { PackedTerms } from './PackedTerms';
import type { IdPattern } from './Snapshot';
import type { Domain, Values } from './values';

export type Awaitable<T> = T | Promise<T>;

/** What reading a term as a geometry gives. */
export type GeometryOutcome = Geometry | GeometryError;

/** Many quad patterns. Each position has one term number for all of them, or one for each. 0 matches any term. */
export interface Lookups {
  readonly size: number;
  readonly positions: readonly (number | Int32Array)[];
  /** Set where only the quads of named graphs count. */
  readonly skipsDefaultGraph: boolean;
}

/** Some quads, each with the index of the pattern that it matches. */
export interface Matches {
  readonly rows: Int32Array;
  /** The term number at one position of each quad. */
  readonly idsAt: (position: number) => Int32Array;
}

export interface QuadCursor {
  /** Gives at most so many matches, and undefined after the last. */
  next: (limit: number) => Awaitable<Matches | undefined>;
  /** May leave out the remaining matches of the pattern that the last match was for. */
  skipRow: () => void;
}

export interface Findings extends Candidates<number> {
  /** Present where the near terms may be too many for one list. Each call gives more of them, and undefined after the last. */
  readonly more?: () => Promise<readonly number[] | undefined>;
}

export interface SpatialIndex {
  /** The terms that may fit a geometry, and those that cannot be compared with it. Without a geometry, that is all of them. */
  search: (geometry: Geometry | undefined, comparison: Comparison) => Awaitable<Findings>;
}

/** The different objects of a property, in the order of their numbers. */
export interface ValueIndex {
  readonly domain: Domain;
  /** How many objects are in that domain, and so have a rank. */
  readonly size: number;
  /** All other objects. */
  unranked: () => Awaitable<Int32Array>;
  /** How many objects are below a number, or also equal to it. */
  rankOf: (number: number, countsEqual: boolean) => Awaitable<number>;
  numberAt: (rank: number) => Awaitable<number>;
  idsBetween: (fromRank: number, toRank: number) => Awaitable<Int32Array>;
}

/** Estimates for planning. */
export interface PatternStatistics {
  /** At least the number of matches, and 0 only if there is none. */
  readonly rows: number;
  /** The number of different terms at a position, among all quads with the pattern's predicate. */
  distinctAt: (position: number) => number;
  /** The domain of most objects of the pattern's predicate, if they have one. */
  domain: () => Domain | undefined;
  /** The share of those objects that a search of their value index, or of their spatial index, would find. */
  shareBetween: (min: number, max: number) => number;
  shareNear: (geometry: Geometry, comparison: Comparison) => number;
  /** Whether the spatial index of the predicate is there, and need not be built. */
  hasSpatialIndex: () => boolean;
}

/** A store as it was at one time. Numbers of 0 or less stand for no term of the store, and are passed over. */
export interface StoreReader {
  /** 0 for a term that the store does not have. */
  idsOf: (terms: readonly RDF.Term[]) => Awaitable<Int32Array>;
  termsOf: (ids: Int32Array) => Awaitable<(RDF.Term | undefined)[]>;
  /** The same for results, in a form that is cheap to keep. It leaves out some terms. */
  packedTermsOf?: (ids: Int32Array) => PackedTerms;
  valuesOf: (ids: Int32Array) => Awaitable<Values>;
  geometriesOf: (ids: Int32Array) => Awaitable<(GeometryOutcome | undefined)[]>;
  /** The x and y of each term that is a flat point in CRS84. Any other has NaN for both, and so may a point that is not written plainly. */
  pointsOf: (ids: Int32Array) => Awaitable<Float64Array>;
  match: (lookups: Lookups) => QuadCursor;
  /** Together these hold each object of the property. They may hold more. */
  spatialIndexesOf: (property: number) => Awaitable<SpatialIndex[]>;
  /** Gives undefined for a property whose objects have no domain. */
  valueIndexOf: (property: number) => Awaitable<ValueIndex | undefined>;
  statisticsOf: (pattern: IdPattern) => Awaitable<PatternStatistics>;
}

/** Some quads that queries read by term numbers: a store in memory, a saved index, or a union of such. */
export interface QuadSet {
  readonly size: number;
  /** One more than the highest term number. */
  readonly termLimit: number;
  /** The same object for as long as the quads do not change. */
  readonly version: object;
  /** False only for a term that is in no quad. It reads nothing from a disk or a server. */
  mayHave: (term: RDF.Term) => boolean;
  /** @param warn Is told what makes the query slow, where the user can mend that. */
  readerFor: (pacer: Pacer, warn?: (message: string) => void) => StoreReader;
}

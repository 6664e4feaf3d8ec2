import { definedSystemCount, GeometryError, PlainWktScanner } from '@comunica-sparql-geo/geometry-literal';
import { readGeometry } from '@comunica-sparql-geo/geosparql-functions';
import {
  type Awaitable,
  createValues,
  declaredKindOf,
  DEFAULT_GRAPH,
  type GeometryOutcome,
  hasNumber,
  Kind,
  readValue,
  type Values,
} from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import { DefaultGraph } from 'rdf-data-factory';
import type { Loader } from '../blocks/Loader';
import type { TermBlock } from '../blocks/TermBlock';
import { FIRST_TERM } from '../format/terms';
import type { Contents } from './Contents';

/** A border may be in a hundred thousand rows, which must share its text. */
const LONG_TEXT = 200;
/** What a geometry takes in memory, with the index of its edges: a fixed part, and so much for each byte of its text. */
const GEOMETRY_BYTES = 400;
const GEOMETRY_BYTES_PER_BYTE = 3;

const scanner = new PlainWktScanner();

/** Gives the terms of an index by their numbers, or their values or geometries. */
export class SavedTerms {
  private recent?: TermBlock;
  /** By type. */
  private readonly declaredKinds: (Kind | undefined)[] = [];

  public constructor(private readonly contents: Contents, private readonly loader: Loader) {}

  public termsOf(ids: Int32Array): Awaitable<(RDF.Term | undefined)[]> {
    const terms = new Array<RDF.Term | undefined>(ids.length);
    return this.loader.forEach(ids.length, (i) => {
      const id = ids[i];
      if (id < FIRST_TERM) {
        terms[i] = id === DEFAULT_GRAPH ? DefaultGraph.INSTANCE : undefined;
        return true;
      }
      terms[i] = (i > 0 && id === ids[i - 1] ? terms[i - 1] : undefined) ?? this.termOf(id);
      return terms[i] !== undefined;
    }, terms);
  }

  public valuesOf(ids: Int32Array): Awaitable<Values> {
    const values = createValues(ids.length);
    return this.loader.forEach(ids.length, (i) => {
      if (ids[i] < FIRST_TERM) {
        values.kinds[i] = ids[i] === DEFAULT_GRAPH ? Kind.Other : Kind.Unbound;
        return true;
      }
      const block = this.blockOf(ids[i]);
      if (block) {
        this.copyValue(block, ids[i] - FIRST_TERM - block.start, values, i);
      }
      return block !== undefined;
    }, values);
  }

  public async geometriesOf(ids: Int32Array): Promise<(GeometryOutcome | undefined)[]> {
    const { loader } = this;
    const outcomes = new Array<GeometryOutcome | undefined>(ids.length);
    const systemCount = definedSystemCount();
    return loader.forEach(ids.length, (i) => {
      const id = ids[i];
      if (id < FIRST_TERM) {
        outcomes[i] = id === DEFAULT_GRAPH ? GeometryError.catch(() => readGeometry(DefaultGraph.INSTANCE)) : undefined;
        return true;
      }
      const block = this.blockOf(id);
      outcomes[i] = block && this.geometryAt(block, id - FIRST_TERM - block.start, systemCount);
      return outcomes[i] !== undefined;
    }, outcomes);
  }

  public pointsOf(ids: Int32Array): Awaitable<Float64Array> {
    const coordinates = new Float64Array(2 * ids.length).fill(NaN);
    return this.loader.forEach(ids.length, (i) => {
      if (ids[i] < FIRST_TERM) {
        return true;
      }
      const block = this.blockOf(ids[i]);
      if (block) {
        this.copyPoint(block, ids[i] - FIRST_TERM - block.start, coordinates, i);
      }
      return block !== undefined;
    }, coordinates);
  }

  /** Whether a number stands for the term with this type and text. Returns undefined if its block is missing. */
  public holds(id: number, type: number, text: Uint8Array): boolean | undefined {
    const block = this.blockOf(id);
    if (!block) {
      return undefined;
    }
    const index = id - FIRST_TERM - block.start;
    const start = block.startOfText(index);
    return block.types[index] === type && block.endOfText(index) - start === text.length && text.every((byte, i) => byte === block.texts[start + i]);
  }

  private blockOf(id: number): TermBlock | undefined {
    const row = id - FIRST_TERM;
    const { recent } = this;
    if (!recent || row < recent.start || row >= recent.end) {
      this.recent = this.contents.terms.leafWithRow(row, this.loader);
    }
    return this.recent;
  }

  private termOf(id: number): RDF.Term | undefined {
    const block = this.blockOf(id);
    if (!block) {
      return undefined;
    }
    const index = id - FIRST_TERM - block.start;
    const length = block.endOfText(index) - block.startOfText(index);
    if (length <= LONG_TEXT) {
      return this.termAt(block, index);
    }
    block.longTerms ??= new Map();
    if (!block.longTerms.has(index)) {
      block.longTerms.set(index, this.termAt(block, index));
      this.loader.cache.grow(block, LONG_TEXT + length);
    }
    return block.longTerms.get(index);
  }

  private termAt(block: TermBlock, index: number): RDF.Term {
    return this.contents.types.termOf(block.types[index], block.textOf(index));
  }

  private declaredKindAt(block: TermBlock, index: number): Kind {
    const type = block.types[index];
    this.declaredKinds[type] ??= declaredKindOf(this.contents.types.samples[type]);
    return this.declaredKinds[type];
  }

  private copyValue(block: TermBlock, index: number, target: Values, at: number): void {
    if (!block.values) {
      block.values = createValues(block.size);
      this.loader.cache.grow(block, block.values.kinds.byteLength + block.values.numbers.byteLength);
    }
    const { values } = block;
    if (values.kinds[index] === Kind.Unbound) {
      const declared = this.declaredKindAt(block, index);
      values.kinds[index] = declared;
      if (hasNumber(declared)) {
        readValue(declared, block.textOf(index), values, index);
      }
    }
    target.kinds[at] = values.kinds[index];
    target.numbers[at] = values.numbers[index];
  }

  private copyPoint(block: TermBlock, index: number, target: Float64Array, at: number): void {
    if (!block.points) {
      block.points = new Float64Array(2 * block.size);
      this.loader.cache.grow(block, block.points.byteLength);
    }
    const { points } = block;
    if (points[2 * index] === 0 && points[2 * index + 1] === 0) {
      const isWkt = this.declaredKindAt(block, index) === Kind.Wkt;
      const isPoint = isWkt && scanner.scanPoint(block.texts, block.startOfText(index), block.endOfText(index));
      points[2 * index] = isPoint ? scanner.bounds[0] : NaN;
      points[2 * index + 1] = isPoint ? scanner.bounds[1] : NaN;
    }
    target[2 * at] = points[2 * index];
    target[2 * at + 1] = points[2 * index + 1];
  }

  /** Returns undefined if it has yet to be read, and a pause is due first. */
  private geometryAt(block: TermBlock, index: number, systemCount: number): GeometryOutcome | undefined {
    const known = block.geometries?.systemCount === systemCount ? block.geometries.outcomes[index] : undefined;
    if (known) {
      return known;
    }
    const start = block.startOfText(index);
    const end = block.endOfText(index);
    // A plain point is read about as quickly as it is looked up, and would take ten times the room of its text.
    const point = this.declaredKindAt(block, index) === Kind.Wkt ? scanner.readPoint(block.texts, start, end) : undefined;
    if (point || this.loader.pacer.isDue) {
      return point;
    }
    if (block.geometries?.systemCount !== systemCount) {
      block.geometries = { systemCount, outcomes: new Array<undefined>(block.size).fill(undefined) };
    }
    const outcome = GeometryError.catch(() => readGeometry(this.termAt(block, index)));
    block.geometries.outcomes[index] = outcome;
    this.loader.cache.grow(block, GEOMETRY_BYTES + GEOMETRY_BYTES_PER_BYTE * (end - start));
    return outcome;
  }
}

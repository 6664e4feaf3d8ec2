import { CRS84, GeometryError, isFlatPoint } from '@comunica-sparql-geo/geometry-literal';
import { geometryOf } from '@comunica-sparql-geo/geosparql-functions';
import { termsOfPattern } from '@comunica-sparql-geo/query-plan';
import {
  createValues,
  type GeometryOutcome,
  type Pacer,
  type PackedTerms,
  readTermValue,
  type StoreReader,
  type Texts,
  type Values,
} from '@comunica-sparql-geo/spatial-store';
import { SKOLEM_PREFIX, skolemizeTerm } from '@comunica/actor-optimize-query-operation-query-source-skolemize';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import type { TextColumn } from './Column';
import { literalOfText } from './texts';
import { UnwrittenWkt } from './UnwrittenWkt';

const ROWS_BETWEEN_PAUSES = 64;

/** A term for each row, or undefined where it is unbound. An array will do. */
export interface TermList {
  at: (row: number) => RDF.Term | undefined;
}

/** The numbers of the terms that a packed list lacks, with 0 in all other rows. Returns undefined if it lacks none. */
function leftOutOf(packed: PackedTerms, ids: Int32Array): Int32Array | undefined {
  let leftOut: Int32Array | undefined;
  for (let row = 0; row < ids.length; row++) {
    if (ids[row] !== 0 && !packed.has(row)) {
      leftOut ??= new Int32Array(ids.length);
      leftOut[row] = ids[row];
    }
  }
  return leftOut;
}

function hasOwnTerm(ids: Int32Array): boolean {
  let bits = 0;
  for (let row = 0; row < ids.length; row++) {
    bits |= ids[row];
  }
  return bits < 0;
}

/** Two terms are the same if and only if they have the same type and the same text. */
function typeOf(term: RDF.Term): string {
  if (term.termType !== 'Literal') {
    return term.termType;
  }
  return term.language ? `@${term.language}--${term.direction ?? ''}` : term.datatype.value;
}

function textOf(term: RDF.Term): string {
  return term.termType === 'Quad' ? JSON.stringify(termsOfPattern(term).map(part => [typeOf(part), textOf(part)])) : term.value;
}

export function readGeometryOf(term: RDF.Term): GeometryOutcome {
  return term instanceof UnwrittenWkt ? term.geometry : GeometryError.catch(() => geometryOf(term));
}

/**
 * The numbers of the terms in one query. Those of the store keep theirs, and all others get a negative one.
 * Every term that comes from Comunica goes through {@link idsOf}, and every one that goes to it through {@link termsOf}.
 */
export class TermNumbers {
  /** By type and text: the number of each term that has been asked about. */
  private readonly knownIds = new Map<string, Map<string, number>>();
  /** These are indexed by the negated number. */
  private readonly ownTerms: (RDF.Term | undefined)[] = [undefined];
  private readonly ownGeometries = new Map<number, GeometryOutcome>();
  private ownValues = createValues(16);
  private ownValueCount = 1;

  /** @param sourceId What Comunica marks the store's blank nodes with, to keep them apart from those of other sources. */
  public constructor(
    public readonly dataFactory: ComunicaDataFactory,
    private readonly store: StoreReader,
    private readonly pacer: Pacer,
    private readonly sourceId?: string,
  ) {}

  public async idsOf(terms: readonly (RDF.Term | undefined)[]): Promise<Int32Array> {
    const ids = new Int32Array(terms.length);
    const unknownRows: number[] = [];
    const asStored: RDF.Term[] = [];
    for (let row = 0; row < terms.length; row++) {
      const term = terms[row];
      if (!term) {
        continue;
      }
      if ((row % ROWS_BETWEEN_PAUSES === 0 || term instanceof UnwrittenWkt) && this.pacer.isDue) {
        await this.pacer.pause();
      }
      const known = this.idsOfType(term).get(textOf(term));
      const stored = known ? undefined : this.asStored(term);
      if (stored) {
        unknownRows.push(row);
        asStored.push(stored);
      } else {
        ids[row] = known ?? this.remember(term, 0);
      }
    }
    const found = await this.store.idsOf(asStored);
    unknownRows.forEach((row, i) => {
      ids[row] = this.remember(terms[row]!, found[i]);
    });
    return ids;
  }

  public async idsOfTexts({ texts, language }: TextColumn): Promise<Int32Array> {
    const known = this.idsOfType(literalOfText('', language, this.dataFactory));
    const ids = new Int32Array(texts.length);
    const unknownRows: number[] = [];
    const unknown: RDF.Term[] = [];
    for (let row = 0; row < texts.length; row++) {
      const text = texts[row];
      ids[row] = text === undefined ? 0 : known.get(text) ?? 0;
      if (text !== undefined && ids[row] === 0) {
        unknownRows.push(row);
        unknown.push(literalOfText(text, language, this.dataFactory));
      }
    }
    const found = await this.store.idsOf(unknown);
    for (let i = 0; i < unknown.length; i++) {
      ids[unknownRows[i]] = this.remember(unknown[i], found[i], known);
    }
    return ids;
  }

  /** Returns undefined unless the terms are in the store, are short, and differ in nothing but their values. */
  public storedTextsOf(ids: Int32Array): Texts | undefined {
    return hasOwnTerm(ids) ? undefined : this.store.packedTermsOf?.(ids).textsOfOneKind(ids);
  }

  public async termsOf(ids: Int32Array): Promise<(RDF.Term | undefined)[]> {
    const terms = await this.store.termsOf(ids);
    for (let row = 0; row < ids.length; row++) {
      const term = terms[row];
      if (ids[row] < 0) {
        terms[row] = this.ownTerms[-ids[row]];
      } else if (term?.termType === 'BlankNode' || term?.termType === 'Quad') {
        terms[row] = this.asQueried(term);
      }
    }
    return terms;
  }

  public async termListOf(ids: Int32Array): Promise<TermList> {
    const packed = this.store.packedTermsOf?.(ids);
    if (!packed) {
      return this.termsOf(ids);
    }
    const leftOut = leftOutOf(packed, ids);
    const others = leftOut && await this.termsOf(leftOut);
    return others ? { at: row => packed.at(row) ?? others[row] } : packed;
  }

  /** See `StoreReader.pointsOf`. */
  public async pointsOf(ids: Int32Array): Promise<Float64Array> {
    const coordinates = await this.store.pointsOf(ids);
    if (hasOwnTerm(ids)) {
      (await this.geometriesOf(ids.map(id => Math.min(id, 0)))).forEach((outcome, row) => {
        if (isFlatPoint(outcome, CRS84)) {
          coordinates[2 * row] = outcome.box.minX;
          coordinates[2 * row + 1] = outcome.box.minY;
        }
      });
    }
    return coordinates;
  }

  public async valuesOf(ids: Int32Array): Promise<Values> {
    const values = await this.store.valuesOf(ids);
    if (!hasOwnTerm(ids)) {
      return values;
    }
    const { kinds, numbers } = this.readOwnValues();
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] < 0) {
        values.kinds[row] = kinds[-ids[row]];
        values.numbers[row] = numbers[-ids[row]];
      }
    }
    return values;
  }

  public async geometriesOf(ids: Int32Array): Promise<(GeometryOutcome | undefined)[]> {
    const outcomes = await this.store.geometriesOf(ids);
    if (!hasOwnTerm(ids)) {
      return outcomes;
    }
    for (let row = 0; row < ids.length; row++) {
      const id = ids[row];
      if (id >= 0) {
        continue;
      }
      if (row > 0 && id === ids[row - 1]) {
        outcomes[row] = outcomes[row - 1];
        continue;
      }
      if (!this.ownGeometries.has(id)) {
        if (this.pacer.isDue) {
          await this.pacer.pause();
        }
        this.ownGeometries.set(id, readGeometryOf(this.ownTerms[-id]!));
      }
      outcomes[row] = this.ownGeometries.get(id);
    }
    return outcomes;
  }

  /** They are read only now, since keys to group by seldom need them. */
  private readOwnValues(): Values {
    const { length } = this.ownTerms;
    if (length > this.ownValues.kinds.length) {
      const larger = createValues(2 * length);
      larger.kinds.set(this.ownValues.kinds);
      larger.numbers.set(this.ownValues.numbers);
      this.ownValues = larger;
    }
    for (; this.ownValueCount < length; this.ownValueCount++) {
      readTermValue(this.ownTerms[this.ownValueCount]!, this.ownValues, this.ownValueCount);
    }
    return this.ownValues;
  }

  private idsOfType(term: RDF.Term): Map<string, number> {
    const type = typeOf(term);
    let ids = this.knownIds.get(type);
    if (!ids) {
      ids = new Map();
      this.knownIds.set(type, ids);
    }
    return ids;
  }

  /** @param storeId 0 for a term that the store does not have. */
  private remember(term: RDF.Term, storeId: number, ids = this.idsOfType(term)): number {
    const text = textOf(term);
    const known = storeId === 0 ? ids.get(text) : undefined;
    if (known) {
      return known;
    }
    const id = storeId || this.add(term);
    ids.set(text, id);
    return id;
  }

  private add(term: RDF.Term): number {
    const index = this.ownTerms.length;
    this.ownTerms.push(term instanceof UnwrittenWkt ? this.dataFactory.literal(term.value, term.datatype) : term);
    if (term instanceof UnwrittenWkt) {
      this.ownGeometries.set(-index, term.geometry);
    }
    return -index;
  }

  private asQueried(term: RDF.Term): RDF.Term {
    if (term.termType === 'Quad') {
      return this.quadOf(termsOfPattern(term).map(part => this.asQueried(part)));
    }
    return this.sourceId === undefined ? term : skolemizeTerm(this.dataFactory, term, this.sourceId);
  }

  /** Returns undefined for a term with a blank node from elsewhere. A node is told by its label, as functions keep nothing else. */
  private asStored(term: RDF.Term): RDF.Term | undefined {
    if (this.sourceId === undefined || term.termType === 'Literal') {
      return term;
    }
    if (term.termType === 'Quad') {
      const parts = termsOfPattern(term).map(part => this.asStored(part));
      return parts.every(part => part !== undefined) ? this.quadOf(parts) : undefined;
    }
    const prefix = term.termType === 'BlankNode' ? `bc_${this.sourceId}_` : `${SKOLEM_PREFIX}${this.sourceId}:`;
    if (term.value.startsWith(prefix)) {
      return this.dataFactory.blankNode(term.value.slice(prefix.length));
    }
    return term.termType === 'BlankNode' ? undefined : term;
  }

  private quadOf(parts: readonly RDF.Term[]): RDF.Term {
    return this.dataFactory.quad(...parts as Parameters<RDF.DataFactory['quad']>);
  }
}

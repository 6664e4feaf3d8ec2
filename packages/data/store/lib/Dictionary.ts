import type * as RDF from '@rdfjs/types';
import { PackedTerms, type TermMaker } from './PackedTerms';
import { type BytesReader, TextTable } from './TextTable';

/** Stands for "any term" in a pattern, and for "unbound" in a row. */
export const NONE = 0;
export const DEFAULT_GRAPH = 1;

const [OTHER, IRI] = [0, 1];
export const IRI_KIND = IRI;
const RECENT = 256;

function keyOf(term: RDF.Term): string {
  if (term.termType === 'Quad') {
    return JSON.stringify([term.subject, term.predicate, term.object, term.graph].map(keyOf));
  }
  return term.termType === 'Literal' ? JSON.stringify([kindKeyOf(term), term.value]) : `${term.termType} ${term.value}`;
}

/** A text that two literals share if and only if they have the same datatype, language and direction. */
export function kindKeyOf({ language, direction, datatype }: RDF.Literal): string {
  return language ? `@${language}--${direction ?? ''}` : datatype.value;
}

function literalMaker({ language, direction, datatype }: RDF.Literal, dataFactory: RDF.DataFactory): TermMaker {
  const type = direction ? { language, direction } : language || datatype;
  return text => dataFactory.literal(text, type);
}

/** Numbers terms from 1, in the order that they are first seen. IRIs and literals are kept as text, and rebuilt on demand. */
export class Dictionary {
  /** Each text is tagged with its kind: an IRI, a literal of one datatype or language, or any other term. */
  private texts = new TextTable();
  private readonly literalKinds = new Map<string, number>();
  /** By kind. */
  private readonly samples: RDF.Term[];
  private readonly makers: (TermMaker | undefined)[];
  private readonly others = new Map<number, RDF.Term>();
  private readonly recentIris = new Array<string | undefined>(RECENT).fill(undefined);
  private readonly recentIds = new Int32Array(RECENT);

  public constructor(public readonly dataFactory: RDF.DataFactory) {
    this.samples = [dataFactory.defaultGraph(), dataFactory.namedNode('')];
    this.makers = [undefined, iri => dataFactory.namedNode(iri)];
    this.addFixedTerms();
  }

  /** The length of all texts in bytes. */
  public get byteLength(): number {
    return this.texts.byteLength;
  }

  /** Forgets all terms, but not their kinds. */
  public clear(): void {
    this.texts = new TextTable();
    this.others.clear();
    this.recentIris.fill(undefined);
    this.addFixedTerms();
  }

  /** One more than the highest number. */
  public get limit(): number {
    return this.texts.size;
  }

  public find(term: RDF.Term): number | undefined {
    const kind = term.termType === 'Literal' ? this.literalKinds.get(kindKeyOf(term)) : term.termType === 'NamedNode' ? IRI : OTHER;
    const id = kind === undefined ? -1 : this.texts.find(kind === OTHER ? keyOf(term) : term.value, kind);
    return id < 0 ? undefined : id;
  }

  public add(term: RDF.Term): number {
    if (term.termType === 'NamedNode') {
      return this.addIri(term.value);
    }
    if (term.termType === 'Literal') {
      return this.texts.add(term.value, this.kindOf(term));
    }
    const id = this.texts.add(keyOf(term), OTHER);
    if (!this.others.has(id)) {
      this.others.set(id, term);
    }
    return id;
  }

  /** The number, never 0, that stands for the datatype or the language of a literal. */
  public kindOf(literal: RDF.Literal): number {
    const key = kindKeyOf(literal);
    return this.literalKinds.get(key) ?? this.addKind(key, literal);
  }

  /** @param kind IRI_KIND, or what {@link kindOf} gives. */
  public addText(kind: number, text: string): number {
    return this.texts.add(text, kind);
  }

  /**
   * Adds an IRI or a literal whose value is the prefix and then a range of the bytes, in valid UTF-8.
   *
   * @param kind IRI_KIND, or what {@link kindOf} gives.
   */
  public addBytes(kind: number, bytes: Uint8Array, start: number, end: number, prefix?: Uint8Array): number {
    return this.texts.addBytes(kind, bytes, start, end, prefix);
  }

  /** Calls the function with the value of an IRI or a literal, as a range of UTF-8 that it must not change. */
  public withBytes<T>(id: number, use: BytesReader<T>): T {
    return this.texts.withBytes(id, use);
  }

  /** A term of the same type, datatype and language, which costs nothing to make. */
  public sampleOf(id: number): RDF.Term {
    const kind = this.texts.tagOf(id);
    return kind === OTHER ? this.others.get(id)! : this.samples[kind];
  }

  /** The value of an IRI or a literal. */
  public textOf(id: number): string {
    return this.texts.textOf(id);
  }

  /** The length of that value in bytes. */
  public lengthOf(id: number): number {
    return this.texts.lengthOf(id);
  }

  public termOf(id: number): RDF.Term {
    return this.makers[this.texts.tagOf(id)]?.(this.textOf(id)) ?? this.others.get(id)!;
  }

  public termsOf(ids: Int32Array): RDF.Term[] {
    const packed = this.packedTermsOf(ids);
    return Array.from(ids, (id, row) => packed.at(row) ?? this.termOf(id));
  }

  /** The IRIs and short literals among some terms. */
  public packedTermsOf(ids: Int32Array): PackedTerms {
    const { textAt, tags } = this.texts.pack(ids);
    return new PackedTerms(textAt, tags, this.makers);
  }

  private addFixedTerms(): void {
    this.add(this.dataFactory.variable!('none'));
    this.add(this.dataFactory.defaultGraph());
  }

  private addKind(key: string, sample: RDF.Literal): number {
    const kind = this.samples.length;
    this.samples.push(sample);
    this.makers.push(literalMaker(sample, this.dataFactory));
    this.literalKinds.set(key, kind);
    return kind;
  }

  /** Most IRIs in a document are a predicate, a class or the thing at hand, and were seen a moment ago. */
  private addIri(iri: string): number {
    const slot = (31 * iri.length + iri.charCodeAt(iri.length - 1)) & (RECENT - 1);
    if (this.recentIris[slot] !== iri) {
      this.recentIris[slot] = iri;
      this.recentIds[slot] = this.texts.add(iri, IRI);
    }
    return this.recentIds[slot];
  }
}

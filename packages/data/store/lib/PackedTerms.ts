import type * as RDF from '@rdfjs/types';

/** Makes the term that has a text, with one type, datatype and language. */
export type TermMaker = (text: string) => RDF.Term;

/** The values of some terms that differ in nothing else, with undefined for an unbound row. */
export interface Texts {
  readonly texts: readonly (string | undefined)[];
  /** One of the terms. */
  readonly sample: RDF.Term;
}

/** Some IRIs and short literals, each made when it is asked for. As objects they would cost the garbage collector more than a query takes. */
export class PackedTerms {
  /**
   * @param kinds For each row, the index of its maker.
   * @param makers It has none for the kind of a term that is left out.
   */
  public constructor(
    private readonly textAt: (row: number) => string,
    private readonly kinds: Int32Array,
    private readonly makers: readonly (TermMaker | undefined)[],
  ) {}

  public has(row: number): boolean {
    return this.makers[this.kinds[row]] !== undefined;
  }

  /** The text of each row, if all that are bound are here and of one kind. Returns undefined otherwise. */
  public textsOfOneKind(ids: Int32Array): Texts | undefined {
    const { kinds, textAt } = this;
    const first = ids.findIndex(id => id !== 0);
    if (first < 0 || !this.has(first)) {
      return undefined;
    }
    const kind = kinds[first];
    const texts = new Array<string | undefined>(ids.length);
    for (let row = 0; row < ids.length; row++) {
      if (kinds[row] === kind) {
        texts[row] = textAt(row);
      } else if (ids[row] !== 0) {
        return undefined;
      }
    }
    return { texts, sample: this.at(first)! };
  }

  public at(row: number): RDF.Term | undefined {
    return this.makers[this.kinds[row]]?.(this.textAt(row));
  }
}

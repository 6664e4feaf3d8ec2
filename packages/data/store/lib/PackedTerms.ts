import type * as RDF from '@rdfjs/types';

/** Makes the term that has a text, with one type, datatype and language. */
export type TermMaker = (text: string) => RDF.Term;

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

  public at(row: number): RDF.Term | undefined {
    return this.makers[this.kinds[row]]?.(this.textAt(row));
  }
}

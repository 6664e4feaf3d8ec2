import type { GeometryOutcome, Values } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import { decodeUtf8 } from '../format/codecs';
import { decodeRows } from '../format/rowBlocks';
import { Block, type Place } from './Block';

/** Some terms, with what queries have derived from them. Its columns are their types and where their texts end. */
export class TermBlock extends Block {
  public readonly types: Int32Array;
  public readonly texts: Uint8Array;
  /** A term that has not been read has the kind of an unbound value. */
  public values?: Values;
  /** The x and y of each term, or NaN if it is no plain point. Both are 0 until it is read. */
  public points?: Float64Array;
  public longTerms?: Map<number, RDF.Term>;
  /** With the number of definitions under which they were read. */
  public geometries?: { readonly systemCount: number; readonly outcomes: (GeometryOutcome | undefined)[] };
  private readonly ends: Int32Array;

  public constructor(bytes: Uint8Array, place: Place, typeCount: number) {
    const { columns, end } = decodeRows(bytes, 2);
    super(columns, place);
    [this.types, this.ends] = columns;
    this.texts = bytes.subarray(end);
    this.weight += bytes.length;
    if ((this.ends.at(-1) ?? 0) !== this.texts.length || this.types.some(type => type < 0 || type >= typeCount)) {
      throw new Error('its terms do not fit their texts or types');
    }
  }

  public startOfText(index: number): number {
    return index === 0 ? 0 : this.ends[index - 1];
  }

  public endOfText(index: number): number {
    return this.ends[index];
  }

  public textOf(index: number): string {
    return decodeUtf8(this.texts, this.startOfText(index), this.ends[index]);
  }
}

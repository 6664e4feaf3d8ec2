import type { TripleSink } from '@comunica-sparql-geo/feature-files';
import { DEFAULT_GRAPH, type EncodedQuads, IRI_KIND } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';

const ZERO = 0x30;
const encoder = new TextEncoder();

/** Takes the triples of a file of features straight into some quads, with the numbers of its terms as nodes. */
export class StoreSink implements TripleSink<number> {
  private readonly constants = new Map<RDF.NamedNode, number>();
  private readonly kinds = new Map<RDF.NamedNode, number>();
  private readonly prefixes = new Map<string, Uint8Array>();
  private readonly digits = new Uint8Array(String(Number.MAX_SAFE_INTEGER).length);

  public constructor(private readonly quads: EncodedQuads) {}

  public startRecord(): void {
    if (this.quads.spillIfFull()) {
      this.constants.clear();
    }
  }

  public iriOf(iri: string): number {
    return this.quads.dictionary.addText(IRI_KIND, iri);
  }

  public literalOf(text: string, datatype: RDF.NamedNode): number {
    const { dictionary } = this.quads;
    let kind = this.kinds.get(datatype);
    if (kind === undefined) {
      kind = dictionary.kindOf(dictionary.dataFactory.literal('', datatype));
      this.kinds.set(datatype, kind);
    }
    return dictionary.addText(kind, text);
  }

  public constantOf(iri: RDF.NamedNode): number {
    let id = this.constants.get(iri);
    if (id === undefined) {
      id = this.iriOf(iri.value);
      this.constants.set(iri, id);
    }
    return id;
  }

  public numbered(prefix: string, number: number): number {
    const { digits, prefixes } = this;
    let start = digits.length;
    let rest = number;
    do {
      const tens = Math.floor(rest / 10);
      digits[--start] = ZERO + (rest - 10 * tens);
      rest = tens;
    } while (rest > 0);
    let prefixBytes = prefixes.get(prefix);
    if (!prefixBytes) {
      prefixBytes = encoder.encode(prefix);
      prefixes.set(prefix, prefixBytes);
    }
    return this.quads.dictionary.addBytes(IRI_KIND, digits, start, digits.length, prefixBytes);
  }

  public add(subject: number, predicate: RDF.NamedNode, object: number): void {
    this.quads.addIds(subject, this.constantOf(predicate), object, DEFAULT_GRAPH);
  }
}

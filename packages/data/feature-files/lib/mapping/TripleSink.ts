import type * as RDF from '@rdfjs/types';

/** Takes the triples of a file. It stands for each term by a node of its own choice, such as its number in a store. */
export interface TripleSink<Node = unknown> {
  /** The nodes from before this call are not used after it. */
  startRecord(): void;
  iriOf(iri: string): Node;
  /** The datatype is a constant. */
  literalOf(text: string, datatype: RDF.NamedNode): Node;
  /** For one of the few IRIs that come again and again, each time as the same object. */
  constantOf(iri: RDF.NamedNode): Node;
  /** For the IRI that is one of a few prefixes and then a whole number. It saves making that text. */
  numbered(prefix: string, number: number): Node;
  /** The predicate is a constant. */
  add(subject: Node, predicate: RDF.NamedNode, object: Node): void;
}

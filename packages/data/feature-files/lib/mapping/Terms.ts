import { NAMESPACES, RDF_NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import type * as RDF from '@rdfjs/types';
import { TypedValue } from '../Feature';
import { writeJson } from '../io/json';
import type { TripleSink } from './TripleSink';

const { geo, prop } = NAMESPACES;
const { rdf, rdfs } = RDF_NAMESPACES;
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const IRIS = {
  type: `${rdf}type`,
  member: `${rdfs}member`,
  identifier: 'http://purl.org/dc/terms/identifier',
  Feature: `${geo}Feature`,
  FeatureCollection: `${geo}FeatureCollection`,
  Geometry: `${geo}Geometry`,
  hasDefaultGeometry: `${geo}hasDefaultGeometry`,
  hasGeometry: `${geo}hasGeometry`,
  asGeoJSON: `${geo}asGeoJSON`,
  asWKT: `${geo}asWKT`,
  geoJSONLiteral: `${geo}geoJSONLiteral`,
  wktLiteral: `${geo}wktLiteral`,
  json: `${rdf}JSON`,
  string: `${XSD}string`,
  boolean: `${XSD}boolean`,
  integer: `${XSD}integer`,
  decimal: `${XSD}decimal`,
  double: `${XSD}double`,
  date: `${XSD}date`,
  dateTime: `${XSD}dateTime`,
  time: `${XSD}time`,
  hexBinary: `${XSD}hexBinary`,
};
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

export const ABSOLUTE_IRI = /^(?:https?|urn):[^\p{Cc} <>"{}|\\^`]+$/u;

/** Text as a part of an IRI. Letters of any script stay as they are, so that they can be written in a query. */
export function escapeName(text: string): string {
  return text.replace(/[^\p{L}\p{N}\p{M}_.:-]/gu, char => Array.from(new TextEncoder().encode(char), byte => `%${HEX_BYTES[byte]}`).join(''));
}

/** The type that the number has when it is written so in a query. */
function numberTypeOf(text: string): 'integer' | 'decimal' | 'double' {
  if (/[eIN]/.test(text)) {
    return 'double';
  }
  return text.includes('.') ? 'decimal' : 'integer';
}

/** Makes the terms of a file's triples. */
export class Terms {
  public readonly known: Readonly<Record<keyof typeof IRIS, RDF.NamedNode>>;
  private readonly predicates = new Map<string, RDF.NamedNode>();

  public constructor(public readonly factory: RDF.DataFactory) {
    this.known = Object.fromEntries(Object.entries(IRIS).map(([name, iri]) => [name, factory.namedNode(iri)])) as Terms['known'];
  }

  public predicateOf(name: string): RDF.NamedNode {
    let predicate = this.predicates.get(name);
    if (!predicate) {
      predicate = this.factory.namedNode(ABSOLUTE_IRI.test(name) ? name : prop + escapeName(name));
      this.predicates.set(name, predicate);
    }
    return predicate;
  }

  public literalOf<Node>(value: unknown, sink: TripleSink<Node>): Node {
    const { known } = this;
    switch (typeof value) {
      case 'string': return sink.literalOf(value, known.string);
      case 'boolean': return sink.literalOf(String(value), known.boolean);
      case 'bigint': return sink.literalOf(String(value), known.integer);
      case 'number': {
        const text = String(value);
        if (Number.isSafeInteger(value)) {
          return sink.literalOf(text, known.integer);
        }
        return sink.literalOf(text.replace('Infinity', 'INF'), known[numberTypeOf(text)]);
      }
    }
    if (value instanceof TypedValue) {
      return sink.literalOf(value.text, known[value.type]);
    }
    if (value instanceof Uint8Array) {
      return sink.literalOf(Array.from(value, byte => HEX_BYTES[byte]).join(''), known.hexBinary);
    }
    return sink.literalOf(writeJson(value), known.json);
  }
}

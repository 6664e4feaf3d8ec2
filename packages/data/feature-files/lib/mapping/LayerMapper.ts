import type * as RDF from '@rdfjs/types';
import type { Feature, FileRecord, Layer } from '../Feature';
import { BadRecords } from './BadRecords';
import type { Placement } from './Placement';
import { ABSOLUTE_IRI, escapeName, type Terms } from './Terms';
import type { TripleSink } from './TripleSink';

export interface LayerIris {
  readonly collection: string;
  /** What those of its features and geometries start with. */
  readonly start: string;
}

/** Writes the triples of one layer. */
export class LayerMapper<Node = unknown> {
  private readonly collection?: RDF.NamedNode;
  private readonly takenIds = new Set<string>();
  private readonly prefixes: Readonly<Record<'record' | 'geometry' | 'id', string>>;
  private readonly badRecords: BadRecords;
  /** The geometries whose system is known only at the end of the layer: their numbers, and their WKT. */
  private readonly heldNumbers: number[] = [];
  private readonly heldTexts: string[] = [];
  private number = 0;

  public constructor(
    private readonly layer: Layer,
    iris: LayerIris,
    private readonly terms: Terms,
    private readonly placement: Placement,
    private readonly sink: TripleSink<Node>,
    warn: (message: string) => void,
  ) {
    this.badRecords = new BadRecords(warn);
    this.prefixes = { record: `${iris.start}${layer.isTable ? 'row' : 'feature'}-`, geometry: `${iris.start}geometry-`, id: `${iris.start}id-` };
    if (layer.name !== undefined) {
      this.collection = terms.factory.namedNode(iris.collection);
      this.addValue(sink.constantOf(this.collection), terms.known.identifier, layer.name);
      if (!layer.isTable) {
        sink.add(sink.constantOf(this.collection), terms.known.type, sink.constantOf(terms.known.FeatureCollection));
      }
    }
  }

  public add(record: FileRecord): void {
    this.number++;
    if (record instanceof Error) {
      this.badRecords.add(this.number, 'is left out', record);
    } else if (record) {
      this.addFeature(record);
    }
  }

  public end(): void {
    for (const [i, text] of this.heldTexts.entries()) {
      this.sink.startRecord();
      this.addWkt(this.sink.numbered(this.prefixes.geometry, this.heldNumbers[i]), this.placement.settle(text));
    }
    this.badRecords.end();
  }

  private addFeature({ id, names, values, geometry, geoJson }: Feature): void {
    const { sink, terms } = this;
    const { known } = terms;
    sink.startRecord();
    const feature = this.featureNode(id);
    if (!this.layer.isTable) {
      sink.add(feature, known.type, sink.constantOf(known.Feature));
    }
    this.addValue(feature, known.identifier, id);
    for (let i = 0; i < names.length; i++) {
      this.addValue(feature, terms.predicateOf(names[i]), values[i]);
    }
    if (geoJson !== undefined) {
      sink.add(this.addGeometryNode(feature), known.asGeoJSON, sink.literalOf(geoJson, known.geoJSONLiteral));
    } else if (geometry) {
      this.addGeometry(feature, geometry);
    }
    if (this.collection) {
      sink.add(sink.constantOf(this.collection), known.member, feature);
    }
  }

  private addGeometry(feature: Node, geometry: NonNullable<Feature['geometry']>): void {
    const placed = geometry instanceof Error ? geometry : this.placement.place(geometry);
    if (placed instanceof Error) {
      this.badRecords.add(this.number, 'has lost its geometry', placed);
      return;
    }
    const node = this.addGeometryNode(feature);
    if (placed.isSettled) {
      this.addWkt(node, placed.wkt);
    } else {
      this.heldNumbers.push(this.number);
      this.heldTexts.push(placed.wkt);
    }
  }

  private addGeometryNode(feature: Node): Node {
    const { sink, terms: { known } } = this;
    const node = sink.numbered(this.prefixes.geometry, this.number);
    sink.add(feature, known.hasDefaultGeometry, node);
    sink.add(feature, known.hasGeometry, node);
    sink.add(node, known.type, sink.constantOf(known.Geometry));
    return node;
  }

  private addWkt(node: Node, wkt: string): void {
    const { sink, terms: { known } } = this;
    sink.add(node, known.asWKT, sink.literalOf(wkt, known.wktLiteral));
  }

  /** A list gives a triple for each item. */
  private addValue(subject: Node, predicate: RDF.NamedNode, value: unknown, isItem = false): void {
    if (Array.isArray(value) && !isItem) {
      value.forEach(item => this.addValue(subject, predicate, item, true));
      return;
    }
    if (value !== null && value !== undefined) {
      this.sink.add(subject, predicate, this.terms.literalOf(value, this.sink));
    }
  }

  /** Features that share an id stay apart. */
  private featureNode(id: unknown): Node {
    const { sink, prefixes } = this;
    const isUsable = typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint';
    const text = isUsable ? String(id) : undefined;
    if (text === undefined || this.takenIds.has(text)) {
      return sink.numbered(prefixes.record, this.number);
    }
    if (!this.layer.hasUniqueIds) {
      this.takenIds.add(text);
    }
    if (typeof id === 'number' && Number.isSafeInteger(id) && id >= 0) {
      return sink.numbered(prefixes.id, id);
    }
    return sink.iriOf(ABSOLUTE_IRI.test(text) ? text : prefixes.id + escapeName(text));
  }
}

import { CRS84, type Geometry, GeometryError, isEmpty, referenceSystem, type ReferenceSystem, writeWkt } from '@comunica-sparql-geo/geometry-literal';
import { NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import { dataFactory } from '@comunica-sparql-geo/query-plan';
import type * as RDF from '@rdfjs/types';

export const WKT_DATATYPE = dataFactory.namedNode(`${NAMESPACES.geo}wktLiteral`);

const namedSystems = new WeakMap<ReferenceSystem, boolean>([[CRS84, true]]);

/** A computed geometry as a literal, whose text is only written if something reads it. */
export class UnwrittenWkt implements RDF.Literal {
  private text?: string;

  public constructor(public readonly geometry: Geometry) {}

  /** Whether writing a geometry and reading it again is sure to give the same one. */
  public static canHold(geometry: Geometry): boolean {
    const { minX, minY, maxX, maxY } = geometry.box;
    if (geometry.type === 'GeometryCollection' || geometry.cells || isEmpty(geometry) || !Number.isFinite(minX + minY + maxX + maxY)) {
      return false;
    }
    return UnwrittenWkt.canName(geometry.crs);
  }

  /** Whether reading the IRI of a system gives that system. */
  public static canName(crs: ReferenceSystem): boolean {
    if (!namedSystems.has(crs)) {
      namedSystems.set(crs, GeometryError.catch(() => referenceSystem(crs.iri)) === crs);
    }
    return namedSystems.get(crs)!;
  }

  public get termType(): 'Literal' {
    return 'Literal';
  }

  public get language(): string {
    return '';
  }

  public get datatype(): RDF.NamedNode {
    return WKT_DATATYPE;
  }

  public get value(): string {
    this.text ??= writeWkt(this.geometry);
    return this.text;
  }

  public equals(other: RDF.Term | null | undefined): boolean {
    return other?.termType === 'Literal' && other.datatype.equals(WKT_DATATYPE) && other.value === this.value;
  }
}

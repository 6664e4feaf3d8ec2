import { isGeometryLiteral } from '@comunica-sparql-geo/geosparql-functions';
import { variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { dataFactory } from '@comunica-sparql-geo/query-plan';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { hash } from 'spark-md5';
import { digestWhere, isDigest } from '../digests/digest';
import { algebra, chain, operator, type Request, type Row, select, unusedName, variableNamed } from '../Request';

function isGeometry(term: RDF.Term | undefined): term is RDF.Literal {
  return term?.termType === 'Literal' && !term.language && isGeometryLiteral(term);
}

export function hasGeometries(rows: readonly Row[]): boolean {
  return rows.some(row => row.some(isGeometry));
}

/** Lets an endpoint repeat rows without their geometries: it sends the MD5 of each, and the literal is put back here. */
export class Digests {
  private readonly literals = new Map<string, RDF.Literal>();
  private readonly digested = new WeakSet<RDF.Literal>();

  /** The request, with digests in the place of the geometries of its known rows. Those columns get other names. */
  public abridged(request: Request, rows: readonly Row[]): Request {
    const taken = new Set(variablesMentionedIn(request.operation));
    let operation = select(request.operation, request.names);
    const names = request.names.map((name, column) => {
      const literals = rows.map(row => row[column]).filter(term => term?.termType === 'Literal');
      const datatypes = new Set(literals.filter(isGeometry).map(({ datatype }) => datatype.value));
      if (datatypes.size === 0) {
        return name;
      }
      literals.filter(({ datatype }) => datatypes.has(datatype.value)).forEach(literal => this.remember(literal));
      const alias = unusedName(`${name}_digest`, taken);
      taken.add(alias);
      operation = algebra.createExtend(operation, variableNamed(alias), digestOf(variableNamed(name), [...datatypes]));
      return alias;
    });
    return { operation, names };
  }

  /** Returns undefined if a digest is of no geometry that has come before. */
  public restored(rows: readonly Row[]): Row[] | undefined {
    const isKnown = rows.every(row => row.every(term => !isDigest(term) || this.literals.has(term.value)));
    return isKnown ? rows.map(row => row.map(term => isDigest(term) ? this.literals.get(term.value) : term)) : undefined;
  }

  private remember(literal: RDF.Literal): void {
    if (!this.digested.has(literal)) {
      this.digested.add(literal);
      this.literals.set(hash(literal.datatype.value + literal.value), literal);
    }
  }
}

function digestOf(variable: RDF.Variable, datatypes: readonly string[]): Algebra.Expression {
  const datatype = operator('datatype', variable);
  return digestWhere(chain('||', datatypes.map(iri => operator('sameterm', datatype, dataFactory.namedNode(iri)))), variable);
}

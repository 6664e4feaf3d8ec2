// A digest stands for a literal in a reply: the MD5 of its datatype and its text, as the endpoint computes it.
import { dataFactory } from '@comunica-sparql-geo/query-plan';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { operator } from '../Request';

const DIGEST = dataFactory.namedNode('urn:comunica-sparql-geo:digest');

export function isDigest(term: RDF.Term | undefined): term is RDF.Literal {
  return term?.termType === 'Literal' && term.datatype.equals(DIGEST);
}

/** The text of the digest. */
export function hashOf(variable: RDF.Variable): Algebra.Expression {
  return operator('md5', operator('concat', operator('str', operator('datatype', variable)), operator('str', variable)));
}

/** Gives the digest of a variable where a condition holds, and any other value as it is. */
export function digestWhere(condition: Algebra.Expression, variable: RDF.Variable): Algebra.Expression {
  // The condition may fail on what is no literal, and a function that the endpoint lacks may fail as silently.
  return operator('coalesce', operator('if', condition, operator('strdt', hashOf(variable), DIGEST), variable), variable);
}

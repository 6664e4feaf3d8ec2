// The two requests by which long literals come once: one for the rows with digests in their place, and one for the literals.
import { operationsIn, variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { dataFactory, XSD } from '@comunica-sparql-geo/query-plan';
import { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { algebra, operandOf, operator, type Request, select, unusedName, variableNamed } from '../Request';
import { digestWhere, hashOf } from './digest';

/** In characters. A shorter literal is sent in each row, since its digest and the row that explains that would take as much room. */
const MAX_PLAIN_LENGTH = 256;
const INTEGER = dataFactory.namedNode(`${XSD}integer`);
const HASH_SCHEME = 'md5:';
/** What may give other rows a second time, or has an order to keep. */
const UNREPEATABLE = [Algebra.Types.SLICE, Algebra.Types.ORDER_BY, Algebra.Types.GROUP, Algebra.Types.SERVICE];

export function isRepeatable(operation: Algebra.Operation): boolean {
  return UNREPEATABLE.every(type => operationsIn(operation, type).length === 0);
}

function isLongerThan(text: Algebra.Expression, length: number): Algebra.Expression {
  return operator('>', operator('strlen', text), dataFactory.literal(String(length), INTEGER));
}

function isLong(variable: RDF.Variable): Algebra.Expression {
  const hasLanguage = isLongerThan(operator('lang', variable), 0);
  return operator('&&', operator('!', hasLanguage), isLongerThan(operator('str', variable), MAX_PLAIN_LENGTH));
}

/** The request, with digests in the place of the long literals of some columns. Those columns get other names. */
export function withDigests(request: Request, columns: readonly string[]): Request {
  const taken = variablesMentionedIn(request.operation);
  let operation = operandOf(request.operation);
  const names = request.names.map((name) => {
    if (!columns.includes(name)) {
      return name;
    }
    const alias = unusedName(`${name}_short`, taken);
    taken.add(alias);
    const variable = variableNamed(name);
    operation = algebra.createExtend(operation, variableNamed(alias), digestWhere(isLong(variable), variable));
    return alias;
  });
  return { operation: select(operation, names), names };
}

/**
 * A request for the long literals of a column, each once, after the text of its digest.
 *
 * @param hashes Those that are wanted, or with `notin` those that are not.
 * @param count How many there are, so that the endpoint can stop there.
 */
export function literalsOf(operation: Algebra.Operation, name: string, test: 'in' | 'notin', hashes: readonly string[], count: number): Request {
  const variable = variableNamed(name);
  const hash = variableNamed(unusedName('hash', variablesMentionedIn(operation)));
  const distinct = algebra.createDistinct(select(algebra.createFilter(operandOf(operation), isLong(variable)), [name]));
  // Comunica writes a string with its datatype, and Virtuoso then finds it equal to no computed string. IRIs are shorter too.
  const asIri = operator('iri', operator('concat', dataFactory.literal(HASH_SCHEME), hashOf(variable)));
  const isWanted = operator(test, asIri, ...hashes.map(text => dataFactory.namedNode(HASH_SCHEME + encodeURIComponent(text))));
  const wanted = hashes.length > 0 ? operandOf(algebra.createFilter(distinct, isWanted)) : distinct;
  const names = [hash.value, name];
  return { operation: algebra.createSlice(select(algebra.createExtend(wanted, hash, hashOf(variable)), names), 0, count), names };
}

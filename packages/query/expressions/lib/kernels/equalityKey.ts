// The keys on which values are hashed for a join by `=`. Values that are not equal may share one.
import { XSD } from '@comunica-sparql-geo/query-plan';
import { Kind } from '@comunica-sparql-geo/spatial-store';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import { termColumn } from '../columns/Column';
import type { KernelFactory } from '../Evaluation';
import { Rank, sortKeysOf } from '../sortKeys';

function isOwnKey(kind: Kind): boolean {
  return kind === Kind.Iri || kind === Kind.BlankNode || kind === Kind.String || kind === Kind.LanguageString || kind === Kind.Wkt;
}

/** Gives undefined for a literal that might be equal to one of any kind, as where its type is derived from a number's or its text is odd. */
function keyOf(term: RDF.Term, rank: Rank, number: number, dataFactory: ComunicaDataFactory): RDF.Term | undefined {
  switch (rank) {
    case Rank.String: return dataFactory.literal(term.value);
    case Rank.Boolean:
    case Rank.Date:
    case Rank.DateTime:
    case Rank.Number: return dataFactory.literal(String(number));
    case Rank.OtherLiteral: return mayEqualAnyKind(term as RDF.Literal) ? undefined : dataFactory.literal('');
    default: return dataFactory.literal('');
  }
}

function mayEqualAnyKind({ datatype, value }: RDF.Literal): boolean {
  return !datatype.value.startsWith(XSD) || value.trim() === '';
}

export const equalityKey: KernelFactory = evaluation => async ([column]) => {
  const { converter } = evaluation;
  if (column.type === 'texts') {
    return { column };
  }
  const { kinds } = await converter.toValues(column);
  if (kinds.every(isOwnKey)) {
    return { column };
  }
  const { ranks, numbers } = await sortKeysOf(column, evaluation, false);
  const terms = await converter.toTerms(column);
  const { dataFactory } = converter.terms;
  return { column: termColumn(terms.map((term, row) => !term || isOwnKey(kinds[row]) ? term : keyOf(term, ranks[row], numbers[row], dataFactory))) };
};

import type { Edit } from './edits';
import { isAbsolute, Namespaces } from './Namespaces';
import { type Token, tokensOf } from './tokens';

/** A colon, or one of the escapes that a local name may have. */
const MISREAD_NAME = /:|\\[_~.!$&'()*+,;=/?#@%-]/;
const WRONG_ESCAPE = /\\[^_~.!$&'()*+,;=/?#@%-]/;
/** One that names a host, or has a segment of one or two dots. */
const MISREAD_REFERENCE = /^\/\/|(?:^|\/)\.\.?(?:[/?#]|$)/;

function isMisread({ iri, local = '', isDeclaration }: Token): boolean {
  if (iri !== undefined) {
    return !isAbsolute(iri) && MISREAD_REFERENCE.test(iri);
  }
  return !isDeclaration && MISREAD_NAME.test(local) && !WRONG_ESCAPE.test(local);
}

/**
 * Writes names such as `osm:addr:street`, `dbr:Paris\,_Texas` and `<../places>` as absolute IRIs.
 * Comunica's parser cuts the first short, keeps the backslash of the second, and keeps the dots of the third.
 */
export function nameEdits(query: string, baseIri: string | undefined, defaultPrefixes: Record<string, string> | undefined): Edit[] {
  const tokens = tokensOf(query);
  if (!tokens.some(isMisread)) {
    return [];
  }
  const namespaces = new Namespaces(baseIri, defaultPrefixes);
  return tokens.flatMap((token, i): Edit[] => {
    const iri = isMisread(token) ? namespaces.iriOf(token) : undefined;
    namespaces.note(token, tokens[i - 1]);
    return iri === undefined ? [] : [[token, `<${iri}>`]];
  });
}

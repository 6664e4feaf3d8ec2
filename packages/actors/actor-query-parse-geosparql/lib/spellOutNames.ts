import type { Edit } from './edits';
import { Namespaces } from './Namespaces';
import { tokensOf } from './tokens';

/** A colon, or one of the escapes that a local name may have. */
const MISREAD = /:|\\[_~.!$&'()*+,;=/?#@%-]/;
const WRONG_ESCAPE = /\\[^_~.!$&'()*+,;=/?#@%-]/;

/** Writes names such as `osm:addr:street` and `dbr:Paris\,_Texas` as IRIs. Comunica's parser cuts the first short, and keeps the backslash. */
export function nameEdits(query: string, baseIri: string | undefined, defaultPrefixes: Record<string, string> | undefined): Edit[] {
  const tokens = tokensOf(query);
  if (!tokens.some(({ local }) => local && MISREAD.test(local))) {
    return [];
  }
  const namespaces = new Namespaces(baseIri, defaultPrefixes);
  return tokens.flatMap((token, i): Edit[] => {
    namespaces.note(token, tokens[i - 1]);
    const { local = '', isDeclaration } = token;
    const iri = !isDeclaration && MISREAD.test(local) && !WRONG_ESCAPE.test(local) ? namespaces.iriOf(token) : undefined;
    return iri === undefined ? [] : [[token, `<${iri}>`]];
  });
}

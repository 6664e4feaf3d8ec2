const NAME = String.raw`[\p{L}_][\p{L}\p{N}_-]*(?:\.+[\p{L}\p{N}_-]+)*`;

/** Everything in SPARQL that can hold a colon or a parenthesis, and the words. */
const TOKENS = new RegExp([
  String.raw`(?<comment>#[^\r\n]*)`,
  String.raw`<(?<iri>[^<>"{}|^\x60\x00-\x20]*)>`,
  ...['"', '\''].flatMap(quote => [
    String.raw`${quote}{3}[^${quote}\\]*(?:(?:\\.|${quote}(?!${quote}{2}))[^${quote}\\]*)*${quote}{3}`,
    String.raw`${quote}[^${quote}\\\r\n]*(?:\\.[^${quote}\\\r\n]*)*${quote}`,
  ]),
  String.raw`[?$][\p{L}\p{N}_]+`,
  String.raw`(?<keyword>PREFIX(?:\s|#[^\r\n]*[\r\n])+)?(?<prefix>${NAME})?:(?<local>(?:[\p{L}\p{N}_:%-]|\\.|\.+(?=[\p{L}\p{N}_:%\\-]))*)`,
  NAME,
  String.raw`\d+(?:\.?\d*e[+-]?\d+|\.\d+)?`,
  String.raw`\S`,
].join('|'), 'gisu');

export interface Token {
  readonly text: string;
  readonly start: number;
  /** What stands between < and >. */
  readonly iri?: string;
  /** Of a prefixed name, or of a prefix that is being declared. */
  readonly prefix?: string;
  readonly local?: string;
  readonly isDeclaration: boolean;
}

/** Each query is looked at several times. */
let latest: { query: string; tokens: readonly Token[] } | undefined;

/** Enough of the tokens of a query to find its names and calls. Comments are left out. */
export function tokensOf(query: string): readonly Token[] {
  if (latest?.query !== query) {
    latest = { query, tokens: readTokens(query) };
  }
  return latest.tokens;
}

function readTokens(query: string): Token[] {
  const tokens: Token[] = [];
  TOKENS.lastIndex = 0;
  for (let match = TOKENS.exec(query); match; match = TOKENS.exec(query)) {
    const { comment, iri, keyword, prefix = '', local } = match.groups as Record<string, string | undefined>;
    if (!comment) {
      const isDeclaration = Boolean(keyword);
      tokens.push({ text: match[0], start: match.index, iri, prefix: local === undefined ? undefined : prefix, local, isDeclaration });
    }
  }
  return tokens;
}

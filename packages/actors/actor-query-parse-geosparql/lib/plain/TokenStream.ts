import { RDF_NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';

/** Where SPARQL has a longer token, this gives a stray character or word, which no rule accepts. */
const TOKENS = new RegExp([
  String.raw`#.*`,
  String.raw`<[^<>"{}|^\x60\\\x00-\x20]*>`,
  String.raw`[?$]\w+`,
  String.raw`(?:[A-Za-z](?:[\w.-]*[\w-])?)?:(?:[\w:](?:[\w.:-]*[\w:-])?)?`,
  String.raw`[A-Za-z]\w*`,
  String.raw`"[^"\\\r\n]*"|'[^'\\\r\n]*'`,
  String.raw`[+-]?(?:\d+\.\d*[eE][+-]?\d+|\d*\.?\d+(?:[eE][+-]?\d+)?)`,
  String.raw`@[A-Za-z]+(?:-[A-Za-z\d]+)*`,
  String.raw`&&|\|\||[<>!]=|\^\^`,
  String.raw`[^ \t\r\n]`,
].join('|'), 'g');
/** Long strings, escaped code points and rare line ends change where tokens end. */
const UNUSUAL_TEXT = /"""|'{3}|\\[uU]|\r(?!\n)|[\u2028\u2029]/;
const ABSOLUTE_IRI = /^<[a-z][a-z\d+.-]*:.*>$/;
const PREFIXED_NAME = /^[\w.-]*:/;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** Thrown for a query that is left to the full parser, whether it is wrong or only unusual. */
export const NOT_PLAIN = new Error('The query is not in the plain subset of SPARQL.');

export function ensure(condition: unknown): asserts condition {
  if (!condition) {
    throw NOT_PLAIN;
  }
}

export function isVariableToken(token: string): boolean {
  return token.length > 1 && (token.startsWith('?') || token.startsWith('$'));
}

/** The tokens of a query, and the terms that they make. */
export class TokenStream {
  public position = 0;
  private readonly tokens: readonly string[];
  private readonly declared = new Map<string, string>();
  private freshCount = 0;

  public constructor(query: string, private readonly defaultPrefixes: Record<string, string>, public readonly dataFactory: ComunicaDataFactory) {
    ensure(!UNUSUAL_TEXT.test(query));
    this.tokens = (query.match(TOKENS) ?? []).filter(token => !token.startsWith('#'));
  }

  /** The empty text at the end. */
  public peek(): string {
    return this.tokens[this.position] ?? '';
  }

  public take(): string {
    ensure(this.position < this.tokens.length);
    return this.tokens[this.position++];
  }

  public accept(token: string): boolean {
    const isNext = this.tokens[this.position] === token;
    this.position += Number(isNext);
    return isNext;
  }

  /** @param keyword In capitals. */
  public acceptKeyword(keyword: string): boolean {
    const token = this.peek();
    const isNext = token.length === keyword.length && token.toUpperCase() === keyword;
    this.position += Number(isNext);
    return isNext;
  }

  public expect(token: string): void {
    ensure(this.accept(token));
  }

  public mentions(name: string, start = 0, end = this.tokens.length): boolean {
    const part = this.tokens.slice(start, end);
    return part.includes(`?${name}`) || part.includes(`$${name}`);
  }

  public freshVariable(): RDF.Variable {
    const name = `var${this.freshCount++}`;
    return this.mentions(name) ? this.freshVariable() : this.dataFactory.variable(name);
  }

  public readPrefixes(): void {
    while (this.acceptKeyword('PREFIX')) {
      const name = this.take();
      const iri = this.take();
      ensure(PREFIXED_NAME.exec(name)?.[0] === name && ABSOLUTE_IRI.test(iri));
      this.declared.set(name.slice(0, -1), iri.slice(1, -1));
    }
  }

  public variable(): RDF.Variable {
    const token = this.take();
    ensure(isVariableToken(token));
    return this.dataFactory.variable(token.slice(1));
  }

  public iri(): RDF.NamedNode {
    const token = this.take();
    if (!PREFIXED_NAME.test(token)) {
      ensure(ABSOLUTE_IRI.test(token));
      return this.dataFactory.namedNode(token.slice(1, -1));
    }
    const colon = token.indexOf(':');
    const prefix = token.slice(0, colon);
    const namespace = this.declared.get(prefix) ?? this.defaultPrefixes[prefix];
    ensure(typeof namespace === 'string' && namespace.includes(':'));
    return this.dataFactory.namedNode(namespace + token.slice(colon + 1));
  }

  public term(): RDF.Variable | RDF.NamedNode | RDF.Literal {
    return isVariableToken(this.peek()) ? this.variable() : this.constant();
  }

  public constant(): RDF.NamedNode | RDF.Literal {
    const token = this.peek();
    if (token.length > 1 && (token.startsWith('"') || token.startsWith('\''))) {
      return this.stringLiteral();
    }
    if (token === 'true' || token === 'false') {
      return this.typedLiteral('boolean');
    }
    const number = PLAIN_NUMBER.exec(token);
    return number ? this.typedLiteral(number[1] ? 'decimal' : 'integer') : this.iri();
  }

  private typedLiteral(type: string): RDF.Literal {
    return this.dataFactory.literal(this.take(), this.dataFactory.namedNode(RDF_NAMESPACES.xsd + type));
  }

  private stringLiteral(): RDF.Literal {
    const text = this.take().slice(1, -1);
    if (this.peek().length > 1 && this.peek().startsWith('@')) {
      return this.dataFactory.literal(text, this.take().slice(1).toLowerCase());
    }
    const datatype = this.accept('^^') ? this.iri() : undefined;
    // Only a literal with a language may have these types.
    ensure(!datatype?.value.endsWith('angString'));
    return this.dataFactory.literal(text, datatype);
  }
}

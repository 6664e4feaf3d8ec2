import type { Token } from './tokens';

function resolve(iri: string, base: string | undefined): string {
  return !/^[a-z][\w+.-]*:/i.test(iri) && URL.canParse(iri, base) ? new URL(iri, base).href : iri;
}

/** The prefixes and the base that hold at some point of a query. */
export class Namespaces {
  private readonly declared = new Map<string, string>();

  public constructor(private base: string | undefined, private readonly defaults: Record<string, string> = {}) {}

  /** Takes in each token in turn, with the one before it. */
  public note(token: Token, before: Token | undefined): void {
    if (token.iri !== undefined && before?.isDeclaration) {
      this.declared.set(before.prefix!, resolve(token.iri, this.base));
    } else if (token.iri !== undefined && before?.text.toUpperCase() === 'BASE') {
      this.base = resolve(token.iri, this.base);
    }
  }

  /** Returns undefined for a token that is no name, or has an unknown prefix. */
  public iriOf({ iri, prefix, local }: Token): string | undefined {
    if (prefix === undefined) {
      return iri === undefined ? undefined : resolve(iri, this.base);
    }
    const namespace = this.declared.get(prefix) ?? this.defaults[prefix];
    return typeof namespace === 'string' ? namespace + local!.replaceAll('\\', '') : undefined;
  }
}

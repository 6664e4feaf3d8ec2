import { resolve as resolveAgainst } from 'relative-to-absolute-iri';
import type { Token } from './tokens';

export function isAbsolute(iri: string): boolean {
  return /^[a-z][\w+.-]*:/i.test(iri);
}

function resolve(iri: string, base: string | undefined): string {
  return isAbsolute(iri) || base === undefined || !isAbsolute(base) ? iri : resolveAgainst(iri, base);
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

// What the two kinds of kernel on strings share.
import { XSD } from '@comunica-sparql-geo/query-plan';
import type * as RDF from '@rdfjs/types';

// Written out, since two literal strings are compared by identity alone.
const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';
const XSD_INTEGER = `${XSD}integer`;
const SURROGATE = /[\uD800-\uDFFF]/;

export function isSimple(given: RDF.Term): given is RDF.Literal {
  return given.termType === 'Literal' && given.datatype.value === XSD_STRING;
}

export function isText(given: RDF.Term): given is RDF.Literal {
  return given.termType === 'Literal' && (given.language ? !given.direction : given.datatype.value === XSD_STRING);
}

export function integerOf(given: RDF.Term): number | undefined {
  return given.termType === 'Literal' && given.datatype.value === XSD_INTEGER && /^[+-]?\d+$/.test(given.value) ? Number(given.value) : undefined;
}

/** In code points. */
export function lengthOf(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** Positions before the first count towards the length, as in XPath. Comunica counts them from the end. */
export function substringOf(text: string, start: number, length: number): string {
  const first = Math.max(0, start - 1);
  const end = Math.max(0, start - 1 + length);
  return SURROGATE.test(text) ? [...text].slice(first, end).join('') : text.slice(first, end);
}

/** Compiles a pattern once, where Comunica compiles it for each row. */
export function compiler(ownFlags: string): (pattern: RDF.Term, flags: RDF.Term | undefined) => RegExp | undefined {
  let latest: { pattern: RDF.Term; flags: RDF.Term | undefined; expression?: RegExp } | undefined;
  return (pattern, flags) => {
    if (latest?.pattern !== pattern || latest.flags !== flags) {
      const isPlain = isSimple(pattern) && (!flags || isSimple(flags));
      latest = { pattern, flags, expression: isPlain ? compile(pattern.value, flags?.value ?? '', ownFlags) : undefined };
    }
    return latest.expression;
  };
}

/** Returns undefined for a pattern that is wrong, and for the flags that JavaScript does not have. */
function compile(pattern: string, flags: string, ownFlags: string): RegExp | undefined {
  try {
    return /^[ims]*$/.test(flags) ? new RegExp(pattern, flags + ownFlags) : undefined;
  } catch {
    return undefined;
  }
}

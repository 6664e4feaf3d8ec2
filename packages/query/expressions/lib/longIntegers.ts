// Identifiers such as the numbers of H3 cells have more digits than a double holds. Two that round alike are told apart by their texts.
import { Kind } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';

export function isLongInteger(kind: Kind, number: number): boolean {
  return kind === Kind.Integer && Math.abs(number) > Number.MAX_SAFE_INTEGER && Number.isFinite(number);
}

/** @param rounded The double that the term reads as. */
export function exactValueOf(term: RDF.Term, rounded: number): bigint {
  return /^\s*[+-]?\d+\s*$/.test(term.value) ? BigInt(term.value) : BigInt(rounded);
}

/** A text that puts the integers which round to one double in order. */
export function tieBreakerOf(term: RDF.Term, rounded: number): string {
  const size = BigInt(Math.abs(rounded));
  return String(exactValueOf(term, rounded) - BigInt(rounded) + size).padStart(String(size).length + 1, '0');
}

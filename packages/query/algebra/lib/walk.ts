import { Algebra, isKnownOperation } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';

/** An operation, an expression or a term. */
type Node = Algebra.Operation | RDF.Term;

/** Visits every operation, expression and term in a piece of algebra, the patterns of EXISTS included. Each query is walked many times. */
function walk(value: unknown, visit: (node: Node) => void): void {
  if (Array.isArray(value)) {
    for (const item of value) {
      walk(item, visit);
    }
    return;
  }
  if (typeof value !== 'object' || value === null) {
    return;
  }
  const node = value as Record<string, unknown>;
  visit(value as Node);
  if (typeof node.termType === 'string' && node.termType !== 'Quad') {
    return;
  }
  for (const key of Object.keys(node)) {
    if (typeof node[key] === 'object' && key !== 'metadata') {
      walk(node[key], visit);
    }
  }
}

/** Every expression of one subtype, at any depth. */
export function expressionsIn<T extends Algebra.Expression>(root: unknown, subType: T['subType']): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if ('type' in node && node.type === Algebra.Types.EXPRESSION && node.subType === subType) {
      found.push(node as T);
    }
  });
  return found;
}

/** Every operation of one type, at any depth. */
export function operationsIn<T extends Algebra.Operation>(root: unknown, type: T['type']): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if ('type' in node && node.type === type) {
      found.push(node as T);
    }
  });
  return found;
}

/** The IRIs of the functions called, at any depth. */
export function functionsCalledIn(root: unknown): Set<string> {
  return new Set(expressionsIn<Algebra.NamedExpression>(root, Algebra.ExpressionTypes.NAMED).map(call => call.name.value));
}

/** The names of the variables written anywhere, whether or not they are in scope. */
export function variablesMentionedIn(root: unknown): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    if ('termType' in node && node.termType === 'Variable') {
      names.add(node.value);
    }
  });
  return names;
}

/** The names of the variables that stand for the graph of a pattern. */
export function graphVariablesIn(root: unknown): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    if ('type' in node && (isKnownOperation(node, Algebra.Types.PATTERN) || isKnownOperation(node, Algebra.Types.PATH))
      && node.graph.termType === 'Variable') {
      names.add(node.graph.value);
    }
  });
  return names;
}

/** The IRIs that patterns and paths have as their predicate. */
export function predicatesIn(root: unknown): string[] {
  const iris: string[] = [];
  walk(root, (node) => {
    if ('type' in node && (isKnownOperation(node, Algebra.Types.PATTERN) || isKnownOperation(node, Algebra.Types.LINK))) {
      iris.push(('iri' in node ? node.iri : node.predicate).value);
    }
  });
  return iris;
}

/** A text that operations share if they differ only in the names of their variables. */
export function operationKey(operation: Algebra.Operation): string {
  const names = [...variablesMentionedIn(operation)];
  return JSON.stringify(operation, (name, value: { termType?: string; value: string } | undefined) => {
    const shown = value?.termType === 'Variable' ? names.indexOf(value.value) : value;
    return name === 'metadata' ? undefined : shown;
  });
}

import type { Expansion, PatternInContext } from '@comunica-sparql-geo/query-context';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { dataFactory } from '../build';
import type { Plan, Variable } from '../Plan';
import type { VariableSet } from '../sets';
import type { Source } from '../Source';

export interface InferenceRequest extends PatternInContext {
  readonly sources: readonly Source[];
  /** With FROM, the graphs whose merge is the default graph. */
  readonly defaultGraphs: readonly RDF.Term[];
}

export type Surroundings = Pick<PatternInContext, 'siblings' | 'condition'>;

/** What the translation asks about the sources of a query. */
export interface Catalog {
  readonly sources: readonly Source[];
  /** The IRIs of the functions that the user supplies. */
  readonly userFunctions: ReadonlySet<string>;
  /** The source that an operation has been assigned to, if any. */
  sourceOf: (operation: Algebra.Operation) => Promise<Source> | undefined;
  /** Returns undefined for a service that is only identified when it is evaluated. */
  serviceAt: (iri: string, isSilent: boolean) => Promise<Source> | undefined;
  /** False for a variable that the parser has made for a blank node or for the middle of a path. */
  isWritten: (name: string) => boolean;
  /** Whether any pattern of an operation may match more than is stated. */
  mayInfer: (operation: Algebra.Operation) => boolean;
  /** Gives undefined for a pattern that matches just what is stated. */
  expand: (request: InferenceRequest) => Promise<Expansion | undefined>;
}

/** What stays the same throughout the translation of one query. */
export interface Translation {
  readonly catalog: Catalog;
  /** The names in the algebra that may be bound to a literal. */
  readonly literalVariables: Set<string>;
  /** A name that the query does not have. */
  readonly freshName: (stem: string) => Variable;
  readonly translate: (operation: Algebra.Operation, scope: Scope, surroundings?: Surroundings) => Promise<Plan>;
}

/** Where in the query an operation stands. */
export interface Scope {
  readonly translation: Translation;
  /** The plan's variable for a name in the algebra. */
  readonly variableOf: (name: string) => Variable;
  /** The active graph, which may be a variable of the plan. */
  readonly graph: RDF.Term;
  /** Set under FROM or FROM NAMED. */
  readonly dataset?: { readonly default: readonly RDF.Term[]; readonly named?: readonly RDF.Term[] };
  readonly sources: readonly Source[];
  /** The variables that an enclosing EXISTS may substitute. */
  readonly parameters: VariableSet;
  /** Set down to the query's own projection, which has nothing to hide its variables from. */
  readonly isOutermost?: boolean;
}

/** The scope of a subquery, in which all names but the visible ones stand for new variables. */
export function hiding(scope: Scope, visible: Iterable<string>): Scope {
  const variables = new Map(Array.from(visible, name => [name, scope.variableOf(name)]));
  const variableOf = (name: string): Variable => {
    if (!variables.has(name)) {
      variables.set(name, scope.translation.freshName(name));
    }
    return variables.get(name)!;
  };
  return { ...scope, variableOf };
}

/** A term of the algebra, with the plan's variables in it. */
export function translateTerm(term: RDF.Term, scope: Scope): RDF.Term {
  if (term.termType === 'Quad') {
    return dataFactory.quad(translateTerm(term.subject, scope), translateTerm(term.predicate, scope), translateTerm(term.object, scope));
  }
  return term.termType === 'Variable' ? dataFactory.variable(scope.variableOf(term.value)) : term;
}

/** The graph in which a pattern of the algebra is matched. */
export function graphOf({ graph }: { readonly graph: RDF.Term }, scope: Scope): RDF.Term {
  return graph.termType === 'DefaultGraph' ? scope.graph : translateTerm(graph, scope);
}

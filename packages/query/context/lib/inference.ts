// What the actors that derive triples build on.
import type { Patterns } from '@comunica-sparql-geo/query-algebra';
import { ActionContextKey } from '@comunica/core';
import type { Bindings, IActionContext, IQuerySourceWrapper } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';

/** The triples of one graph, or of each graph that a variable stands for, as algebra. */
export interface GraphView {
  /** Its rows may repeat and have other variables too. Terms may be variables. */
  match: (subject: RDF.Term, predicate: RDF.Term, object: RDF.Term) => Algebra.Operation;
  /** False only if no triple has the term. */
  mayHave: (term: RDF.Term) => boolean;
  /** Has a row if the graph exists, or one for each value of its variable. */
  exists: () => Algebra.Operation;
}

export interface Dataset {
  readonly patterns: Patterns;
  /** What is kept here is dropped as soon as the data may have changed. */
  readonly cache: Map<string, unknown>;
  /** The rows of an operation over a graph, from each source in turn. */
  select: (graph: RDF.Term, build: (view: GraphView) => Algebra.Operation) => Promise<Bindings[]>;
}

/** The rules that hold in a graph. */
export interface Regime {
  apply: (view: GraphView) => GraphView;
  /** The property itself included. */
  subPropertiesOf: (property: RDF.Term) => readonly RDF.Term[];
}

/** For a graph variable, `usual` holds in all graphs but the `special` ones. For any other graph, there are none of those. */
export type Entailment = (dataset: Dataset, graph: RDF.Term) => Promise<{ usual: Regime; special: readonly (readonly [RDF.Term, Regime])[] }>;

export const KEY_ENTAILMENT = new ActionContextKey<Entailment>('@comunica-sparql-geo/inference:entailment');

/** A triple pattern, and what inference may need to know of its surroundings. */
export interface PatternInContext {
  readonly pattern: Algebra.Pattern;
  /** What the pattern is joined with. */
  readonly siblings: readonly Algebra.Operation[];
  /** Set where the rows of that join are kept only if this holds. */
  readonly condition?: Algebra.Expression;
  /** The variables that the query may bind to a literal. */
  readonly literalVariables: ReadonlySet<string>;
}

export interface Expansion {
  /** Has the pattern's rows, perhaps repeated and with more variables. Its patterns that have a source match just what is stated. */
  readonly body: Algebra.Operation;
  /** The ends of a relation that may be given a literal. */
  readonly literalEnds: readonly string[];
}

/** The rules that hold in some sources. */
export interface PatternInference {
  /** Gives undefined for a pattern that matches just what is stated. */
  expand: (request: PatternInContext) => Promise<Expansion | undefined>;
}

/**
 * @param defaultGraphs With FROM, the graphs whose merge is the default graph.
 * @param takenNames The variables of the query.
 */
export type InferenceFactory = (
  sources: readonly IQuerySourceWrapper[],
  defaultGraphs: readonly RDF.Term[],
  takenNames: ReadonlySet<string>,
  context: IActionContext,
) => Promise<PatternInference>;

export const KEY_INFERENCE = new ActionContextKey<InferenceFactory>('@comunica-sparql-geo/inference:factory');

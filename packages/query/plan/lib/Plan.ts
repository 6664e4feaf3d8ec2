// The nodes of a plan, and the expressions in them. They are plain data, and are never changed.
import type { Unit } from '@comunica-sparql-geo/geosparql-vocabulary';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import type { Source } from './Source';

/** A name without its question mark. The variables that a subquery hides have names that nothing else in the plan has. */
export type Variable = string;

export type Expression = VariableExpression | Constant | Call | Exists;

export interface VariableExpression {
  readonly type: 'variable';
  readonly name: Variable;
}

export interface Constant {
  readonly type: 'constant';
  readonly term: RDF.Term;
}

export interface Call {
  readonly type: 'call';
  /** A built-in operator in lower case, or an IRI. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** Set where the user supplies the function. Nothing is known of it then, whatever its IRI. */
  readonly isUserFunction?: boolean;
}

export interface Exists {
  readonly type: 'exists';
  readonly plan: Plan;
}

export type Plan = AlgebraNode | AccessNode;

/** What a query is translated to. */
type AlgebraNode = Scan | Remote | Values | Path | Join | LeftJoin | Minus | Union | Filter | Extend
  | Graph | Silent | Project | Distinct | Group | OrderBy | Slice | Lateral | TopK;

/** What only the optimizer adds. */
type AccessNode = HashJoin | SpatialIndex | SpatialJoin | Nearest | ValueRange | ValueJoin | ValueOrder;

interface Node<Type extends string, Inputs extends readonly Plan[]> {
  readonly type: Type;
  readonly inputs: Readonly<Inputs>;
}

export interface QuadPattern {
  readonly subject: RDF.Term;
  readonly predicate: RDF.Term;
  readonly object: RDF.Term;
  readonly graph: RDF.Term;
}

/** The quads of one source that match a pattern. */
export interface Scan extends Node<'scan', []>, QuadPattern {
  readonly source: Source;
}

/** An operation that Comunica evaluates: at a source that is not the store, or by an actor that someone else has added. */
export interface Remote extends Node<'remote', []> {
  readonly operation: Algebra.Operation;
  readonly source?: Source;
  /** For each variable that it may bind, its name in the operation. */
  readonly names: ReadonlyMap<Variable, string>;
  readonly certainlyBound: ReadonlySet<Variable>;
  /** Those of its variables that name a graph. */
  readonly graphVariables: ReadonlySet<Variable>;
  /** The target of a SERVICE, if that is a variable. */
  readonly serviceVariable?: Variable;
  /** Set for the body of a SERVICE, and for anything else that must be evaluated just as it was written. */
  readonly isVerbatim?: boolean;
  /** The source's own count. */
  readonly rows?: number;
  readonly boxFilter?: BoxFilter;
}

/** Where the parameter `area` is bound, an endpoint is asked only for the rows whose `target` may lie in it. */
export interface BoxFilter {
  readonly target: Variable;
  readonly area: Variable;
  /** Set where the target is no geometry, but the longitude of a point that is made later, from numbers or from any texts. */
  readonly coordinates?: { readonly latitude?: Variable; readonly areNumbers: boolean };
  /** Set where a row is also wanted if its place cannot be compared. */
  readonly keepsErrors?: boolean;
}

export interface Values extends Node<'values', []> {
  readonly variables: readonly Variable[];
  readonly rows: readonly (readonly (RDF.Term | undefined)[])[];
}

/** A property path with `?`, `*` or `+`. The other forms are joins and unions. */
export interface Path extends Node<'path', [step: Plan, starts: Plan]> {
  readonly start: RDF.Term;
  readonly end: RDF.Term;
  readonly graph: RDF.Term;
  /** The ends of one step. */
  readonly from: Variable;
  readonly to: Variable;
  /** What the second input binds to each node at which a path may start. */
  readonly node: Variable;
  readonly modifier: '?' | '*' | '+';
  /** Set where one step may lead from any term to itself, so that having a step does not make a term a node of the graph. */
  readonly stepMayStay: boolean;
  /** The path from start to end in SPARQL, if no inference or FROM changes what it matches. */
  readonly algebra?: Algebra.Operation;
}

interface JoinMethod {
  /** Set where each later input is evaluated with the values of the rows so far. Otherwise it is evaluated alone, and hashed. */
  readonly isLookup?: boolean;
}

export interface Join extends Node<'join', Plan[]>, JoinMethod {}

export interface LeftJoin extends Node<'left-join', [left: Plan, right: Plan]>, JoinMethod {
  readonly condition?: Expression;
}

export interface Minus extends Node<'minus', [left: Plan, right: Plan]>, JoinMethod {
  /** A row is only removed by one with which it shares one of these. */
  readonly variables: readonly Variable[];
}

export type Union = Node<'union', Plan[]>;

export interface Filter extends Node<'filter', [Plan]> {
  readonly condition: Expression;
}

/** Where the variable has another value already, the row is dropped, as a join would drop it. */
export interface Extend extends Node<'extend', [Plan]> {
  readonly variable: Variable;
  readonly expression: Expression;
}

/** Evaluates its second input for each graph that the first binds the name to. */
export interface Graph extends Node<'graph', [graphs: Plan, body: Plan]> {
  readonly name: RDF.Term;
}

/** SERVICE SILENT: gives one empty row if its input fails. */
export type Silent = Node<'silent', [Plan]>;

export interface Project extends Node<'project', [Plan]> {
  readonly variables: readonly Variable[];
}

/** The different combinations of some variables. It binds no others. */
export interface Distinct extends Node<'distinct', [Plan]> {
  readonly variables: readonly Variable[];
  /** Ends of a derived relation. They take a geometry literal from the rows that they are joined with, but never range over literals. */
  readonly literalEnds?: readonly Variable[];
  /** Set where a later join drops the same rows, so that this only spares work and may be left out. */
  readonly isSemiJoin?: boolean;
}

export interface Aggregate {
  readonly variable: Variable;
  /** A built-in aggregate in lower case, or an IRI. */
  readonly name: string;
  /** For `COUNT(*)` there are none, and for `COUNT(DISTINCT *)` all variables in scope. */
  readonly args: readonly Expression[];
  readonly isWildcard?: boolean;
  readonly isDistinct: boolean;
  readonly separator?: string;
}

export interface Group extends Node<'group', [Plan]> {
  readonly keys: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
  /** Set where the rows that reach it are distinct values of some keys, and only their groups are wanted. */
  readonly isLookup?: boolean;
}

export interface SortKey {
  readonly expression: Expression;
  readonly isDescending: boolean;
}

export interface OrderBy extends Node<'order-by', [Plan]> {
  readonly keys: readonly SortKey[];
  /** Set where no later row is wanted. */
  readonly first?: FirstRows;
  /** So many rows at the front are dropped by what follows, and may come in any order. */
  readonly skipped?: number;
}

export interface Slice extends Node<'slice', [Plan]> {
  readonly offset: number;
  readonly limit: number;
}

/** Evaluates its input for each row that it is joined with, with that row's values of some variables substituted. */
export interface Lateral extends Node<'lateral', [Plan]> {
  readonly parameters: readonly Variable[];
}

/** The rows with the least values of a number. Unlike ORDER BY with LIMIT, it serves all the rows of a lateral join at once. */
export interface TopK extends Node<'top-k', [Plan]> {
  /** A row in which this is no number is dropped. */
  readonly key: Variable;
  /** A constant or a parameter. A negative count means all. */
  readonly count: Expression;
  /** Set where only the least of the rows that agree on these is kept. */
  readonly distinctBy?: readonly Variable[];
  /** Set where the key is a distance that is known to be at most this, so that searching outwards may pay. */
  readonly maxDistance?: number;
}

/** Evaluates its input alone, once, and joins it with the rows so far by hashing. */
export interface HashJoin extends Node<'hash-join', [Plan]> {
  /** Set where the input is evaluated only for the values that the rows so far have for these. */
  readonly keys?: readonly Variable[];
}

/** A geometry that the target meets, or lies within `scale` times a limit of. */
export interface SpatialProbe {
  readonly geometry: Expression;
  /** A comparison is decided in the reference system of its first argument. */
  readonly isFirstArgument: boolean;
  readonly within?: { readonly limit: Expression; readonly scale: number; readonly unit: Unit | Expression };
}

/** Follows from a condition: where that holds, the target's geometry fits at least one of the probes. */
export interface SpatialPredicate {
  readonly target: Variable;
  readonly probes: readonly SpatialProbe[];
  /** Set where the condition also holds if the comparison is an error. */
  readonly keepsErrors?: boolean;
}

/** Binds the target to each object of some properties that the store's R-trees find. A later scan and filter check it. */
export interface SpatialIndex extends Node<'spatial-index', []> {
  readonly predicate: SpatialPredicate;
  readonly properties: readonly RDF.Term[];
}

/** Evaluates its input alone, builds an R-tree over its target, and joins each row so far with what that finds. */
export interface SpatialJoin extends Node<'spatial-join', [Plan]> {
  readonly predicate: SpatialPredicate;
  /** The parameter in which endpoints in the input get the boxes to look in. */
  readonly area?: Variable;
}

export interface FirstRows {
  /** How many rows are wanted. More may be given. */
  readonly count: number;
  /** Set where rows that agree on these count once. */
  readonly distinctBy?: readonly Variable[];
}

/** For each row so far, evaluates its first input with a growing radius until that has enough rows, or else its second. */
export interface Nearest extends Node<'nearest', [withinRadius: Plan, anywhere: Plan]>, FirstRows {
  readonly radius: Variable;
  /** Set where each row says how many it wants. The count is then a guess. */
  readonly countOfRow?: Expression;
  /** The first radius, and the largest. */
  readonly radii: readonly [first: number, last: number];
  /** Set where each radius costs a request, so that it grows faster. */
  readonly isRemote?: boolean;
}

/** Binds a variable to each object of a property that may lie between two numbers, instants or keys of texts. A later scan and filter check it. */
export interface ValueRange extends Node<'value-range', []> {
  readonly variable: Variable;
  readonly property: RDF.Term;
  readonly min: number;
  readonly max: number;
}

/** As {@link ValueRange}, with bounds that each row so far gives. */
export interface ValueJoin extends Node<'value-join', []> {
  readonly variable: Variable;
  readonly property: RDF.Term;
  readonly lowerBounds: readonly Expression[];
  readonly upperBounds: readonly Expression[];
}

/** Evaluates its input for the objects of a property in their order, until that has enough rows. */
export interface ValueOrder extends Node<'value-order', [Plan]>, FirstRows {
  readonly variable: Variable;
  readonly property: RDF.Term;
  readonly isDescending: boolean;
}

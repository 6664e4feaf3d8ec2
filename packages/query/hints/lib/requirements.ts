// Only what every solution needs can be the reason that there is none. So OPTIONAL, UNION, MINUS and SERVICE are passed over.
import { conjunctsOf } from '@comunica-sparql-geo/query-algebra';
import { Algebra, isKnownOperation, isKnownSubType } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { dataFactory, RDF_TYPE } from './terms';

const { Types } = Algebra;
/** Of a longer query, the first so many patterns and conditions are looked at. */
const MAX_PARTS = 32;
const WITH_ONE_INPUT: string[] = (['ASK', 'CONSTRUCT', 'DISTINCT', 'EXTEND', 'FILTER', 'FROM', 'GRAPH', 'GROUP', 'ORDER_BY', 'REDUCED', 'SLICE'] as const)
  .map(name => Types[name]);

export interface Triple {
  readonly subject: RDF.Term;
  readonly predicate: RDF.NamedNode;
  readonly object: RDF.Term;
  /** False within GRAPH, and with FROM. */
  readonly isInDefaultGraph: boolean;
}

/** What a query or a subquery needs. A variable means the same throughout. */
export interface Requirements {
  readonly triples: Triple[];
  readonly conditions: Algebra.Expression[];
  /** The variables that BIND or a VALUES of one row gives their value. */
  readonly definitions: Map<string, Algebra.Expression | RDF.Term>;
}

/** The properties of which each match of a path has a step. */
function stepsOf(path: Algebra.Operation): RDF.NamedNode[] {
  if (isKnownOperation(path, Types.INV) || isKnownOperation(path, Types.ONE_OR_MORE_PATH)) {
    return stepsOf(path.path);
  }
  if (isKnownOperation(path, Types.SEQ)) {
    return path.input.flatMap(stepsOf);
  }
  return isKnownOperation(path, Types.LINK) ? [path.iri] : [];
}

function requiredInputsOf(operation: Algebra.Operation): Algebra.Operation[] {
  if (isKnownOperation(operation, Types.LEFT_JOIN) || isKnownOperation(operation, Types.MINUS)) {
    return [operation.input[0]];
  }
  if (isKnownOperation(operation, Types.BGP)) {
    return operation.patterns;
  }
  if (isKnownOperation(operation, Types.JOIN)) {
    return operation.input;
  }
  return WITH_ONE_INPUT.includes(operation.type) ? [(operation as Algebra.Single).input] : [];
}

/** One entry for the query, and one for each subquery and EXISTS that it needs. */
export function requirementsOf(query: Algebra.Operation): Requirements[] {
  const scopes: Requirements[] = [];
  let partCount = 0;

  function enter(operation: Algebra.Operation, isInDefaultGraph: boolean): void {
    scopes.push({ triples: [], conditions: [], definitions: new Map() });
    visit(operation, scopes.at(-1)!, isInDefaultGraph);
  }

  function visit(operation: Algebra.Operation, scope: Requirements, isInDefaultGraph: boolean): void {
    const add = (subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph: RDF.Term): void => {
      if (predicate.termType === 'NamedNode' && partCount++ < MAX_PARTS) {
        scope.triples.push({ subject, predicate, object, isInDefaultGraph: isInDefaultGraph && graph.termType === 'DefaultGraph' });
      }
    };
    const unshared = (end: string): RDF.Variable => dataFactory.variable!(`${end} ${partCount}`);
    if (isKnownOperation(operation, Types.PATTERN)) {
      add(operation.subject, operation.predicate, operation.object, operation.graph);
    } else if (isKnownOperation(operation, Types.PATH)) {
      stepsOf(operation.predicate).forEach(step => add(unshared('from'), step, unshared('to'), operation.graph));
    } else if (isKnownOperation(operation, Types.PROJECT)) {
      enter(operation.input, isInDefaultGraph);
    } else if (isKnownOperation(operation, Types.EXTEND)) {
      scope.definitions.set(operation.variable.value, operation.expression);
    } else if (isKnownOperation(operation, Types.VALUES) && operation.bindings.length === 1) {
      Object.entries(operation.bindings[0]).forEach(([name, term]) => term && scope.definitions.set(name.replace(/^\?/, ''), term));
    } else if (isKnownOperation(operation, Types.FILTER)) {
      for (const condition of conjunctsOf(operation.expression)) {
        if (isKnownSubType(condition, Algebra.ExpressionTypes.EXISTENCE) && !condition.not) {
          enter(condition.input, isInDefaultGraph);
        } else if (scope.conditions.length < MAX_PARTS) {
          scope.conditions.push(condition);
        }
      }
    } else if (isKnownOperation(operation, Types.SLICE) && operation.length === 0) {
      return;
    }
    const staysInDefaultGraph = isInDefaultGraph && operation.type !== Types.GRAPH && operation.type !== Types.FROM;
    requiredInputsOf(operation).forEach(input => visit(input, scope, staysInDefaultGraph));
  }

  enter(query, true);
  return scopes;
}

/** The class that a pattern asks for, if it is of that form. */
export function classOf({ predicate, object }: Triple): RDF.NamedNode | undefined {
  return predicate.value === RDF_TYPE && object.termType === 'NamedNode' ? object : undefined;
}

function variablesOf({ subject, object }: Triple): string[] {
  return [subject, object].filter(term => term.termType === 'Variable').map(term => term.value);
}

/** The patterns that have one of the variables, or are joined to one that has. */
export function triplesAround(start: Triple | RDF.Variable, triples: readonly Triple[]): Triple[] {
  const found = new Set('termType' in start ? [] : [start]);
  const variables = new Set('termType' in start ? [start.value] : variablesOf(start));
  for (const variable of variables) {
    for (const triple of triples.filter(each => variablesOf(each).includes(variable))) {
      found.add(triple);
      variablesOf(triple).forEach(name => variables.add(name));
    }
  }
  return [...found];
}

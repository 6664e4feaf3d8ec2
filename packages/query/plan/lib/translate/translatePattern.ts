// A triple pattern becomes a scan of each source and graph that it is matched in, or what inference expands it to.
import { variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { type Algebra, AlgebraFactory } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { call, constant, dataFactory, distinct, EMPTY, extend, filter, join, union, valuesOf, variable } from '../build';
import type { Expression, Plan, QuadPattern } from '../Plan';
import type { Source } from '../Source';
import { termsOfPattern, variablesOfTerms } from '../variables';
import { graphOf, hiding, type Scope, type Surroundings, translateTerm } from './Scope';

const algebra = new AlgebraFactory();

export async function translatePattern(pattern: Algebra.Pattern, scope: Scope, surroundings: Surroundings): Promise<Plan> {
  const assigned = scope.translation.catalog.sourceOf(pattern);
  const quad: QuadPattern = {
    subject: translateTerm(pattern.subject, scope),
    predicate: translateTerm(pattern.predicate, scope),
    object: translateTerm(pattern.object, scope),
    graph: assigned ? translateTerm(pattern.graph, scope) : graphOf(pattern, scope),
  };
  if (assigned) {
    return scanOf(quad, await assigned, scope);
  }
  const isInDefaultGraph = quad.graph.termType === 'DefaultGraph';
  if (isInDefaultGraph && scope.dataset?.default.length === 0) {
    return EMPTY;
  }
  const matches = await inferred(pattern, quad, scope, surroundings) ?? stated(quad, scope);
  return isInDefaultGraph ? matches : inNamedGraphs(matches, quad.graph, scope);
}

/** Keeps the rows whose graph FROM NAMED allows. */
function inNamedGraphs(plan: Plan, graph: RDF.Term, { dataset }: Scope): Plan {
  if (!dataset?.named) {
    return plan;
  }
  if (graph.termType === 'Variable') {
    return join([valuesOf(graph.value, dataset.named), plan]);
  }
  return dataset.named.some(name => name.equals(graph)) ? plan : EMPTY;
}

/** The names of the graphs of the dataset, bound to a variable, or any number of rows if a constant is one of them. */
export function namedGraphs(graph: RDF.Term, scope: Scope): Plan {
  if (scope.dataset?.named) {
    return inNamedGraphs(join([]), graph, scope);
  }
  const [subject, predicate, object] = [...'spo'].map(stem => dataFactory.variable(scope.translation.freshName(stem)));
  return stated({ subject, predicate, object, graph }, scope);
}

function stated(quad: QuadPattern, scope: Scope): Plan {
  const graphs = quad.graph.termType === 'DefaultGraph' && scope.dataset ? scope.dataset.default : [quad.graph];
  const scans = union(scope.sources.flatMap(source => graphs.map(graph => scanOf({ ...quad, graph }, source, scope))));
  // The default graph is a merge, in which a triple of two graphs is one.
  return graphs.length > 1 ? distinct(scans, variablesOfTerms(termsOfPattern(quad))) : scans;
}

async function inferred(
  pattern: Algebra.Pattern,
  quad: QuadPattern,
  scope: Scope,
  surroundings: Surroundings,
): Promise<Plan | undefined> {
  const { catalog, freshName, literalVariables, translate } = scope.translation;
  if (!catalog.mayInfer(pattern)) {
    return undefined;
  }
  // The algebra has no name for the active graph's variable.
  const isAliased = quad.graph.termType === 'Variable' && pattern.graph.termType !== 'Variable';
  const ownGraph = pattern.graph.termType === 'Variable' ? pattern.graph : quad.graph;
  const graph = isAliased ? dataFactory.variable(freshName('graph')) : ownGraph;
  const expansion = await catalog.expand({
    pattern: algebra.createPattern(pattern.subject, pattern.predicate, pattern.object, graph),
    sources: scope.sources,
    defaultGraphs: scope.dataset?.default ?? [],
    ...surroundings,
    literalVariables,
  });
  if (!expansion) {
    return undefined;
  }
  const inner = hiding(scope, variablesMentionedIn(pattern));
  const variableOf = (name: string): string => isAliased && name === graph.value ? quad.graph.value : inner.variableOf(name);
  return {
    type: 'distinct',
    inputs: [await translate(expansion.body, { ...inner, variableOf })],
    variables: [...variablesOfTerms(termsOfPattern(quad))],
    literalEnds: expansion.literalEnds.map(scope.variableOf),
  };
}

function scanOf(quad: QuadPattern, source: Source, scope: Scope): Plan {
  const { freshName } = scope.translation;
  if (quad.subject.termType === 'Literal' && source.kind !== 'store') {
    return EMPTY;
  }
  if (source.kind !== 'store') {
    return { type: 'scan', inputs: [], source, ...quad };
  }
  if (source.isUnionGraph && quad.graph.termType === 'DefaultGraph') {
    const anyGraph = dataFactory.variable(freshName('graph'));
    return distinct(scanOf({ ...quad, graph: anyGraph }, source, scope), variablesOfTerms(termsOfPattern(quad)));
  }
  const position = (['subject', 'object'] as const).find(key => quad[key].termType === 'Quad' && variablesOfTerms([quad[key]]).size > 0);
  if (!position) {
    return { type: 'scan', inputs: [], source, ...quad };
  }
  const triple = freshName('triple');
  const unpacked = unpack(scanOf({ ...quad, [position]: dataFactory.variable(triple) }, source, scope), variable(triple), quad[position]);
  return { type: 'project', inputs: [unpacked], variables: [...variablesOfTerms(termsOfPattern(quad))] };
}

/** The store knows a triple term only as a whole, so its parts are matched by expressions. */
function unpack(input: Plan, value: Expression, pattern: RDF.Term): Plan {
  if (pattern.termType === 'Variable') {
    return filter(extend(input, pattern.value, value), [call('bound', variable(pattern.value))]);
  }
  if (pattern.termType !== 'Quad') {
    return filter(input, [call('sameterm', value, constant(pattern))]);
  }
  return (['subject', 'predicate', 'object'] as const)
    .reduce((plan, part) => unpack(plan, call(part, value), pattern[part]), filter(input, [call('istriple', value)]));
}

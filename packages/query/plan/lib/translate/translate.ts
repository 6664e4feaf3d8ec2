// From the algebra to a plan that reads it literally.
import { isWith, LATERAL, operandsOf, TOP_K, variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { Algebra, AlgebraFactory } from '@comunica/utils-algebra';
import { call, dataFactory, distinct, extend, filter, join, union, UNIT, variable } from '../build';
import type { Aggregate, Expression, Plan, SortKey, Variable } from '../Plan';
import { intersectionOf, NO_VARIABLES } from '../sets';
import { partsOf, transformExpression } from '../traverse';
import { possiblyBound, requiredVariables, variablesOfTerms } from '../variables';
import { literalVariablesIn } from './literalVariables';
import { type Catalog, hiding, type Scope, type Surroundings } from './Scope';
import { scopeOver, translateAggregate, translateExpression } from './translateExpression';
import { translateGraph, withDataset } from './translateGraph';
import { translateLateral, translateTopK } from './translateLateral';
import { translatePath } from './translatePath';
import { translatePattern } from './translatePattern';
import { opaque, translateService } from './translateService';

const { Types } = Algebra;
const algebra = new AlgebraFactory();

type Operation = Algebra.Operation;
type Translator<T> = (operation: T, scope: Scope, surroundings: Surroundings) => Plan | Promise<Plan>;

const TRANSLATORS: Record<string, Translator<never> | undefined> = {
  [Types.NOP]: () => UNIT,
  [Types.PATTERN]: translatePattern,
  [Types.PATH]: translateQuadPath,
  [Types.BGP]: translateJoin,
  [Types.JOIN]: translateJoin,
  [Types.LEFT_JOIN]: translateLeftJoin,
  [Types.MINUS]: translateMinus,
  [Types.UNION]: async ({ input }: Algebra.Union, scope) => union(await translateAll(input, scope)),
  [Types.VALUES]: translateValues,
  [Types.FILTER]: translateFilter,
  [Types.EXTEND]: translateExtend,
  [Types.GRAPH]: (graph: Algebra.Graph, scope) =>
    isWith(graph) ? translate(graph.input, { ...scope, graph: graph.name }) : translateGraph(graph.name, graph.input, scope),
  [Types.FROM]: (from: Algebra.From, scope) => translate(from.input, withDataset(from, scope)),
  [Types.SERVICE]: translateService,
  [Types.PROJECT]: translateProject,
  [Types.DISTINCT]: translateDistinct,
  // REDUCED may drop any number of repeats, so it drops them all.
  [Types.REDUCED]: translateDistinct,
  [Types.GROUP]: translateGroup,
  [Types.ORDER_BY]: translateOrderBy,
  [Types.SLICE]: translateSlice,
  [LATERAL]: translateLateral,
  [TOP_K]: translateTopK,
};

/** Whether a plan has nodes for this type of operation. Any other is a leaf that Comunica evaluates. */
export function isTranslatable({ type }: Operation): boolean {
  return Object.hasOwn(TRANSLATORS, type);
}

/** Gives names that an operation does not have, and that it has not given before. */
export function nameMaker(operation: Operation): (stem: string) => Variable {
  const taken = variablesMentionedIn(operation);
  return (stem) => {
    const base = stem.replace(/_\d+$/, '');
    let count = 1;
    while (taken.has(`${base}_${count}`)) {
      count++;
    }
    taken.add(`${base}_${count}`);
    return `${base}_${count}`;
  };
}

/** The plan of an operation that gives solutions. The variables that it projects keep their names. */
export function planOf(operation: Operation, catalog: Catalog, freshName = nameMaker(operation)): Promise<Plan> {
  const literalVariables = catalog.mayInfer(operation) ? literalVariablesIn(operation) : new Set<string>();
  return translate(operation, {
    translation: { catalog, freshName, literalVariables, translate },
    variableOf: name => name,
    graph: dataFactory.defaultGraph(),
    sources: catalog.sources,
    parameters: NO_VARIABLES,
    isOutermost: true,
  });
}

async function translate(operation: Operation, scope: Scope, surroundings: Surroundings = { siblings: [] }): Promise<Plan> {
  const isAssigned = operation.type !== Types.PATTERN && scope.translation.catalog.sourceOf(operation) !== undefined;
  if (isAssigned || !isTranslatable(operation)) {
    return opaque(operation, scope);
  }
  const isModifier = [Types.FROM, Types.SLICE, Types.DISTINCT, Types.REDUCED, Types.PROJECT].includes(operation.type as Algebra.Types);
  const own = scope.isOutermost && !isModifier ? { ...scope, isOutermost: false } : scope;
  return TRANSLATORS[operation.type]!(operation as never, own, surroundings);
}

/** One after the other, so that new names do not depend on timing. */
async function translateAll(operations: readonly Operation[], scope: Scope, surroundingsAt?: (index: number) => Surroundings): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const [i, operation] of operations.entries()) {
    plans.push(await translate(operation, scope, surroundingsAt?.(i)));
  }
  return plans;
}

function joinedIn(operation: Operation): Operation[] {
  if (operation.type === Types.BGP) {
    return (operation as Algebra.Bgp).patterns;
  }
  return operation.type === Types.JOIN ? (operation as Algebra.Join).input.flatMap(joinedIn) : [operation];
}

async function translateJoin(operation: Operation, scope: Scope, { condition }: Surroundings): Promise<Plan> {
  const joined = joinedIn(operation);
  const inputs = await translateAll(joined, scope, i => ({ siblings: joined.toSpliced(i, 1), condition }));
  return join(inputs.toSorted((a, b) => Math.sign(requiredVariables(a).size) - Math.sign(requiredVariables(b).size)));
}

/** Algebra in the form of quads has the graph in the path. */
function translateQuadPath(path: Algebra.Path, scope: Scope): Promise<Plan> {
  return path.graph.termType === 'DefaultGraph'
    ? translatePath(path, scope)
    : translateGraph(path.graph, algebra.createPath(path.subject, path.predicate, path.object), scope);
}

async function translateLeftJoin({ input, expression }: Algebra.LeftJoin, scope: Scope): Promise<Plan> {
  const [left, right] = await translateAll(input, scope, i => ({ siblings: [], condition: i === 1 ? expression : undefined }));
  const condition = expression && await translateExpression(expression, scopeOver(scope, left, right));
  return { type: 'left-join', inputs: [left, right], condition };
}

async function translateMinus({ input, graphScopeVar }: Algebra.Minus & { graphScopeVar?: { value: string } }, scope: Scope): Promise<Plan> {
  const [left, right] = await translateAll(input, scope);
  const graphs = [...variablesOfTerms([scope.graph]), graphScopeVar && scope.variableOf(graphScopeVar.value)];
  const variables = [...intersectionOf(possiblyBound(left), possiblyBound(right))].filter(name => !graphs.includes(name));
  return { type: 'minus', inputs: [left, right], variables };
}

function translateValues({ variables, bindings }: Algebra.Values, scope: Scope): Plan {
  const names = variables.map(({ value }) => value);
  const rows = bindings.map(row => names.map(name => Object.hasOwn(row, name) ? row[name] : undefined));
  return { type: 'values', inputs: [], variables: names.map(scope.variableOf), rows };
}

async function translateFilter(operation: Algebra.Filter, scope: Scope): Promise<Plan> {
  const input = await translate(operation.input, scope, { siblings: [], condition: operation.expression });
  return filter(input, [await translateExpression(operation.expression, scopeOver(scope, input))]);
}

async function translateExtend(operation: Algebra.Extend, scope: Scope): Promise<Plan> {
  let input = await translate(operation.input, scope);
  let expression = await translateExpression(operation.expression, scopeOver(scope, input));
  // BNODE("x") gives one node throughout a solution, so each solution gets a node of its own to tell it by.
  if (partsOf(expression).some(isLabelledBlankNode)) {
    const known = solutionVariableIn(input);
    const solution = known ?? scope.translation.freshName('solution');
    input = known ? input : extend(input, solution, call('bnode'));
    expression = transformExpression(expression, part => isLabelledBlankNode(part) ? call('bnode', partsOf(part)[1], variable(solution)) : part);
  }
  return extend(input, scope.variableOf(operation.variable.value), expression);
}

function isLabelledBlankNode(expression: Expression): boolean {
  return expression.type === 'call' && expression.name === 'bnode' && expression.args.length === 1;
}

function solutionVariableIn(plan: Plan): Variable | undefined {
  if (plan.type !== 'extend') {
    return undefined;
  }
  const [solution] = partsOf(plan.expression).flatMap(part => part.type === 'call' && part.name === 'bnode' ? part.args.slice(1) : []);
  return solution?.type === 'variable' ? solution.name : solutionVariableIn(plan.inputs[0]);
}

async function translateProject(operation: Algebra.Project, scope: Scope): Promise<Plan> {
  const names = operation.variables.map(({ value }) => value);
  const input = await translate(operation.input, scope.isOutermost ? { ...scope, isOutermost: false } : hiding(scope, names));
  // The active graph is no variable of the query, and stays with its rows.
  const graph = intersectionOf(variablesOfTerms([scope.graph]), possiblyBound(input));
  return { type: 'project', inputs: [input], variables: [...new Set([...names.map(scope.variableOf), ...graph])] };
}

async function translateDistinct(operation: Algebra.Distinct, scope: Scope): Promise<Plan> {
  const input = await translate(operation.input, scope);
  const plan = distinct(input, input.type === 'project' ? input.variables : possiblyBound(input));
  return operation.metadata?.isSemiJoin ? { ...plan, isSemiJoin: true } : plan;
}

async function translateGroup(operation: Algebra.Group, scope: Scope): Promise<Plan> {
  const input = await translate(operation.input, scope);
  const aggregates: Aggregate[] = [];
  for (const aggregate of operation.aggregates) {
    aggregates.push(await translateAggregate(aggregate, operation.input, input, scope));
  }
  return { type: 'group', inputs: [input], keys: [...new Set(operation.variables.map(({ value }) => scope.variableOf(value)))], aggregates };
}

async function translateOrderBy(operation: Algebra.OrderBy, scope: Scope): Promise<Plan> {
  const input = await translate(operation.input, scope);
  const keys: SortKey[] = [];
  for (const key of operation.expressions) {
    const descending = operandsOf(key, 'desc');
    const expression = (descending ?? operandsOf(key, 'asc'))?.[0] ?? key;
    keys.push({ expression: await translateExpression(expression, scopeOver(scope, input)), isDescending: descending !== undefined });
  }
  return { type: 'order-by', inputs: [input], keys };
}

async function translateSlice({ input, start, length }: Algebra.Slice, scope: Scope): Promise<Plan> {
  return { type: 'slice', inputs: [await translate(input, scope)], offset: start, limit: length ?? Infinity };
}

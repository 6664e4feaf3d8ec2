import { graphVariablesIn, variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { Algebra, AlgebraFactory, algebraUtils } from '@comunica/utils-algebra';

const { Types } = Algebra;
const algebra = new AlgebraFactory();
const WITHOUT_TEMPLATE = { [Types.CONSTRUCT]: { preVisitor: () => ({ ignoreKeys: new Set(['template', 'metadata']) }) } };

const isNamed = ({ graph }: Algebra.Pattern | Algebra.Path): boolean => graph.termType !== 'DefaultGraph';

/** The names of the graphs that its patterns read. That of the default graph is empty. */
function graphsOf(operation: Algebra.Operation): Set<string> {
  const names = new Set<string>();
  const visitor = ({ graph }: Algebra.Pattern | Algebra.Path): unknown => names.add(graph.value);
  algebraUtils.visitOperation(operation, { ...WITHOUT_TEMPLATE, [Types.PATTERN]: { visitor }, [Types.PATH]: { visitor } });
  return names;
}

export function readsNamedGraph(operation: Algebra.Operation): boolean {
  return [...graphsOf(operation)].some(name => name !== '');
}

/** Comunica takes each operand to be in one graph. Only in a join that is all in one graph does it not matter if an operand is in none. */
function hasUnplacedOperand(operation: Algebra.Multi | Algebra.Double): boolean {
  const isHarmless = operation.type === Types.JOIN && graphsOf(operation).size === 1;
  return !isHarmless && operation.input.some(operand => graphsOf(operand).size !== 1);
}

/**
 * When Comunica 5.4 writes algebra as a query, it leaves GRAPH out of ASK and CONSTRUCT, and may put it around a subquery, a part
 * that reads another graph, or an expression that reads its variable. Here each pattern then gets a subquery of its own.
 */
export function withGraphsKept<T extends Algebra.Operation>(operation: T): T {
  if (!readsNamedGraph(operation)) {
    return operation;
  }
  const graphs = graphVariablesIn(operation);
  let [projections, isAtRisk] = [0, operation.type === Types.ASK];
  const operands = { visitor: (part: Algebra.Multi | Algebra.Double) => isAtRisk ||= hasUnplacedOperand(part) };
  const isMisplaced = (expression: Algebra.Expression): boolean => [...variablesMentionedIn(expression)].some(name => graphs.has(name))
    || (expression.subType === Algebra.ExpressionTypes.EXISTENCE && graphsOf(operation).size > 1);
  algebraUtils.visitOperation(operation, {
    [Types.JOIN]: operands,
    [Types.UNION]: operands,
    [Types.LEFT_JOIN]: operands,
    [Types.MINUS]: operands,
    [Types.PROJECT]: { visitor: () => projections++ },
    [Types.CONSTRUCT]: { visitor: () => isAtRisk = true },
    [Types.EXPRESSION]: { visitor: expression => isAtRisk ||= isMisplaced(expression) },
  });
  if (!isAtRisk && projections <= Number(operation.type === Types.PROJECT)) {
    return operation;
  }
  const apart = (part: Algebra.Operation): Algebra.Operation => algebra.createProject(part, algebraUtils.inScopeVariables(part));
  const leaf = { transform: (part: Algebra.Pattern | Algebra.Path) => isNamed(part) ? apart(part) : part };
  return algebraUtils.mapOperation(operation, {
    ...WITHOUT_TEMPLATE,
    [Types.BGP]: { preVisitor: () => ({ continue: false }), transform: bgp => algebra.createJoin(bgp.patterns.map(leaf.transform), false) },
    [Types.PATTERN]: leaf,
    [Types.PATH]: leaf,
  }) as T;
}

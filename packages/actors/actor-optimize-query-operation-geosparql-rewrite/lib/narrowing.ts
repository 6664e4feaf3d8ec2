import { conjunctsOf, graphVariablesIn, termOf, variablesMentionedIn, VOLATILE_OPERATORS } from '@comunica-sparql-geo/query-algebra';
import type { PatternInContext } from '@comunica-sparql-geo/query-context';
import { Algebra, type AlgebraFactory, isKnownOperation, isKnownSubType } from '@comunica/utils-algebra';

const { Types } = Algebra;

/** Whether an operation binds all its variables in every row, and is cheap enough to be evaluated a second time. */
function isSimple(operation: Algebra.Operation, isSpatial: (pattern: Algebra.Pattern) => boolean): boolean {
  if (isKnownOperation(operation, Types.VALUES)) {
    return operation.bindings.every(row => operation.variables.every(({ value }) => row[value]));
  }
  if (isKnownOperation(operation, Types.UNION)) {
    const { size } = variablesMentionedIn(operation);
    return operation.input.every(branch => isSimple(branch, isSpatial) && variablesMentionedIn(branch).size === size);
  }
  if (isKnownOperation(operation, Types.BGP)) {
    return !operation.patterns.some(isSpatial);
  }
  return isKnownOperation(operation, Types.PATTERN) && !isSpatial(operation);
}

/** Whether an expression is cheap, and gives the same value a second time. */
function isRepeatable(expression: Algebra.Expression): boolean {
  if (isKnownSubType(expression, Algebra.ExpressionTypes.OPERATOR)) {
    return !VOLATILE_OPERATORS.has(expression.operator.toLowerCase()) && expression.args.every(isRepeatable);
  }
  return termOf(expression) !== undefined;
}

/** The parts of a condition that some variables alone decide. */
function conjunctsOn(variables: ReadonlySet<string>, condition: Algebra.Expression | undefined): Algebra.Expression[] {
  return (condition ? conjunctsOf(condition) : [])
    .filter(conjunct => isRepeatable(conjunct) && [...variablesMentionedIn(conjunct)].every(variable => variables.has(variable)));
}

/**
 * The values that the other inputs of a join, and the condition on it, allow one end of a derived relation, each once. The relation need not compare
 * the geometries of anything else. Returns undefined if they say nothing of that end.
 */
export function narrowingOf(
  name: string,
  { pattern: relation, siblings, condition }: PatternInContext,
  isSpatial: (pattern: Algebra.Pattern) => boolean,
  algebra: AlgebraFactory,
): Algebra.Operation | undefined {
  const graphs = graphVariablesIn([relation, siblings]);
  const ends = variablesMentionedIn(relation);
  const namesOf = (part: unknown): string[] => [...variablesMentionedIn(part)].filter(variable => !graphs.has(variable));
  const candidates = siblings.filter(sibling =>
    isSimple(sibling, isSpatial) && namesOf(sibling).every(variable => variable === name || !ends.has(variable)));
  const direct = candidates.filter(sibling => namesOf(sibling).includes(name));
  if (direct.length === 0) {
    return undefined;
  }
  // One more hop reaches what selects by a property of a neighbour, as a label does.
  const reached = namesOf(direct);
  const selecting = candidates.filter(sibling => !direct.includes(sibling) && namesOf(sibling).length === 1 && reached.includes(namesOf(sibling)[0]));
  const chosen = [...direct, ...selecting];
  const bound = variablesMentionedIn(chosen);
  const joined = algebra.createJoin(chosen, false);
  const filtered = conjunctsOn(bound, condition).reduce<Algebra.Operation>((input, conjunct) => algebra.createFilter(input, conjunct), joined);
  const kept = [...bound].filter(variable => ends.has(variable)).map(variable => algebra.dataFactory.variable!(variable));
  const values = algebra.createDistinct(algebra.createProject(filtered, kept));
  return { ...values, metadata: { isSemiJoin: true } };
}

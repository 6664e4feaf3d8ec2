// Finds out from a condition where a geometry has to lie, so that an index can find it.
import {
  constant,
  dataFactory,
  type Expression,
  FALSE,
  isVolatile,
  type SpatialCall,
  spatialCallOf,
  type SpatialPredicate,
  TRUE,
  type Variable,
  XSD,
} from '@comunica-sparql-geo/query-plan';
import { createValues, isNumeric, readTermValue } from '@comunica-sparql-geo/spatial-store';

/** Gives the expression that a BIND or VALUES gives a variable. */
export type Definitions = (variable: Variable) => Expression | undefined;

/** For each comparison, which of its operands is at most the other: where it is true, and where it is false. */
const LOWER_OPERANDS = new Map<string, [whenTrue: number[], whenFalse: number[]]>([
  ['<', [[0], [1]]],
  ['<=', [[0], [1]]],
  ['>', [[1], [0]]],
  ['>=', [[1], [0]]],
  ['=', [[0, 1], []]],
  ['!=', [[], [0, 1]]],
]);

/** Each takes less than 1 off a number. */
const ROUNDINGS = new Set(['round', 'floor', 'ceil', `${XSD}integer`]);

/** What a variable stands for, through any number of definitions. */
export function resolve(expression: Expression, definitions: Definitions): Expression {
  const definition = expression.type === 'variable' ? definitions(expression.name) : undefined;
  return definition ? resolve(definition, definitions) : expression;
}

/** What follows from a condition having a value. */
export function spatialPredicatesOf(condition: Expression, definitions: Definitions, expected = true): SpatialPredicate[] {
  const expression = resolve(condition, definitions);
  if (expression.type !== 'call' || isVolatile(expression)) {
    return [];
  }
  const call = spatialCallOf(expression);
  if (call?.kind === 'relation') {
    return call.predicate.whenApart === !expected ? predicatesOfCall(call, definitions) : [];
  }
  if (call?.kind === 'nearby') {
    return expected ? predicatesOfCall(call, definitions, call.limit) : [];
  }
  const { name, args } = expression;
  if (name === '!') {
    return spatialPredicatesOf(args[0], definitions, !expected);
  }
  if (name === '&&' || name === '||') {
    const ofOperands = args.map(arg => spatialPredicatesOf(arg, definitions, expected));
    return (name === '&&') === expected ? ofOperands.flat() : ofOperands.reduce(either);
  }
  const truths = name === '=' || name === '!=' ? args.map(truthOf) : [];
  const place = truths.findIndex(truth => truth !== undefined);
  if (place >= 0) {
    return spatialPredicatesOf(args[1 - place], definitions, truths[place] === ((name === '=') === expected));
  }
  return (LOWER_OPERANDS.get(name)?.[Number(!expected)] ?? []).flatMap(lower => predicatesOfBound(args[lower], args[1 - lower], 1, definitions));
}

function truthOf(expression: Expression): boolean | undefined {
  const index = [FALSE, TRUE].findIndex(known => expression.type === 'constant' && known.term.equals(expression.term));
  return index < 0 ? undefined : index === 1;
}

function either(first: SpatialPredicate[], second: SpatialPredicate[]): SpatialPredicate[] {
  return first.flatMap(({ target, probes }) =>
    second.filter(other => other.target === target).slice(0, 1).map(other => ({ target, probes: [...probes, ...other.probes] })));
}

/** NaN unless the expression is a constant number. */
export function numberOf(expression: Expression): number {
  const values = createValues(1);
  if (expression.type === 'constant') {
    readTermValue(expression.term, values, 0);
  }
  return isNumeric(values.kinds[0]) ? values.numbers[0] : NaN;
}

function plus(expression: Expression, number: number): Expression {
  const double = (value: number): Expression => constant(dataFactory.literal(String(value), dataFactory.namedNode(`${XSD}double`)));
  const known = numberOf(expression);
  return Number.isFinite(known) ? double(known + number) : { type: 'call', name: '+', args: [expression, double(number)] };
}

/** From `value ≤ scale · limit`, where the value is a distance, perhaps rounded, or times or over a positive number. */
function predicatesOfBound(value: Expression, limit: Expression, scale: number, definitions: Definitions): SpatialPredicate[] {
  const expression = resolve(value, definitions);
  const call = spatialCallOf(expression);
  if (call?.kind === 'distance') {
    return predicatesOfCall(call, definitions, limit, scale);
  }
  if (expression.type === 'call' && ROUNDINGS.has(expression.name) && !expression.isUserFunction) {
    return predicatesOfBound(expression.args[0], plus(limit, 1 / scale), scale, definitions);
  }
  if (expression.type !== 'call' || isVolatile(expression) || (expression.name !== '*' && expression.name !== '/')) {
    return [];
  }
  const isQuotient = expression.name === '/';
  return (isQuotient ? [0] : [0, 1]).flatMap((side) => {
    const factor = numberOf(expression.args[1 - side]);
    const isScaling = factor > 0 && factor < Infinity;
    return isScaling ? predicatesOfBound(expression.args[side], limit, isQuotient ? scale * factor : scale / factor, definitions) : [];
  });
}

/** One for each argument that is a variable. */
export function predicatesOfCall(call: SpatialCall, definitions: Definitions, limit?: Expression, scale = 1): SpatialPredicate[] {
  // A constant or another variable takes a variable's place. A call does not, as it would be computed again.
  const simplified = (expression: Expression): Expression => {
    const definition = expression.type === 'variable' ? definitions(expression.name) : undefined;
    return definition?.type === 'constant' || definition?.type === 'variable' ? simplified(definition) : expression;
  };
  const within = limit && 'unit' in call ? { limit: simplified(limit), scale, unit: call.unit } : undefined;
  const args = [call.first, call.second].map(simplified);
  return args.flatMap((target, i) =>
    target.type === 'variable' ? [{ target: target.name, probes: [{ geometry: args[1 - i], isFirstArgument: i === 1, within }] }] : []);
}

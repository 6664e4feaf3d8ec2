// Finds out from a condition where a geometry has to lie, so that an index can find it.
import {
  type Expression,
  FALSE,
  isVolatile,
  type SpatialCall,
  spatialCallOf,
  type SpatialPredicate,
  TRUE,
} from '@comunica-sparql-geo/query-plan';
import { type Definitions, resolve } from './definitions';
import { distanceBoundsOf } from './distanceBounds';
import { meetingsOf } from './intersections';

/** For each comparison, which of its operands is at most the other: where it is true, and where it is false. */
const LOWER_OPERANDS = new Map<string, [whenTrue: number[], whenFalse: number[]]>([
  ['<', [[0], [1]]],
  ['<=', [[0], [1]]],
  ['>', [[1], [0]]],
  ['>=', [[1], [0]]],
  ['=', [[0, 1], []]],
  ['!=', [[], [0, 1]]],
]);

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
  // If the last alternative has the wrong value, the one before it must have been taken.
  if ((name === 'coalesce' || name === 'if') && args.length === (name === 'if' ? 3 : 2) && truthOf(args.at(-1)!) === !expected) {
    const ofTest = name === 'if' ? spatialPredicatesOf(args[0], definitions) : [];
    return [...ofTest, ...spatialPredicatesOf(args.at(-2)!, definitions, expected)];
  }
  const truths = name === '=' || name === '!=' ? args.map(truthOf) : [];
  const place = truths.findIndex(truth => truth !== undefined);
  if (place >= 0) {
    return spatialPredicatesOf(args[1 - place], definitions, truths[place] === ((name === '=') === expected));
  }
  return [
    ...(LOWER_OPERANDS.get(name)?.[Number(!expected)] ?? []).flatMap(lower => predicatesOfBound(args[lower], args[1 - lower], definitions)),
    ...meetingsOf(expression, definitions, expected).flatMap(meeting => predicatesOfCall(meeting, definitions)),
  ];
}

function truthOf(expression: Expression): boolean | undefined {
  const index = [FALSE, TRUE].findIndex(known => expression.type === 'constant' && known.term.equals(expression.term));
  return index < 0 ? undefined : index === 1;
}

function either(first: SpatialPredicate[], second: SpatialPredicate[]): SpatialPredicate[] {
  return first.flatMap(({ target, probes }) =>
    second.filter(other => other.target === target).slice(0, 1).map(other => ({ target, probes: [...probes, ...other.probes] })));
}

/** From `value ≤ limit`, where the value is computed from a distance. */
function predicatesOfBound(value: Expression, limit: Expression, definitions: Definitions): SpatialPredicate[] {
  return distanceBoundsOf({ value, limit, scale: 1 }, definitions)
    .flatMap(bound => predicatesOfCall(bound.distance, definitions, bound.limit, bound.scale));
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

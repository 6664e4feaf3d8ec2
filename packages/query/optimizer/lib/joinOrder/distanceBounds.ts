// Turns a bound on what is computed from a distance into a bound on that distance. It may be a looser one, since the filter stays.
import { call, constant, dataFactory, type Expression, isVolatile, type SpatialCall, spatialCallOf, XSD } from '@comunica-sparql-geo/query-plan';
import { type Definitions, numberOf, resolve } from './definitions';

/** For each function of one number, the most that it takes off. */
const GREATEST_LOSSES = new Map([['round', 1], ['floor', 1], [`${XSD}integer`, 1], ['ceil', 0], ['abs', 0], [`${XSD}decimal`, 0], [`${XSD}double`, 0]]);
/** Far more than a sum loses by rounding, as a share of its operand. */
const ROUNDING_ERROR = 1e-12;

/** It says that `value ≤ scale · limit`. */
interface Bound {
  readonly value: Expression;
  readonly limit: Expression;
  readonly scale: number;
}

function double(number: number): Expression {
  return constant(dataFactory.literal(String(number), dataFactory.namedNode(`${XSD}double`)));
}

/** The bound on another value, which is at most so much more. */
function loosened({ limit, scale }: Bound, value: Expression, excess: Expression): Bound {
  const sum = numberOf(limit) + numberOf(excess) / scale;
  return { value, scale, limit: Number.isFinite(sum) ? double(sum) : call('+', limit, call('/', excess, double(scale))) };
}

/** What is lost by subtracting an operand, or by adding it for a sign of −1. */
function lossOf(operand: Expression, sign: number): Expression {
  const number = sign * numberOf(operand);
  if (Number.isFinite(number)) {
    return double(number + ROUNDING_ERROR * Math.abs(number));
  }
  return call('+', call('*', operand, double(sign)), call('*', call('abs', operand), double(ROUNDING_ERROR)));
}

/** What follows for the arguments of a call. */
function boundsOnArguments(bound: Bound, name: string, args: readonly Expression[]): Bound[] {
  const loss = GREATEST_LOSSES.get(name);
  if (loss !== undefined) {
    return [loosened(bound, args[0], double(loss))];
  }
  if (!['+', '-', '*', '/'].includes(name)) {
    return [];
  }
  return (name === '+' || name === '*' ? [0, 1] : [0]).flatMap((side) => {
    const value = args[side];
    const other = args[1 - side];
    if (name === '+' || name === '-') {
      return [loosened(bound, value, lossOf(other, name === '-' ? 1 : -1))];
    }
    const factor = numberOf(other);
    return factor > 0 && factor < Infinity ? [{ ...bound, value, scale: name === '/' ? bound.scale * factor : bound.scale / factor }] : [];
  });
}

export function distanceBoundsOf(bound: Bound, definitions: Definitions): (Bound & { distance: SpatialCall })[] {
  const expression = resolve(bound.value, definitions);
  const distance = spatialCallOf(expression);
  if (distance?.kind === 'distance') {
    return [{ ...bound, distance }];
  }
  if (expression.type !== 'call' || expression.isUserFunction || isVolatile(expression)) {
    return [];
  }
  return boundsOnArguments(bound, expression.name, expression.args).flatMap(inner => distanceBoundsOf(inner, definitions));
}

// A comparison of a distance with a number. Bounds on the distance nearly always decide it, and cost far less.
import { type Geometry, GeometryError } from '@comunica-sparql-geo/geometry-literal';
import { compareDistance } from '@comunica-sparql-geo/geometry-operations';
import type { Unit } from '@comunica-sparql-geo/geosparql-vocabulary';
import { type Call, isVolatile, spatialCallOf } from '@comunica-sparql-geo/query-plan';
import type { Values } from '@comunica-sparql-geo/spatial-store';
import { booleanColumn, rowsWith, Truth, truthOf } from '../columns/Column';
import { isNumeric } from '../columns/kinds';
import type { Evaluation, FusedKernel, Kernel, KernelResult } from '../Evaluation';
import { COMPARISONS, outcomeFor, outcomesOf } from './comparison';
import { distancesBetween } from './points';

/** Returns undefined for any other call. */
export function distanceComparisonOf(call: Call, evaluation: Evaluation): FusedKernel | undefined {
  const holds = COMPARISONS[call.name];
  const side = holds && !isVolatile(call) ? call.args.findIndex(arg => spatialCallOf(arg)?.kind === 'distance') : -1;
  const distance = side < 0 ? undefined : spatialCallOf(call.args[side]);
  if (distance?.kind !== 'distance' || 'type' in distance.unit) {
    return undefined;
  }
  return {
    args: [distance.first, distance.second, call.args[1 - side]],
    kernel: kernelFor(side === 0 ? holds! : sign => holds!(-sign), distance.unit, evaluation),
  };
}

function signOf(a: Geometry, b: Geometry, unit: Unit, limit: number): number {
  try {
    return compareDistance(a, b, unit, limit);
  } catch (error) {
    if (error instanceof GeometryError) {
      return NaN;
    }
    throw error;
  }
}

/** A distance of NaN is undecided. */
function compareAll(distances: Float64Array, { kinds, numbers }: Values, holds: (sign: number) => boolean): KernelResult {
  const outcomes = { ...outcomesOf(holds), unordered: Truth.Error };
  const truths = new Uint8Array(distances.length);
  for (let row = 0; row < distances.length; row++) {
    truths[row] = isNumeric(kinds[row]) ? outcomeFor(distances[row], numbers[row], outcomes) : Truth.Error;
  }
  return { column: booleanColumn(truths), undecided: rowsWith(truths, Truth.Error) };
}

function kernelFor(holds: (sign: number) => boolean, unit: Unit, { converter, pacer }: Evaluation): Kernel {
  return async ([first, second, third], size) => {
    const limits = await converter.toValues(third);
    const distances = await distancesBetween(first, second, unit, converter);
    if (distances) {
      return compareAll(distances, limits, holds);
    }
    const firsts = await converter.toGeometries(first);
    const seconds = await converter.toGeometries(second);
    const truths = new Uint8Array(size);
    const undecided: number[] = [];
    for (let row = 0; row < size; row++) {
      const a = firsts[row];
      const b = seconds[row];
      if (!a || !b) {
        continue;
      }
      if (pacer.isDue) {
        await pacer.pause();
      }
      const isPlain = !(a instanceof GeometryError) && !(b instanceof GeometryError) && isNumeric(limits.kinds[row]);
      const sign = isPlain ? signOf(a, b, unit, limits.numbers[row]) : NaN;
      if (Number.isNaN(sign)) {
        undecided.push(row);
      } else {
        truths[row] = truthOf(holds(sign));
      }
    }
    return { column: booleanColumn(truths), undecided };
  };
}

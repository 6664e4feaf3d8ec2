// The functions that queries call on very many points. They work on the bare coordinates, and leave all other rows to the general kernel.
import { GeometryError, isReadNorthingFirst, type Points, type ReferenceSystem, transformPoints } from '@comunica-sparql-geo/geometry-literal';
import { pointDistances, type Predicate, relatePoints } from '@comunica-sparql-geo/geometry-operations';
import type { GeoFunction } from '@comunica-sparql-geo/geosparql-functions';
import type { Unit } from '@comunica-sparql-geo/geosparql-vocabulary';
import { type Call, spatialCallOf } from '@comunica-sparql-geo/query-plan';
import { type GeometryOutcome, Kind } from '@comunica-sparql-geo/spatial-store';
import { booleanColumn, type Column, numberColumn, pointColumn, rowsWhere, rowsWith, Truth } from '../columns/Column';
import type { Converter } from '../columns/Converter';
import { UnwrittenWkt } from '../columns/UnwrittenWkt';
import type { Evaluation, KernelResult, PartialKernel } from '../Evaluation';

/** Whether each function gives the first coordinate as it is written. */
const EXTENTS = new Map([['geof:minX', true], ['geof:maxX', true], ['geof:minY', false], ['geof:maxY', false]]);

/** Returns undefined for a call that has none. */
export function pointKernelOf(definition: GeoFunction, call: Call, evaluation: Evaluation): PartialKernel | undefined {
  const spatial = spatialCallOf(call);
  if (spatial?.kind === 'relation') {
    return relation(spatial.predicate, evaluation);
  }
  if (spatial?.kind === 'distance' && !('type' in spatial.unit)) {
    return distance(spatial.unit, evaluation);
  }
  if (EXTENTS.has(definition.name)) {
    return extent(EXTENTS.get(definition.name)!, evaluation);
  }
  const target = definition.name === 'geof:transform' ? call.args.at(1) : undefined;
  const system = target?.type === 'constant' ? GeometryError.catch(() => definition.parameters[1].read(target.term) as ReferenceSystem) : undefined;
  return system && !(system instanceof GeometryError) ? transformation(system, evaluation) : undefined;
}

/** Every so many numbers from a start, as doubles. A NaN is undecided. */
function doublesAmong(source: Float64Array, start: number, step: number, size: number): KernelResult {
  const kinds = new Uint8Array(size);
  const numbers = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const number = source[start + step * row];
    if (!Number.isNaN(number)) {
      kinds[row] = Kind.Double;
      numbers[row] = number;
    }
  }
  return { column: numberColumn({ kinds, numbers }, true), undecided: rowsWith(kinds, Kind.Unbound) };
}

function extent(isFirstCoordinate: boolean, { converter }: Evaluation): PartialKernel {
  return async ([column], size) => {
    const points = await converter.toPoints(column);
    return points && doublesAmong(points.coordinates, Number(isFirstCoordinate === isReadNorthingFirst(points.crs)), 2, size);
  };
}

/** NaN for each row that is not two points. Gives undefined if no row is. */
export async function distancesBetween(first: Column, second: Column, unit: Unit, converter: Converter): Promise<Float64Array | undefined> {
  const from = await converter.toPoints(first);
  const to = from && await converter.toPoints(second);
  return to && pointDistances(from, to, unit);
}

function distance(unit: Unit, { converter }: Evaluation): PartialKernel {
  return async ([first, second], size) => {
    const distances = await distancesBetween(first, second, unit, converter);
    return distances && doublesAmong(distances, 0, 1, size);
  };
}

function transformation(target: ReferenceSystem, { converter }: Evaluation): PartialKernel {
  return async ([column], size) => {
    const points = await converter.toPoints(column);
    // A result has the format of its argument.
    const isWkt = points && rowsWith((await converter.toValues(column)).kinds, Kind.Wkt).length === size;
    const moved = isWkt ? transformPoints(points, target) : undefined;
    if (!moved || !UnwrittenWkt.canName(moved.crs)) {
      return undefined;
    }
    const { coordinates } = moved;
    return { column: pointColumn(moved), undecided: coordinates.includes(NaN) ? rowsWhere(size, row => Number.isNaN(coordinates[2 * row])) : [] };
  };
}

function endOfRun(outcomes: readonly (GeometryOutcome | undefined)[], start: number): number {
  const outcome = outcomes[start];
  let end = start + 1;
  while (end < outcomes.length && outcomes[end] === outcome) {
    end++;
  }
  return end;
}

function relation(predicate: Predicate, { converter, pacer }: Evaluation): PartialKernel {
  async function compare(points: Points, column: Column, pointIsFirst: boolean, size: number): Promise<KernelResult> {
    const others = await converter.toGeometries(column);
    const truths = new Uint8Array(size);
    for (let start = 0; start < size;) {
      const other = others[start];
      const end = endOfRun(others, start);
      if (other && !(other instanceof GeometryError)) {
        relatePoints(predicate, points, { start, end, other, pointIsFirst }, truths);
        if (other.type !== 'Point' && pacer.isDue) {
          await pacer.pause();
        }
      }
      start = end;
    }
    return { column: booleanColumn(truths), undecided: rowsWith(truths, Truth.Error) };
  }
  return async ([first, second], size) => {
    const firstPoints = await converter.toPoints(first);
    const points = firstPoints ?? await converter.toPoints(second);
    return points && compare(points, firstPoints ? second : first, firstPoints !== undefined, size);
  };
}

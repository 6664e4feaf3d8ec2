import { CRS84, GeometryError, multiPointOf } from '@comunica-sparql-geo/geometry-literal';
import type { GeoFunction } from '@comunica-sparql-geo/geosparql-functions';
import type { GeometryOutcome } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import { type Column, rowsWhere, selectRows, termColumn } from '../columns/Column';
import type { Evaluation } from '../Evaluation';
import { literalOf, reportFailure } from '../kernels/geometry';
import type { Accumulator } from './Accumulator';

/** For these, some points mean what one multipoint does, which takes a twentieth of the memory. */
const TAKES_MULTIPOINTS = new Set(['geof:aggBoundingBox', 'geof:aggCentroid']);

interface Members {
  /** The terms of the first row, which give the format and the other arguments. */
  readonly firstRow: readonly (RDF.Term | undefined)[];
  readonly geometries: GeometryOutcome[];
  /** The coordinates of the plain points that have come after those. */
  points: number[];
}

/** The first argument in one batch. */
interface Input {
  readonly column: Column;
  readonly groups: Int32Array;
}

/** By group, where each of its terms is. */
function placesIn(inputs: readonly Input[]): { column: Column; row: number }[][] {
  const places: { column: Column; row: number }[][] = [];
  for (const { column, groups } of inputs) {
    groups.forEach((group, row) => {
      places[group] ??= [];
      places[group].push({ column, row });
    });
  }
  return places;
}

function flushPoints(group: Members): void {
  if (group.points.length > 0) {
    group.geometries.push(multiPointOf(new Float64Array(group.points), CRS84));
    group.points = [];
  }
}

function firstRowsOfNewGroups(groups: Int32Array, members: ReadonlyMap<number, Members>): Iterable<number> {
  const rows = new Map<number, number>();
  for (let row = 0; row < groups.length; row++) {
    if (!members.has(groups[row]) && !rows.has(groups[row])) {
      rows.set(groups[row], row);
    }
  }
  return rows.values();
}

/** @param others The geometries of the rows that have no point, in their order. */
function distribute(
  groups: Int32Array,
  points: Float64Array | undefined,
  others: readonly (GeometryOutcome | undefined)[],
  members: ReadonlyMap<number, Members>,
): void {
  let next = 0;
  for (let row = 0; row < groups.length; row++) {
    const group = members.get(groups[row])!;
    if (points && !Number.isNaN(points[2 * row])) {
      group.points.push(points[2 * row], points[2 * row + 1]);
    } else {
      flushPoints(group);
      group.geometries.push(others[next++]!);
    }
  }
}

/** One of GeoSPARQL's aggregates. It is computed on all geometries of a group at once. */
export function geometryAggregate(definition: GeoFunction, evaluation: Evaluation): Accumulator {
  const { converter, pacer } = evaluation;
  const members = new Map<number, Members>();
  const inputs: Input[] = [];
  /** Only made once the aggregate fails, and a term must be blamed. */
  let places: ReturnType<typeof placesIn> | undefined;
  const termAt = async (column: Column, row: number): Promise<RDF.Term | undefined> =>
    (await converter.toTerms(selectRows(column, Int32Array.of(row))))[0];

  async function resultOf(group: number, { firstRow: [first, ...others], geometries }: Members): Promise<RDF.Term | undefined> {
    if (!others.every(term => term !== undefined)) {
      return undefined;
    }
    const result = geometries.find(geometry => geometry instanceof GeometryError) ?? GeometryError.catch(() => {
      const values = others.map((term, i) => definition.parameters[i + 1].read(term));
      return literalOf(definition, definition.compute(geometries, ...values), first!, evaluation);
    });
    if (!(result instanceof GeometryError)) {
      return result;
    }
    places ??= placesIn(inputs);
    const terms = await Promise.all(places[group].map(({ column, row }) => termAt(column, row)));
    reportFailure(definition, [...terms as RDF.Term[], ...others], evaluation, terms.length);
    return undefined;
  }

  return {
    async add(args, groups) {
      const points = TAKES_MULTIPOINTS.has(definition.name) && args[0].type === 'ids' ? (await converter.toPoints(args[0]))?.coordinates : undefined;
      const others = points ? selectRows(args[0], rowsWhere(groups.length, row => Number.isNaN(points[2 * row]))) : args[0];
      for (const row of firstRowsOfNewGroups(groups, members)) {
        members.set(groups[row], { firstRow: await Promise.all(args.map(column => termAt(column, row))), geometries: [], points: [] });
      }
      distribute(groups, points, await converter.toGeometries(others), members);
      inputs.push({ column: args[0], groups });
    },
    async finish(groupCount) {
      const results = new Array<RDF.Term | undefined>(groupCount).fill(undefined);
      for (const [group, own] of members) {
        if (pacer.isDue) {
          await pacer.pause();
        }
        flushPoints(own);
        results[group] = await resultOf(group, own);
      }
      return termColumn(results);
    },
  };
}

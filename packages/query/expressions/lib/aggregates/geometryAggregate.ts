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
  /** Where each term is, in case the aggregate fails and one must be blamed. */
  readonly columns: Column[];
  readonly rows: number[];
}

function flushPoints(group: Members): void {
  if (group.points.length > 0) {
    group.geometries.push(multiPointOf(Float64Array.from(group.points), CRS84));
    group.points = [];
  }
}

/** One of GeoSPARQL's aggregates. It is computed on all geometries of a group at once. */
export function geometryAggregate(definition: GeoFunction, evaluation: Evaluation): Accumulator {
  const { converter, pacer } = evaluation;
  const members = new Map<number, Members>();
  const termAt = async (column: Column, row: number): Promise<RDF.Term | undefined> =>
    (await converter.toTerms(selectRows(column, Int32Array.of(row))))[0];

  async function resultOf({ firstRow: [first, ...others], geometries, columns, rows }: Members): Promise<RDF.Term | undefined> {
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
    const terms = await Promise.all(columns.map((column, i) => termAt(column, rows[i])));
    reportFailure(definition, [...terms as RDF.Term[], ...others], evaluation, terms.length);
    return undefined;
  }

  return {
    async add(args, groups) {
      const points = TAKES_MULTIPOINTS.has(definition.name) && args[0].type === 'ids' ? (await converter.toPoints(args[0]))?.coordinates : undefined;
      const isOther = (row: number): boolean => !points || Number.isNaN(points[2 * row]);
      const others = (await converter.toGeometries(selectRows(args[0], rowsWhere(groups.length, isOther)))).values();
      for (let row = 0; row < groups.length; row++) {
        let group = members.get(groups[row]);
        if (!group) {
          group = { firstRow: await Promise.all(args.map(column => termAt(column, row))), geometries: [], points: [], columns: [], rows: [] };
          members.set(groups[row], group);
        }
        if (isOther(row)) {
          flushPoints(group);
          group.geometries.push(others.next().value!);
        } else {
          group.points.push(points![2 * row], points![2 * row + 1]);
        }
        group.columns.push(args[0]);
        group.rows.push(row);
      }
    },
    async finish(groupCount) {
      const results = new Array<RDF.Term | undefined>(groupCount).fill(undefined);
      for (const [group, own] of members) {
        if (pacer.isDue) {
          await pacer.pause();
        }
        flushPoints(own);
        results[group] = await resultOf(own);
      }
      return termColumn(results);
    },
  };
}

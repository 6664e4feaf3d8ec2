// Calls the functions of the GeoSPARQL table on geometries that have been read, and keeps what they give as it is.
import { type Geometry, GeometryError } from '@comunica-sparql-geo/geometry-literal';
import { GEOMETRY_PARAMETER, type GeoFunction } from '@comunica-sparql-geo/geosparql-functions';
import { reportProblem } from '@comunica-sparql-geo/query-context';
import { createValues, Kind } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';
import { booleanColumn, type Column, numberColumn, selectRows, termColumn, truthOf } from '../columns/Column';
import { UnwrittenWkt, WKT_DATATYPE } from '../columns/UnwrittenWkt';
import type { Evaluation, Kernel } from '../Evaluation';

/** Most functions take less time for a point than a look at the clock does. */
const POINTS_BETWEEN_PAUSES = 16;
/** Stands in for a WKT literal as the first argument, whose text the format of the result does not depend on. */
const ANY_WKT = { termType: 'Literal', value: '', datatype: WKT_DATATYPE };

/** The literal for what a function has computed, in the format of its first argument. */
export function literalOf(definition: GeoFunction, result: unknown, first: RDF.Term | typeof ANY_WKT, { converter }: Evaluation): RDF.Term {
  const isGeometry = definition.returns === 'geometry' && !('datatype' in (result as object));
  const isWkt = 'datatype' in first && first.datatype.equals(WKT_DATATYPE);
  if (isGeometry && isWkt && UnwrittenWkt.canHold(result as Geometry)) {
    return new UnwrittenWkt(result as Geometry);
  }
  const { value, datatype } = definition.write(result, [first]);
  const { dataFactory } = converter.terms;
  return dataFactory.literal(value, dataFactory.namedNode(datatype));
}

/** For each row: the value of a parameter, the error that reading it gives, or undefined if it is unbound. */
export async function readArguments(parameter: GeoFunction['parameters'][number], column: Column, evaluation: Evaluation): Promise<readonly unknown[]> {
  if (parameter === GEOMETRY_PARAMETER) {
    return evaluation.converter.toGeometries(column);
  }
  const terms = await evaluation.converter.toTerms(column);
  const values = new Array<unknown>(terms.length);
  for (let row = 0; row < terms.length; row++) {
    const term = terms[row];
    values[row] = row > 0 && term === terms[row - 1] ? values[row - 1] : term && GeometryError.catch(() => parameter.read(term));
  }
  return values;
}

/** Calls the function again the ordinary way, which finds the term to blame and tells the user. */
export function reportFailure({ call }: GeoFunction, terms: readonly RDF.Term[], { context }: Evaluation, rows?: number): void {
  GeometryError.catch(() => call(terms, (term, error) => reportProblem(context, term, error), rows));
}

async function reportFailures(definition: GeoFunction, args: readonly Column[], rows: readonly number[], evaluation: Evaluation): Promise<void> {
  const { converter, pacer } = evaluation;
  const terms = await Promise.all(args.map(column => converter.toTerms(selectRows(column, Int32Array.from(rows)))));
  for (let i = 0; i < rows.length; i++) {
    if (pacer.isDue) {
      await pacer.pause();
    }
    reportFailure(definition, terms.map(column => column[i]!), evaluation);
  }
}

/** Collects the results of one batch. */
interface Results {
  /** @throws GeometryError */
  readonly encode: (result: unknown, row: number) => unknown;
  readonly set: (row: number, encoded: unknown) => void;
  readonly column: Column;
}

function numberResults(kind: Kind, size: number): Results {
  const values = createValues(size);
  return {
    encode(result) {
      if (!Number.isFinite(result)) {
        throw new GeometryError('limit exceeded', 'the result is no finite number');
      }
      return result;
    },
    set(row, number) {
      values.kinds[row] = kind;
      values.numbers[row] = number as number;
    },
    column: numberColumn(values, kind === Kind.Double),
  };
}

async function resultsFor(definition: GeoFunction, first: Column, size: number, evaluation: Evaluation): Promise<Results> {
  if (definition.returns === 'xsd:double' || definition.returns === 'xsd:integer') {
    return numberResults(definition.returns === 'xsd:double' ? Kind.Double : Kind.Integer, size);
  }
  if (definition.returns === 'xsd:boolean') {
    const truths = new Uint8Array(size);
    const set = (row: number, holds: unknown): void => {
      truths[row] = truthOf(holds as boolean);
    };
    return { encode: result => result, set, column: booleanColumn(truths) };
  }
  const { kinds } = await evaluation.converter.toValues(first);
  const models = kinds.every(kind => kind === Kind.Wkt || kind === Kind.Unbound) ? undefined : await evaluation.converter.toTerms(first);
  const terms = new Array<RDF.Term | undefined>(size).fill(undefined);
  const set = (row: number, term: unknown): void => {
    terms[row] = term as RDF.Term;
  };
  return { encode: (result, row) => literalOf(definition, result, models?.[row] ?? ANY_WKT, evaluation), set, column: termColumn(terms) };
}

function isAllPoints(values: readonly unknown[], count: number): boolean {
  for (let i = 0; i < count; i++) {
    if ((values[i] as Partial<Geometry> | undefined)?.type !== 'Point') {
      return false;
    }
  }
  return true;
}

/** A row whose arguments are those of the row before takes its result, so what does not vary is computed and prepared once. */
export function geometryKernel(definition: GeoFunction, evaluation: Evaluation): Kernel {
  const { pacer } = evaluation;
  const geometryCount = definition.parameters.findLastIndex(parameter => parameter === GEOMETRY_PARAMETER) + 1;
  const values: unknown[] = [];
  let latest: unknown;

  function compute(results: Results, row: number): unknown {
    try {
      return values.some(value => value instanceof GeometryError) ? undefined : results.encode(definition.compute(...values), row);
    } catch (error) {
      if (error instanceof GeometryError) {
        return undefined;
      }
      throw error;
    }
  }

  return async (args, size) => {
    const inputs = await Promise.all(args.map((column, i) => readArguments(definition.parameters[i], column, evaluation)));
    const results = await resultsFor(definition, args[0], size, evaluation);
    const failures: number[] = [];
    for (let row = 0; row < size; row++) {
      let isBound = true;
      let isRepeat = true;
      for (let i = 0; i < inputs.length; i++) {
        const value = inputs[i][row];
        isBound &&= value !== undefined;
        isRepeat &&= value === values[i];
        values[i] = value;
      }
      if (isBound && !isRepeat) {
        if ((row % POINTS_BETWEEN_PAUSES === 0 || !isAllPoints(values, geometryCount)) && pacer.isDue) {
          await pacer.pause();
        }
        latest = compute(results, row);
        if (latest === undefined) {
          failures.push(row);
        }
      }
      if (isBound && latest !== undefined) {
        results.set(row, latest);
      }
    }
    if (failures.length > 0) {
      await reportFailures(definition, args, failures, evaluation);
    }
    return { column: results.column };
  };
}

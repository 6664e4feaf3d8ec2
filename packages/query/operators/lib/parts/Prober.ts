import { type Geometry, GeometryError } from '@comunica-sparql-geo/geometry-literal';
import type { Comparison } from '@comunica-sparql-geo/geometry-operations';
import { type Unit, unitOf } from '@comunica-sparql-geo/geosparql-vocabulary';
import { reportProblem } from '@comunica-sparql-geo/query-context';
import { type Batch, type Column, compileExpression, idColumn, rowsWhere, selectRows } from '@comunica-sparql-geo/query-expressions';
import type { SpatialPredicate, SpatialProbe } from '@comunica-sparql-geo/query-plan';
import { type Findings, type GeometryOutcome, isNumeric, Kind, type SpatialIndex } from '@comunica-sparql-geo/spatial-store';
import type { Execution } from '../Operator';
import { BatchSize } from './BatchSize';
import { Pairs } from './Pairs';
import { bind } from './rows';

/** One search of an index. Without a geometry, every comparison is an error. */
export interface Search extends Comparison {
  readonly geometry?: Geometry;
}

/** The candidates for one row: some lists, and the means to get more from the indexes that give theirs in parts. */
interface Found {
  readonly lists: ArrayLike<number>[];
  readonly rests: NonNullable<Findings['more']>[];
}

/** Finds, in spatial indexes, the values that the target of a predicate may have in each row. */
export class Prober {
  private readonly readers: ((batch: Batch) => Promise<(Search | undefined)[]>)[];
  private readonly offered = new WeakSet<object>();
  private readonly pairs: Pairs;

  public constructor(private readonly predicate: SpatialPredicate, private readonly execution: Execution) {
    this.pairs = new Pairs(new BatchSize(execution.firstBatchSize));
    this.readers = predicate.probes.map(probe => this.readerOf(probe));
  }

  /** For each probe, its search in each row. That is undefined where the condition cannot hold. */
  public searchesOf(batch: Batch): Promise<(Search | undefined)[][]> {
    return Promise.all(this.readers.map(read => read(batch)));
  }

  /** Each row with each of its candidates as the target. */
  public async* extend(batch: Batch, indexes: readonly SpatialIndex[]): AsyncGenerator<Batch> {
    const { pairs, execution: { pacer } } = this;
    const searches = await this.searchesOf(batch);
    pairs.start(batch.size);
    for (let row = 0; row < batch.size; row++) {
      if (pacer.isDue) {
        await pacer.pause();
      }
      const { lists, rests } = await this.candidates(searches.map(ofProbe => ofProbe[row]), indexes);
      for (let ids: Int32Array | undefined = merged(lists); ids; ids = rests.length > 0 && !batch.isDone(row) ? await nextOf(rests) : undefined) {
        for (let next = 0; next < ids.length;) {
          next = pairs.addSome(row, ids, next);
          if (pairs.isFull) {
            yield await this.paired(batch);
            if (batch.isDone(row)) {
              break;
            }
          }
        }
      }
    }
    yield await this.paired(batch);
  }

  private paired(batch: Batch): Promise<Batch> {
    const { rows, partners } = this.pairs.take();
    return bind(batch.select(rows), new Map([[this.predicate.target, idColumn(partners)]]), this.execution);
  }

  /** Those that cannot be compared come just often enough for the condition to report them. No term of the rests is in another list. */
  private async candidates(searches: readonly (Search | undefined)[], indexes: readonly SpatialIndex[]): Promise<Found> {
    const found: Found = { lists: [], rests: [] };
    let searchesWithFinds = 0;
    for (const search of searches.filter(each => each !== undefined)) {
      for (const index of indexes) {
        const { near, undecidable, more } = await index.search(search.geometry, search);
        found.lists.push(near);
        for (const list of undecidable) {
          found.lists.push(this.predicate.keepsErrors || !this.offered.has(list) ? list : list.slice(0, 1));
          this.offered.add(list);
        }
        found.rests.push(...more ? [more] : []);
        searchesWithFinds += Number(near.length > 0 || undecidable.length > 0 || more !== undefined);
      }
    }
    // What two searches both find can only be told once all is known.
    while (searchesWithFinds > 1 && found.rests.length > 0) {
      found.lists.push(await nextOf(found.rests));
    }
    return found;
  }

  private readerOf({ geometry, isFirstArgument: probeIsFirst, within }: SpatialProbe): (batch: Batch) => Promise<(Search | undefined)[]> {
    const { execution, predicate } = this;
    const evaluate = compileExpression(geometry, execution);
    const readDistances = within && distanceReader(within, execution);
    return async (batch) => {
      const column = await evaluate(batch);
      const outcomes = await execution.converter.toGeometries(column);
      const distances = await readDistances?.(batch);
      await reportUnreadable(column, outcomes, execution);
      return Array.from(outcomes, (outcome, row): Search | undefined => {
        if (!outcome || outcome instanceof GeometryError) {
          return predicate.keepsErrors ? { probeIsFirst } : undefined;
        }
        return distances && !distances[row] ? { probeIsFirst } : { geometry: outcome, probeIsFirst, within: distances?.[row] };
      });
    };
  }
}

/** Each term once, and in order, so that the lookups that follow go through memory in one direction. */
function merged(lists: readonly ArrayLike<number>[]): Int32Array {
  const ids = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let count = 0;
  for (const list of lists) {
    ids.set(list, count);
    count += list.length;
  }
  ids.sort();
  return lists.length === 1 ? ids : ids.filter((id, i) => i === 0 || id !== ids[i - 1]);
}

/** The next part of the first rest. One that has ended is taken off the list. */
async function nextOf(rests: Found['rests']): Promise<Int32Array> {
  const part = await rests[0]();
  if (!part) {
    rests.shift();
  }
  return merged([part ?? []]);
}

async function reportUnreadable(
  column: Column,
  outcomes: readonly (GeometryOutcome | undefined)[],
  { converter, context }: Execution,
): Promise<void> {
  const rows = rowsWhere(outcomes.length, row => outcomes[row] instanceof GeometryError);
  const terms = rows.length > 0 ? await converter.toTerms(selectRows(column, rows)) : [];
  terms.forEach((term, i) => reportProblem(context, term!, outcomes[rows[i]] as GeometryError));
}

/** Gives undefined for a row whose unit is not known. */
function distanceReader({ limit, scale, unit }: NonNullable<SpatialProbe['within']>, execution: Execution): (batch: Batch) => Promise<Comparison['within'][]> {
  const { converter } = execution;
  const evaluateLimit = compileExpression(limit, execution);
  const evaluateUnit = 'type' in unit ? compileExpression(unit, execution) : undefined;
  return async (batch) => {
    const { kinds, numbers } = await converter.toValues(await evaluateLimit(batch));
    const units = evaluateUnit && await converter.toTerms(await evaluateUnit(batch));
    return Array.from(numbers, (number, row) => {
      const known = units ? unitOf(units[row]?.value.trim() ?? '') : unit as Unit;
      // Whatever else a limit may be, the condition has the last word on it.
      const otherLimit = kinds[row] === Kind.Unbound ? 0 : Infinity;
      return known && { distance: isNumeric(kinds[row]) && !Number.isNaN(number) ? scale * number : otherLimit, unit: known };
    });
  };
}

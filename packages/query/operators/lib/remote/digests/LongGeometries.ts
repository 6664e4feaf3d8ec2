import { type Source, strictWrapper } from '@comunica-sparql-geo/query-plan';
import { KeysCore } from '@comunica/context-entries';
import type * as RDF from '@rdfjs/types';
import { type Execution, toArray } from '../../Operator';
import { reportFailure } from '../failures';
import type { Request, Row } from '../Request';
import { Turns } from '../Turns';
import { isDigest } from './digest';
import { isRepeatable, literalsOf, withDigests } from './longLiterals';

/** So many rows wait for their geometries at first, which may be enough for a LIMIT. Each request for those makes the next wait longer. */
const FIRST_WAIT = 256;
const WAIT_GROWTH = 8;
const HASHES_PER_QUERY = 1000;
const CHANGED = 'it did not give a geometry that it had just named. Its data may have changed during the query.';

/**
 * The long geometries that one endpoint has given in a query. Rows come with a digest in the place of each, and a further request
 * fetches those that are new. So a border that is joined with a thousand cities, or found by two patterns, is sent once.
 */
export class LongGeometries {
  /** The names of the columns that may hold geometries. */
  public readonly columns = new Set<string>();
  /** Unset once the endpoint has failed at a request with digests, and answered it without. */
  public takesDigests = true;
  private readonly literals = new Map<string, RDF.Term>();
  private readonly turns = new Turns();

  public constructor(private readonly execution: Execution) {}

  public async* rowsOf(request: Request, source: Source): AsyncGenerator<Row[]> {
    const { context, operations, pacer } = this.execution;
    const columns = request.names.filter(name => this.columns.has(name));
    const usesDigests = this.takesDigests && columns.length > 0 && isRepeatable(request.operation);
    if (usesDigests) {
      let hasGivenRows = false;
      try {
        // A refusal must be seen, also in a lenient query.
        for await (const rows of this.byDigests(request, columns, { ...source, wrapper: strictWrapper(source.wrapper) })) {
          hasGivenRows = true;
          yield rows;
        }
        return;
      } catch (error) {
        pacer.throwIfStopped();
        if (hasGivenRows) {
          return reportFailure(source, error as Error, context);
        }
        context.get(KeysCore.log)?.info(`A request with digests was refused, and is sent without: ${(error as Error).message}`);
      }
    }
    for await (const rows of operations.rowsOf(request, source)) {
      this.takesDigests &&= !usesDigests;
      yield rows;
    }
  }

  private async* byDigests(request: Request, columns: readonly string[], source: Source): AsyncGenerator<Row[]> {
    const hashes = new Map(columns.map(name => [request.names.indexOf(name), new Set<string>()]));
    let held: Row[] = [];
    let wait = FIRST_WAIT;
    for await (const rows of this.execution.operations.rowsOf(withDigests(request, columns), source)) {
      for (const row of rows) {
        hashes.forEach((seen, column) => isDigest(row[column]) && seen.add(row[column].value));
        held.push(row);
      }
      const missing = wait === Infinity ? Infinity : [...hashes.values()].flatMap(seen => this.missingAmong(seen)).length;
      if (missing > HASHES_PER_QUERY) {
        // Each request makes the endpoint read all the geometries, so these are fetched together at the end.
        wait = Infinity;
      } else if (missing === 0 || held.length >= wait) {
        await this.fetchMissing(request, hashes, source, false);
        wait *= missing > 0 ? WAIT_GROWTH : 1;
        yield this.restored(held, hashes);
        held = [];
      }
    }
    if (held.length > 0) {
      await this.fetchMissing(request, hashes, source, true);
      yield this.restored(held, hashes);
    }
  }

  private missingAmong(hashes: ReadonlySet<string>): string[] {
    return [...hashes].filter(hash => !this.literals.has(hash));
  }

  private restored(rows: readonly Row[], hashes: ReadonlyMap<number, unknown>): Row[] {
    return rows.map(row => row.map((term, column) => hashes.has(column) && isDigest(term) ? this.literals.get(term.value) : term));
  }

  /** @param hashes By column, those of the reply so far. If it has ended, it may be shorter to name those that are not wanted. */
  private fetchMissing({ operation, names }: Request, hashes: ReadonlyMap<number, Set<string>>, source: Source, hasEnded: boolean): Promise<void> {
    return this.turns.take(async () => {
      for (const [column, seen] of hashes) {
        const missing = this.missingAmong(seen);
        const known = [...seen].filter(hash => this.literals.has(hash));
        if (hasEnded && known.length < Math.min(missing.length, HASHES_PER_QUERY)) {
          await this.fetch(literalsOf(operation, names[column], 'notin', known, missing.length), source);
        } else {
          for (let start = 0; start < missing.length; start += HASHES_PER_QUERY) {
            const some = missing.slice(start, start + HASHES_PER_QUERY);
            await this.fetch(literalsOf(operation, names[column], 'in', some, some.length), source);
          }
        }
        if (this.missingAmong(seen).length > 0) {
          throw new Error(CHANGED);
        }
      }
    });
  }

  private async fetch(request: Request, source: Source): Promise<void> {
    for (const [hash, literal] of (await toArray(this.execution.operations.rowsOf(request, source))).flat()) {
      if (hash && literal) {
        this.literals.set(hash.value, literal);
      }
    }
  }
}

import type { Batch } from '@comunica-sparql-geo/query-expressions';
import type { Remote, Variable } from '@comunica-sparql-geo/query-plan';
import type { Execution } from '../Operator';
import { HashTable } from '../parts/HashTable';
import { LazyTable } from '../parts/LazyTable';
import { idsOf, partition } from '../parts/rows';
import type { Origin } from './blankNodes/BlankNodes';
import type { Area } from './boxes/area';
import type { FetchedRows, Log } from './FetchedRows';

/** The rows of a remote leaf. It is asked for just the values or the area that are looked up, until asking for all would be cheaper. */
export class RemoteTable {
  private readonly rows: FetchedRows;
  private readonly columns: ReadonlyMap<Variable, string>;
  private readonly whole: LazyTable;
  private readonly tables = new WeakMap<Log, { table: HashTable; length: number }>();

  public constructor(private readonly plan: Remote, private readonly execution: Execution) {
    const { rows, columns } = execution.remoteRows.of(plan);
    this.rows = rows;
    this.columns = columns;
    this.whole = new LazyTable([...columns.keys()], () => this.readAll(), execution);
  }

  /** @param area Set where only the rows that may lie in it are needed. */
  public async* join(batch: Batch, area: Area | undefined): AsyncGenerator<Batch> {
    const keys = this.isReadWhole ? [] : await this.keysOf(batch);
    for (const { part, blank } of await this.byOrigin(batch, keys)) {
      const log = this.isReadWhole ? undefined : await this.lookUp(part, keys, blank) ?? await this.inArea(area);
      yield* (log ? await this.tableOf(log) : this.whole).join(part);
    }
  }

  private get isReadWhole(): boolean {
    return this.whole.isStarted || this.rows.isReadWhole;
  }

  /** The variables that can be looked up: those that both sides bind in every row. */
  private async keysOf(batch: Batch): Promise<Variable[]> {
    const { plan } = this;
    const shared = [...plan.certainlyBound].filter(variable => batch.columns.has(variable));
    const ids = await idsOf(batch, shared, this.execution);
    const keys = shared.filter((_, i) => !ids[i].includes(0));
    return !plan.source || keys.every(variable => plan.graphVariables.has(variable)) ? [] : keys;
  }

  /** The rows in parts: those whose keys can be named, and those that have a blank node from each earlier reply of the source. */
  private async byOrigin(batch: Batch, keys: readonly Variable[]): Promise<{ part: Batch; blank?: BlankKey }[]> {
    const { converter, remoteRows } = this.execution;
    const blankNodes = remoteRows.givenBy(this.plan.source)?.blankNodes;
    const blanks: BlankKey[] = [];
    const numbers = new Int32Array(batch.size);
    for (const variable of blankNodes ? keys : []) {
      const terms = await converter.toTerms(batch.column(variable));
      for (const [row, term] of terms.entries()) {
        const origin = term?.termType === 'BlankNode' && numbers[row] === 0 ? blankNodes!.originOf(term) : undefined;
        if (origin) {
          numbers[row] = blanks.findIndex(known => known.origin === origin && known.variable === variable) + 1 || blanks.push({ variable, origin });
        }
      }
    }
    const order = [...new Set(numbers)];
    return partition(batch, blanks.length > 0 ? [numbers] : []).map((part, i) => ({ part, blank: blanks[order[i] - 1] }));
  }

  private async lookUp(batch: Batch, keys: readonly Variable[], blank: BlankKey | undefined): Promise<Log | undefined> {
    if (blank) {
      return this.rows.withBlankNodes(this.columns.get(blank.variable)!, blank.origin);
    }
    const names = keys.map(variable => this.columns.get(variable)!);
    return keys.length > 0 ? this.rows.withKeys(names, await idsOf(batch, keys, this.execution), batch.size) : undefined;
  }

  private async inArea(area: Area | undefined): Promise<Log | undefined> {
    if (!area) {
      return undefined;
    }
    const { target, coordinates, keepsErrors = false } = this.plan.boxFilter!;
    const latitude = coordinates?.latitude && this.columns.get(coordinates.latitude);
    const place = { name: this.columns.get(target)!, coordinates: coordinates && { ...coordinates, latitude }, keepsErrors };
    return this.rows.byArea(place).including(area);
  }

  private async tableOf(log: Log): Promise<HashTable> {
    const { table, length } = this.tables.get(log) ?? { table: new HashTable([...this.columns.keys()], this.execution), length: 0 };
    const added = log.slice(length);
    this.tables.set(log, { table, length: log.length });
    for (const batch of added) {
      await table.add(this.renamed(batch));
    }
    return table;
  }

  private async* readAll(): AsyncGenerator<Batch> {
    for await (const batch of this.rows.all()) {
      yield this.renamed(batch);
    }
  }

  private renamed(batch: Batch): Batch {
    return batch.withColumns(new Map(Array.from(this.columns, ([variable, name]) => [variable, batch.column(name)])));
  }
}

interface BlankKey {
  readonly variable: Variable;
  readonly origin: Origin;
}

import { Batch, idColumn, KeySet } from '@comunica-sparql-geo/query-expressions';
import { type Remote, rowsPerLookup, type Source } from '@comunica-sparql-geo/query-plan';
import type { Algebra } from '@comunica/utils-algebra';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { materializeOperation } from '@comunica/utils-query-operation';
import type * as RDF from '@rdfjs/types';
import { type Execution, toArray } from '../Operator';
import type { BlankNodes, Origin } from './blankNodes/BlankNodes';
import { blankNodesIn } from './blankNodes/matchLabels';
import { AreaRows } from './boxes/AreaRows';
import type { Place } from './boxes/Narrowing';
import type { LongGeometries } from './digests/LongGeometries';
import { LookedUp } from './LookedUp';
import { algebra, joinOf, type Request, type Row, trimmed, variableNamed } from './Request';
import { Turns } from './Turns';

const KEYS_PER_QUERY = 256;
const PATTERNS_IN_FLIGHT = 8;
/** After so many replies with blank nodes, all rows are read, since each further request would repeat all those before it. */
const MAX_BLANK_REPLIES = 12;
/** Blank nodes are followed through at most so many nested requests. */
const MAX_DEPTH = 3;

/** Values for some variables, by their names in the operation. */
type Key = Record<string, RDF.Term>;

/** Rows that have been fetched, with a column for each name of the request. A log only grows. */
export type Log = readonly Batch[];

/** What one endpoint has given in a query, through whichever leaves. */
export interface Given {
  readonly blankNodes: BlankNodes;
  readonly geometries: LongGeometries;
}

/** What one query has fetched of one operation at one source. The leaves that have that operation share it. */
export class FetchedRows {
  /** How many leaves read it. */
  public readers = 0;
  private readonly source: Source | undefined;
  private readonly turns = new Turns();
  private readonly lookups = new Map<string, { asked: KeySet; log: Batch[] }>();
  private readonly followed = new Map<Origin, Map<string, Log>>();
  private readonly areas = new Map<string, AreaRows>();
  private whole?: { unread: AsyncIterator<Batch>; log: Batch[]; failure?: { error: unknown } };
  private lookedUp = LookedUp.NOTHING;
  private blankReplies = 0;

  /** @param given Set if the source is an endpoint. */
  public constructor(
    public readonly request: Request,
    private readonly plan: Remote,
    private readonly given: Given | undefined,
    private readonly execution: Execution,
  ) {
    this.source = plan.source;
  }

  /** Whether some leaf has begun to read all rows. */
  public get isReadWhole(): boolean {
    return this.whole !== undefined;
  }

  public async* all(): AsyncGenerator<Batch> {
    // The rows may be more than memory holds, so they are only kept for another leaf.
    if (this.readers === 1) {
      yield* this.fetchAll();
      return;
    }
    this.whole ??= { unread: this.fetchAll(), log: [] };
    const { log } = this.whole;
    for (let i = 0; i < log.length || await this.turns.take(async () => i < log.length || this.readMore()); i++) {
      yield log[i];
    }
  }

  /** The rows that have some values for some variables. Gives undefined if it is cheaper to read all, or the values cannot be sent. */
  public withKeys(names: readonly string[], columns: readonly Int32Array[], size: number): Promise<Log | undefined> {
    return this.turns.take(async () => {
      const source = this.source!;
      const id = names.join(' ');
      const { asked, log } = this.lookups.get(id) ?? { asked: new KeySet(names.length), log: [] };
      // Keys count as asked only once their rows have come.
      this.lookups.delete(id);
      const known = asked.size;
      asked.add(columns, size);
      const terms = await Promise.all(names.map((_, i) => this.execution.converter.terms.termsOf(asked.column(i).subarray(known))));
      const keys = Array.from({ length: asked.size - known }, (_, row): Key => Object.fromEntries(names.map((name, i) => [name, terms[i][row]!])))
        .filter(key => Object.values(key).every(term => source.mayHave(term)));
      const isNameable = keys.every(key => Object.values(key).every(term => source.canName(term)));
      if (keys.length > 0 && (!isNameable || this.isCheaperWhole(asked.size))) {
        return undefined;
      }
      const { length } = log;
      await (source.kind === 'endpoint' ? this.askWithValues(keys, log) : this.askEach(keys, log));
      if (this.hasGeometries) {
        this.lookedUp = this.lookedUp.with(names, keys, log.slice(length));
      }
      this.lookups.set(id, { asked, log });
      return log;
    });
  }

  /** The rows in which a variable is a blank node of some origin. Gives undefined if all rows are to be read. */
  public withBlankNodes(name: string, origin: Origin): Promise<Log | undefined> {
    return this.turns.take(async () => {
      const logs = this.followed.get(origin) ?? new Map<string, Log>();
      this.followed.set(origin, logs);
      if (!logs.has(name) && origin.part.depth < MAX_DEPTH && !this.isCheaperWhole(0)) {
        const rows = await this.given!.blankNodes.follow(origin, name, this.request, this.source!);
        this.blankReplies += Number(rows.length > 0);
        logs.set(name, [await this.toBatch(rows)]);
      }
      return logs.get(name);
    });
  }

  /** The rows as far as they have been asked for by their place. */
  public byArea(given: Omit<Place, 'operation'>): AreaRows {
    const id = JSON.stringify(given);
    if (!this.areas.has(id)) {
      const place = { ...given, operation: this.request.operation };
      const { lookedUp } = this;
      const fetch = (operation: Algebra.Operation, strict: Source): Promise<Batch[]> => toArray(this.fetch(lookedUp.leftOutOf(operation), strict));
      this.areas.set(id, new AreaRows(place, this.plan, lookedUp.rows, fetch, this.execution));
    }
    return this.areas.get(id)!;
  }

  private get hasGeometries(): boolean {
    return this.request.names.some(name => this.given?.geometries.columns.has(name));
  }

  private isCheaperWhole(keyCount: number): boolean {
    const { rows = Infinity } = this.plan;
    const rowsPerKey = this.execution.operations.pageSizeOf(this.source!) ?? rowsPerLookup(this.source!);
    const overhead = this.blankReplies > 1 ? this.given!.blankNodes.overhead : 0;
    return rows <= rowsPerKey * keyCount + overhead || this.blankReplies >= MAX_BLANK_REPLIES;
  }

  private async readMore(): Promise<boolean> {
    const whole = this.whole!;
    if (whole.failure) {
      throw whole.failure.error;
    }
    const next = await whole.unread.next().catch((error: unknown) => {
      whole.failure = { error };
      throw error;
    });
    if (!next.done) {
      whole.log.push(next.value);
    }
    return !next.done;
  }

  private async* fetchAll(): AsyncGenerator<Batch> {
    const begun = [...this.areas.values()].find(rows => rows.isWorthCompleting);
    const completed = await begun?.completed();
    const isOnlyRequest = this.areas.size + this.lookups.size + this.blankReplies === 0 && this.execution.remoteRows.hasOneLeaf(this.source);
    if (completed) {
      yield* completed;
      return;
    }
    const { lookedUp } = this;
    yield* lookedUp.rows;
    yield* this.fetch(lookedUp.leftOutOf(this.request.operation), this.source, isOnlyRequest);
  }

  private async askWithValues(keys: readonly Key[], log: Batch[]): Promise<void> {
    for (let start = 0; start < keys.length; start += KEYS_PER_QUERY) {
      const some = keys.slice(start, start + KEYS_PER_QUERY) as Algebra.Values['bindings'];
      for await (const rows of this.fetch(joinOf(algebra.createValues(Object.keys(keys[0]).map(variableNamed), some), this.request.operation))) {
        log.push(rows);
      }
    }
  }

  private async askEach(keys: readonly Key[], log: Batch[]): Promise<void> {
    const { converter, operations, pacer } = this.execution;
    const { operation, names } = this.request;
    const bindings = new BindingsFactory(converter.terms.dataFactory);
    const unasked = keys.values();
    const askInTurn = async (): Promise<void> => {
      for (const key of unasked) {
        const pattern = materializeOperation(operation, bindings.fromRecord(key), algebra, bindings) as Algebra.Pattern;
        for await (const rows of canMatch(pattern) ? operations.rowsOf({ operation: pattern, names }, this.source) : []) {
          log.push(await this.toBatch(rows.map(row => names.map((name, i) => Object.hasOwn(key, name) ? key[name] : row[i]))));
        }
        if (pacer.isDue) {
          await pacer.pause();
        }
      }
    };
    await Promise.all(Array.from({ length: PATTERNS_IN_FLIGHT }, askInTurn));
  }

  /** An endpoint's rows with blank nodes come last, once it is known which nodes they are. Its only reply needs no such care. */
  private async* fetch(operation: Algebra.Operation, source = this.source, isOnlyRequest = false): AsyncGenerator<Batch> {
    const request = { operation, names: this.request.names };
    const held: Row[] = [];
    for await (const rows of this.rowsOf(request, source)) {
      const ready: Row[] = [];
      for (const row of rows) {
        (this.given && !isOnlyRequest && blankNodesIn(row).length > 0 ? held : ready).push(row);
      }
      yield await this.toBatch(ready);
    }
    if (held.length > 0) {
      this.blankReplies++;
      yield await this.toBatch(await this.given!.blankNodes.identify(request, held, source!));
    }
  }

  private rowsOf(request: Request, source: Source | undefined): AsyncGenerator<Row[]> {
    if (source?.kind !== 'endpoint') {
      return this.execution.operations.rowsOf(request, source);
    }
    const sent = { ...request, operation: trimmed(request) };
    return this.plan.isVerbatim ? this.execution.operations.rowsOf(sent, source) : this.given!.geometries.rowsOf(sent, source);
  }

  private async toBatch(rows: readonly Row[]): Promise<Batch> {
    const { names } = this.request;
    const ids = await Promise.all(names.map((_, i) => this.execution.converter.terms.idsOf(rows.map(row => row[i]))));
    return new Batch(rows.length, new Map(names.map((name, i) => [name, idColumn(ids[i])])));
  }
}

/** A server may refuse a pattern that no RDF triple fits. */
function canMatch({ subject, predicate, graph }: Algebra.Pattern): boolean {
  return subject.termType !== 'Literal' && graph.termType !== 'Literal' && (predicate.termType === 'NamedNode' || predicate.termType === 'Variable');
}

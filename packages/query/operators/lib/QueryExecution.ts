import { KEY_TURNS, type LocalQuads } from '@comunica-sparql-geo/query-context';
import { Batch, ComunicaFunctions, Converter, type Evaluator, type FunctionMediators, TermNumbers } from '@comunica-sparql-geo/query-expressions';
import { type Expression, expressionsOf, nodesOf, partsOf, type Plan } from '@comunica-sparql-geo/query-plan';
import { Dictionary, EncodedQuads, Pacer, type StoreReader } from '@comunica-sparql-geo/spatial-store';
import type { MediatorQueryOperation } from '@comunica/bus-query-operation';
import { KeysCore, KeysExpressionEvaluator, KeysHttp, KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import { compilePlan } from './compilePlan';
import type { Execution } from './Operator';
import { exists } from './operators/exists';
import { SMALL_BATCH_SIZE } from './parts/BatchSize';
import { ComunicaOperations } from './remote/ComunicaOperations';
import { RemoteRows } from './remote/RemoteRows';

export interface Mediators extends FunctionMediators {
  readonly mediatorQueryOperation: MediatorQueryOperation;
}

/** Each batch has a fixed cost in each operator, which is much of what a small query takes. */
const USUAL_FIRST_SIZE = 512;

/** Whether a node may need only the first rows, or take long for each row. */
function needsSmallBatches(node: Plan): boolean {
  const isRemote = node.type === 'remote' || (node.type === 'scan' && node.source.kind !== 'store');
  const isCostly = (part: Expression): boolean => part.type === 'exists' || (part.type === 'call' && Boolean(part.isUserFunction));
  return isRemote || node.type === 'slice' || expressionsOf(node).flatMap(partsOf).some(isCostly);
}

/** One run of a query: its view of the store, its terms, its two edges to Comunica, and the means to stop it. */
export class QueryExecution implements Execution {
  public readonly pacer: Pacer;
  public readonly store: StoreReader;
  public readonly converter: Converter;
  public readonly functions: ComunicaFunctions;
  public readonly operations: ComunicaOperations;
  public readonly remoteRows: RemoteRows = new RemoteRows(this);
  public readonly timeZone: number;
  public firstBatchSize = SMALL_BATCH_SIZE;
  /** Called when a run has given no row, before it ends. */
  public onEmpty?: () => Promise<void>;
  private readonly signal?: AbortSignal;

  /** @param local The store that is read by term numbers, if there is one. The query sees it as it is now. */
  public constructor(mediators: Mediators, public readonly context: IActionContext, local?: LocalQuads) {
    this.pacer = new Pacer(context.get(KEY_TURNS));
    const { pacer } = this;
    const dataFactory = context.getSafe(KeysInitQuery.dataFactory);
    const quads = local?.quads ?? new EncodedQuads(new Dictionary(dataFactory));
    this.store = quads.readerFor(pacer, message => context.get(KeysCore.log)?.warn(message));
    this.converter = new Converter(new TermNumbers(dataFactory, this.store, pacer, local?.sourceId), pacer);
    this.functions = new ComunicaFunctions(mediators, context, pacer);
    this.operations = new ComunicaOperations(mediators.mediatorQueryOperation, context, pacer);
    this.timeZone = timeZoneOf(context);
    this.signal = context.get(KeysHttp.httpAbortSignal);
  }

  public readonly compileExists = (plan: Plan): Evaluator => exists(plan, compilePlan(plan, this), this);

  /**
   * The rows of a plan. Nothing runs before they are asked for, and all is released once they end or are not wanted.
   *
   * @param wantsAll Whether the caller is likely to read to the end.
   */
  public async* run(plan: Plan, wantsAll = true): AsyncGenerator<Batch> {
    this.firstBatchSize = wantsAll && !nodesOf(plan).some(needsSmallBatches) ? USUAL_FIRST_SIZE : SMALL_BATCH_SIZE;
    const abort = (): void => this.stop(this.signal!.reason);
    this.signal?.throwIfAborted();
    this.signal?.addEventListener('abort', abort);
    try {
      this.remoteRows.expect(plan);
      let isEmpty = true;
      for await (const batch of compilePlan(plan, this)([Batch.UNIT])) {
        isEmpty &&= batch.size === 0;
        yield batch;
      }
      if (isEmpty) {
        await this.onEmpty?.();
      }
    } finally {
      this.signal?.removeEventListener('abort', abort);
      this.operations.closeAll(undefined);
    }
  }

  /** Work that is under way fails with the reason, at its next pause or at once if it waits for a source. */
  public stop(reason: unknown): void {
    this.pacer.stop(reason);
    this.operations.closeAll(reason);
  }
}

/** Comunica takes the zone of the machine unless the user gives one. */
function timeZoneOf(context: IActionContext): number {
  const zone = context.get(KeysExpressionEvaluator.defaultTimeZone);
  const minutes = zone ? 60 * zone.zoneHours + zone.zoneMinutes : -(context.get(KeysInitQuery.queryTimestamp) ?? new Date()).getTimezoneOffset();
  return 60_000 * minutes;
}

import type { Batch } from '@comunica-sparql-geo/query-expressions';
import { type Remote, type Source, strictWrapper } from '@comunica-sparql-geo/query-plan';
import { KeysCore } from '@comunica/context-entries';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import type { Execution } from '../../Operator';
import { algebra, operandOf, select } from '../Request';
import { Turns } from '../Turns';
import { type Area, uncovered } from './area';
import { chooseNarrowings } from './chooseNarrowings';
import type { Narrowing, Place } from './Narrowing';

/** With more boxes than this to leave out, it is simpler for the server to give all rows again. */
const MAX_BOXES_LEFT_OUT = 64;

/** The rows of a remote operation that lie in the areas asked for so far. Each request leaves out what earlier ones have given. */
export class AreaRows {
  /** The source, made to fail even in a lenient query, since a refusal must be seen. */
  private readonly source: Source;
  private readonly turns = new Turns();
  private narrowings?: Narrowing[];
  private areas: Area[] = [];
  private log: Batch[];
  private isComplete = false;

  /** @param known Rows that have come before, and that `fetch` leaves out. */
  public constructor(
    private readonly place: Place,
    private readonly plan: Remote,
    private readonly known: readonly Batch[],
    private readonly fetch: (operation: Algebra.Operation, source: Source) => Promise<Batch[]>,
    private readonly execution: Execution,
  ) {
    this.source = { ...plan.source!, wrapper: strictWrapper(plan.source!.wrapper) };
    this.log = [...known];
  }

  /** Whether to ask for the remaining rows, and not for all, once all are needed. */
  public get isWorthCompleting(): boolean {
    return this.areas.length > 0 && this.areas.flat().length <= MAX_BOXES_LEFT_OUT;
  }

  /** At least the rows that may lie in an area. Gives undefined if the server refuses all ways of asking for it. */
  public including(area: Area): Promise<readonly Batch[] | undefined> {
    return this.turns.take(async () => {
      this.narrowings ??= await chooseNarrowings(this.place, this.source, this.plan.rows, (operation, name) => this.firstValue(operation, name));
      while (this.narrowings.length > 0) {
        const missing = uncovered(area, this.areas.flat());
        if (missing.length === 0 || this.isComplete || await this.add(missing)) {
          return this.log;
        }
      }
      return undefined;
    });
  }

  /** All rows. Gives undefined if the server refuses to leave out those that it has given. */
  public completed(): Promise<readonly Batch[] | undefined> {
    return this.turns.take(async () => {
      this.isComplete ||= await this.add(undefined);
      return this.isComplete ? this.log : undefined;
    });
  }

  /** Gives false if the server fails. The next narrowing then starts afresh. */
  private async add(area: Area | undefined): Promise<boolean> {
    try {
      (await this.fetch(this.narrowings![0](area, this.areas), this.source)).forEach(batch => this.log.push(batch));
      this.areas.push(area ?? []);
      return true;
    } catch (error) {
      this.execution.pacer.throwIfStopped();
      this.execution.context.get(KeysCore.log)?.info(`A box filter was refused, and is done without: ${(error as Error).message}`);
      this.narrowings!.shift();
      this.areas = [];
      this.log = [...this.known];
      return false;
    }
  }

  private async firstValue(operation: Algebra.Operation, name: string): Promise<RDF.Term | undefined> {
    const request = { operation: algebra.createSlice(select(operandOf(operation), [name]), 0, 1), names: [name] };
    const rows = this.execution.operations.rowsOf(request, this.source);
    const first = await rows.next().catch(() => undefined);
    await rows.return(undefined);
    this.execution.pacer.throwIfStopped();
    return first?.done === false ? first.value[0][0] : undefined;
  }
}

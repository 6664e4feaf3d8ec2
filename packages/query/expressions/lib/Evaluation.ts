import type { Call, Expression, Plan } from '@comunica-sparql-geo/query-plan';
import type { Pacer } from '@comunica-sparql-geo/spatial-store';
import type { IActionContext } from '@comunica/types';
import type { Batch } from './columns/Batch';
import type { Column } from './columns/Column';
import type { Converter } from './columns/Converter';
import type { ComunicaFunctions } from './ComunicaFunctions';

/** Gives the value of an expression in each row of a batch. */
export type Evaluator = (batch: Batch) => Promise<Column>;

/** What expressions need of the query that they are part of. */
export interface Evaluation {
  readonly context: IActionContext;
  readonly converter: Converter;
  readonly functions: ComunicaFunctions;
  readonly pacer: Pacer;
  /** In milliseconds east of UTC. It holds for dates and times that have no zone of their own. */
  readonly timeZone: number;
  readonly compileExists: (plan: Plan) => Evaluator;
}

/** What a kernel has computed, and the rows that it leaves to Comunica's function. */
export interface KernelResult {
  readonly column: Column;
  readonly undecided?: readonly number[] | Int32Array;
}

/** A function on whole columns. Its value is an error in each row where an argument is one. */
export type Kernel = (args: readonly Column[], size: number) => Promise<KernelResult>;

/** A kernel that gives undefined for a batch in which it decides no row. */
export type PartialKernel = (args: readonly Column[], size: number) => Promise<KernelResult | undefined>;

/** A kernel for a call together with the call in its argument. The rows that it leaves undecided are evaluated as they are written. */
export interface FusedKernel {
  readonly args: readonly Expression[];
  readonly kernel: Kernel;
}

/** Makes the kernel for one call in a query. */
export type KernelFactory = (evaluation: Evaluation, call: Call) => Kernel;

import type { Batch, TermList } from '@comunica-sparql-geo/query-expressions';
import type { Plan, Variable } from '@comunica-sparql-geo/query-plan';
import type { Bindings, BindingsStream } from '@comunica/types';
import type { QueryExecution } from '../QueryExecution';
import { type ResultBatch, ResultStream } from './ResultStream';
import { bindingsAt, type TermTable } from './RowBindings';

/** This is where values become the terms that the user gets. */
export async function termTableOf(batch: Batch, variables: readonly Variable[], { converter }: QueryExecution): Promise<TermTable> {
  const { dataFactory } = converter.terms;
  const columns: TermList[] = [];
  for (const variable of variables) {
    columns.push(await converter.toTermList(batch.column(variable)));
  }
  const indexes = new Map(variables.map((name, i) => [name, i]));
  return { dataFactory, variables: variables.map(name => dataFactory.variable(name)), indexes, columns };
}

/** The results of SELECT, and of the WHERE of an update. */
export function solutionsOf(plan: Plan, variables: readonly Variable[], execution: QueryExecution): BindingsStream {
  async function* batches(): AsyncGenerator<ResultBatch<Bindings>> {
    for await (const batch of execution.run(plan)) {
      const table = await termTableOf(batch, variables, execution);
      yield { size: batch.size, at: row => bindingsAt(table, row) };
    }
  }
  return new ResultStream(batches(), reason => execution.stop(reason));
}

/** The result of ASK. */
export async function hasSolution(plan: Plan, execution: QueryExecution): Promise<boolean> {
  const batches = execution.run(plan, false);
  const { done } = await batches.next();
  await batches.return(undefined);
  return !done;
}

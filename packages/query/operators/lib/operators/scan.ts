import { type Batch, type Column, idColumn } from '@comunica-sparql-geo/query-expressions';
import { type Scan, termsOfPattern, type Variable } from '@comunica-sparql-geo/query-plan';
import type { Matches } from '@comunica-sparql-geo/spatial-store';
import { type Execution, type Operator, perBatch } from '../Operator';
import { BatchSize } from '../parts/BatchSize';

/** Looks up a pattern in the store, with the values that each row has for its variables. */
export function scan(plan: Scan, { store, converter, firstBatchSize }: Execution): Operator {
  const terms = termsOfPattern(plan);
  const variables = terms.map(term => term.termType === 'Variable' ? term.value : undefined);
  const skipsDefaultGraph = plan.graph.termType === 'Variable' && !plan.source.isUnionGraph;
  const batchSize = new BatchSize(firstBatchSize);
  let constants: Int32Array | undefined;

  return perBatch(async function* (batch) {
    constants ??= await converter.terms.idsOf(terms.map(term => term.termType === 'Variable' ? undefined : term));
    const positions: (number | Int32Array)[] = [];
    for (const [position, variable] of variables.entries()) {
      const column = variable === undefined ? undefined : batch.columns.get(variable);
      positions.push(column ? await converter.toIds(column) : constants[position]);
    }
    const open = variables.map((variable, position) => isGiven(positions[position]) ? undefined : variable);
    const cursor = store.match({ size: batch.size, positions, skipsDefaultGraph });
    for (;;) {
      const matches = await cursor.next(batchSize.limit(batch.size));
      if (!matches) {
        return;
      }
      batchSize.note(matches.rows.length);
      yield withMatches(batch, matches, open);
      if (batch.isDone(matches.rows.at(-1)!)) {
        cursor.skipRow();
      }
    }
  });
}

function isGiven(ids: number | Int32Array): boolean {
  return typeof ids === 'number' ? ids !== 0 : ids.indexOf(0) < 0;
}

/** @param open For each position, the variable that the matches bind there, if any. */
function withMatches(batch: Batch, matches: Matches, open: readonly (Variable | undefined)[]): Batch {
  const matched = batch.select(matches.rows);
  const columns = new Map<Variable, Column>(matched.columns);
  const repeats: [Int32Array, Int32Array][] = [];
  for (const [position, variable] of open.entries()) {
    if (variable === undefined) {
      continue;
    }
    const first = open.indexOf(variable);
    if (first === position) {
      columns.set(variable, idColumn(matches.idsAt(position)));
    } else {
      repeats.push([matches.idsAt(first), matches.idsAt(position)]);
    }
  }
  const result = matched.withColumns(columns);
  return repeats.length === 0 ? result : result.where(row => repeats.every(([first, second]) => first[row] === second[row]));
}

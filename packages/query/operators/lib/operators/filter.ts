import { compileExpression, effectiveBooleanValues, rowsWith, Truth } from '@comunica-sparql-geo/query-expressions';
import type { Expression } from '@comunica-sparql-geo/query-plan';
import { type Execution, mapBatches, type Operator } from '../Operator';

export function filter(condition: Expression, input: Operator, execution: Execution): Operator {
  const evaluate = compileExpression(condition, execution);
  return mapBatches(input, async (batch) => {
    const truths = await effectiveBooleanValues(await evaluate(batch), execution);
    return batch.select(rowsWith(truths, Truth.True));
  });
}

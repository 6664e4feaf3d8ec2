import { FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { type Aggregate, partsOf } from '@comunica-sparql-geo/query-plan';
import type { Batch } from '../columns/Batch';
import { type Column, gatherInts, isAllBound, isBound, rowsWhere, selectRows } from '../columns/Column';
import { KeySet } from '../columns/KeySet';
import { compileExpression } from '../compileExpression';
import type { Evaluation } from '../Evaluation';
import type { Accumulator } from './Accumulator';
import { count } from './count';
import { extreme } from './extreme';
import { foreignAggregate } from './foreignAggregate';
import { geometryAggregate } from './geometryAggregate';
import { groupConcat } from './groupConcat';
import { sample } from './sample';
import { sum } from './sum';

/** One aggregate over one set of groups. */
export interface Aggregation {
  add: (batch: Batch, groups: Int32Array, groupCount: number) => Promise<void>;
  finish: (groupCount: number) => Promise<Column>;
}

function accumulatorFor(aggregate: Aggregate, evaluation: Evaluation): Accumulator {
  switch (aggregate.name) {
    case 'count': return count();
    case 'sum': return sum(evaluation, false);
    case 'avg': return sum(evaluation, true);
    case 'min': return extreme(evaluation, -1);
    case 'max': return extreme(evaluation, 1);
    case 'sample': return sample(evaluation);
    case 'group_concat': return groupConcat(evaluation, aggregate.separator);
    default: {
      const definition = FUNCTIONS.get(aggregate.name);
      return definition ? geometryAggregate(definition, evaluation) : foreignAggregate(aggregate, evaluation);
    }
  }
}

/**
 * Gives a function that starts an aggregation. A row without a value is passed over if a variable of the argument is unbound in it.
 * Any other error leaves its group's result unbound, except for COUNT and SAMPLE, which pass over that too.
 */
export function compileAggregate(aggregate: Aggregate, evaluation: Evaluation): () => Aggregation {
  const { converter } = evaluation;
  const { name, args, isDistinct, isWildcard } = aggregate;
  const evaluators = args.map(arg => compileExpression(arg, evaluation));
  const variables = args.slice(0, 1).flatMap(partsOf).flatMap(part => part.type === 'variable' ? [part.name] : []);
  const canFail = name !== 'count' && name !== 'sample';

  return () => {
    const accumulator = accumulatorFor(aggregate, evaluation);
    const failedGroups = new Set<number>();
    const seen = new KeySet(1 + (isWildcard ? args.length : 1));

    function noteFailures(batch: Batch, groups: Int32Array, values: Column): void {
      const operands = variables.map(variable => batch.column(variable));
      for (let row = 0; row < batch.size; row++) {
        if (!isBound(values, row) && operands.every(operand => isBound(operand, row))) {
          failedGroups.add(groups[row]);
        }
      }
    }

    return {
      async add(batch, allGroups, groupCount) {
        let groups = allGroups;
        let columns: Column[] = [];
        for (const evaluate of evaluators) {
          columns.push(await evaluate(batch));
        }
        const keep = (rows: Int32Array): void => {
          columns = columns.map(column => selectRows(column, rows));
          groups = gatherInts(groups, rows);
        };
        const [values] = columns;
        const withValue = isWildcard || isAllBound(values, batch.size) ? undefined : rowsWhere(batch.size, row => isBound(values, row));
        if (withValue && withValue.length < batch.size) {
          if (canFail) {
            noteFailures(batch, groups, values);
          }
          keep(withValue);
        }
        if (isDistinct) {
          const ids = await Promise.all((isWildcard ? columns : columns.slice(0, 1)).map(column => converter.toIds(column)));
          keep(seen.addNew([groups, ...ids], groups.length));
        }
        await accumulator.add(columns, groups, groupCount);
      },
      async finish(groupCount) {
        const results = await accumulator.finish(groupCount);
        if (failedGroups.size === 0) {
          return results;
        }
        const rows = rowsWhere(groupCount, group => !failedGroups.has(group));
        return converter.merge(groupCount, [{ rows, column: selectRows(results, rows) }]);
      },
    };
  };
}

import { createValues, Kind, type Values } from '@comunica-sparql-geo/spatial-store';
import { gatherInts, idColumn, numberColumn, rowsWhere, selectRows } from '../columns/Column';
import { isNumeric } from '../columns/kinds';
import type { Evaluation } from '../Evaluation';
import { quotientOf } from '../kernels/arithmetic';
import { add } from '../kernels/decimalArithmetic';
import { type Accumulator, withRoom } from './Accumulator';

/** Higher than every kind that a sum is promoted to. */
const FAILED = 255;

/** SUM, or AVG. A value that is no number costs its group the result. */
export function sum({ converter }: Evaluation, isAverage: boolean): Accumulator {
  let sums = new Float64Array(0);
  let counts = new Float64Array(0);
  let kinds = new Uint8Array(0);
  /** The sum of one term is that term as it is written, as in Comunica. */
  let latestIds = new Int32Array(0);

  function makeRoom(groupCount: number): void {
    sums = withRoom(sums, groupCount);
    counts = withRoom(counts, groupCount);
    kinds = withRoom(kinds, groupCount);
    latestIds = withRoom(latestIds, groupCount);
  }

  function addAll(values: Values, ids: Int32Array | undefined, groups: Int32Array): void {
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      kinds[group] = isNumeric(values.kinds[row]) ? Math.max(kinds[group], values.kinds[row]) : FAILED;
      sums[group] = counts[group] === 0 ? values.numbers[row] : add(sums[group], values.numbers[row]);
      counts[group]++;
      latestIds[group] = ids ? ids[row] : 0;
    }
  }

  return {
    async add([column], groups, groupCount) {
      makeRoom(groupCount);
      addAll(await converter.toValues(column), column.type === 'ids' ? column.ids : undefined, groups);
    },
    async finish(groupCount) {
      makeRoom(groupCount);
      const results = createValues(groupCount);
      for (let group = 0; group < groupCount; group++) {
        const isDivided = isAverage && counts[group] > 0;
        const kind = Math.max(kinds[group], isDivided ? Kind.Decimal : Kind.Integer);
        results.kinds[group] = kind === FAILED ? Kind.Unbound : kind;
        results.numbers[group] = isDivided ? quotientOf(sums[group], counts[group], kind)! : sums[group];
      }
      const isSingle = (group: number): boolean => counts[group] === 1 && kinds[group] !== FAILED && latestIds[group] !== 0;
      const singles = rowsWhere(isAverage ? 0 : groupCount, isSingle);
      if (singles.length === 0) {
        return numberColumn(results);
      }
      // As term numbers, the single values need not be made into terms.
      const others = rowsWhere(groupCount, group => !isSingle(group));
      return converter.merge(groupCount, [
        { rows: others, column: idColumn(await converter.toIds(selectRows(numberColumn(results), others))) },
        { rows: singles, column: idColumn(gatherInts(latestIds, singles)) },
      ]);
    },
  };
}

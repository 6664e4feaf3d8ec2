import { compareTexts } from '../codePoints';
import { idColumn, selectRows } from '../columns/Column';
import type { Evaluation } from '../Evaluation';
import { type SortKeys, sortKeysOf } from '../sortKeys';
import { type Accumulator, withRoom } from './Accumulator';

/** MIN for a sign of −1, and MAX for 1. Of values that tie, the first is taken. */
export function extreme(evaluation: Evaluation, sign: number): Accumulator {
  let ids = new Int32Array(0);
  let ranks = new Uint8Array(0);
  let numbers = new Float64Array(0);
  const texts: string[] = [];

  /** By group, the row that has become its extreme. */
  function takeWinners({ ranks: newRanks, numbers: newNumbers, texts: newTexts }: SortKeys, groups: Int32Array): Map<number, number> {
    const winners = new Map<number, number>();
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      const rank = newRanks[row];
      const number = newNumbers[row];
      if (rank === ranks[group] && sign * number < sign * numbers[group]) {
        continue;
      }
      const text = newTexts?.[row] ?? '';
      const order = rank - ranks[group] || number - numbers[group] || (newTexts ? compareTexts(text, texts[group] ?? '') : 0);
      if (ranks[group] === 0 || sign * order > 0) {
        ranks[group] = rank;
        numbers[group] = number;
        texts[group] = text;
        winners.set(group, row);
      }
    }
    return winners;
  }

  return {
    async add([column], groups, groupCount) {
      ids = withRoom(ids, groupCount);
      ranks = withRoom(ranks, groupCount);
      numbers = withRoom(numbers, groupCount);
      const winners = takeWinners(await sortKeysOf(column, evaluation), groups);
      const winningIds = await evaluation.converter.toIds(selectRows(column, Int32Array.from(winners.values())));
      [...winners.keys()].forEach((group, i) => {
        ids[group] = winningIds[i];
      });
    },
    finish: async groupCount => idColumn(withRoom(ids, groupCount).subarray(0, groupCount)),
  };
}

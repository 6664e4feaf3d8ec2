import { rowsWith, type Tag } from '@comunica-sparql-geo/query-expressions';
import { type Operator, perBatch } from '../Operator';
import { tagged } from '../parts/rows';

function mark(marks: Uint8Array, rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) {
    marks[rows[i]] = 1;
  }
}

/** @param right Includes the condition. */
export function leftJoin(left: Operator, right: Operator): Operator {
  const extendOrKeep = perBatch(async function* (batch) {
    const tag: Tag = {};
    const isMatched = new Uint8Array(batch.size);
    for await (const matches of right([tagged(batch, tag)])) {
      mark(isMatched, matches.tags.get(tag)!);
      yield matches.withoutTag(tag);
    }
    yield batch.select(rowsWith(isMatched, 0));
  });
  return input => extendOrKeep(left(input));
}

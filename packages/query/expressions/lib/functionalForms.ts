// The operators that do not simply fail when an operand does. Each evaluates an operand only for the rows that need it.
import { type Call, call } from '@comunica-sparql-geo/query-plan';
import { allRows, booleanColumn, type Column, gatherInts, isAllBound, isBound, rowsWhere, rowsWith, rowsWithout, Truth } from './columns/Column';
import type { Part } from './columns/Converter';
import { effectiveBooleanValues } from './effectiveBooleanValue';
import type { Evaluation, Evaluator } from './Evaluation';

export interface FormCompiler {
  readonly evaluation: Evaluation;
  /** Compiles a call on columns that have been computed. */
  readonly compileCall: (call: Call) => (args: readonly Column[], size: number) => Promise<Column>;
}

type Form = (operands: readonly Evaluator[], compiler: FormCompiler) => Evaluator;

/** `||` is decided by true, and `&&` by false. */
function connective(deciding: Truth): Form {
  return ([first, second], { evaluation }) => async (batch) => {
    const truths = (await effectiveBooleanValues(await first(batch), evaluation)).slice();
    const open = rowsWithout(truths, deciding);
    if (open.length > 0) {
      combineAt(open, truths, await effectiveBooleanValues(await second(batch.select(open)), evaluation), deciding);
    }
    return booleanColumn(truths);
  };
}

function combineAt(rows: Int32Array, truths: Uint8Array, later: Uint8Array, deciding: Truth): void {
  for (let i = 0; i < rows.length; i++) {
    truths[rows[i]] = combine(truths[rows[i]], later[i], deciding);
  }
}

function combine(first: Truth, second: Truth, deciding: Truth): Truth {
  if (first === deciding || second === deciding) {
    return deciding;
  }
  return first === Truth.Error ? first : second;
}

/** By truth. */
const NEGATIONS = Uint8Array.of(Truth.Error, Truth.True, Truth.False);

function negated(truths: Uint8Array): Uint8Array {
  const results = new Uint8Array(truths.length);
  for (let row = 0; row < truths.length; row++) {
    results[row] = NEGATIONS[truths[row]];
  }
  return results;
}

const negation: Form = ([operand], { evaluation }) => async batch =>
  booleanColumn(negated(await effectiveBooleanValues(await operand(batch), evaluation)));

function boundRows(column: Column, size: number): Uint8Array {
  const truths = new Uint8Array(size).fill(Truth.True);
  for (let row = isAllBound(column, size) ? size : 0; row < size; row++) {
    truths[row] = isBound(column, row) ? Truth.True : Truth.False;
  }
  return truths;
}

const bound: Form = ([variable]) => async batch => booleanColumn(boundRows(await variable(batch), batch.size));

const conditional: Form = ([condition, ...branches], { evaluation }) => async (batch) => {
  const truths = await effectiveBooleanValues(await condition(batch), evaluation);
  const parts: Part[] = [];
  for (const [i, truth] of [Truth.True, Truth.False].entries()) {
    const rows = rowsWith(truths, truth);
    if (rows.length > 0) {
      parts.push({ rows, column: await branches[i](batch.select(rows)) });
    }
  }
  return evaluation.converter.merge(batch.size, parts);
};

const coalesce: Form = (operands, { evaluation }) => async (batch) => {
  const parts: Part[] = [];
  let rows = allRows(batch.size);
  for (const operand of operands) {
    if (rows.length === 0) {
      break;
    }
    const column = await operand(batch.select(rows));
    parts.push({ rows, column });
    rows = gatherInts(rows, rowsWhere(rows.length, row => !isBound(column, row)));
  }
  return parts.length === 1 ? parts[0].column : evaluation.converter.merge(batch.size, parts);
};

const membership: Form = ([needle, ...items], { evaluation, compileCall }) => {
  const equals = compileCall(call('='));
  return async (batch) => {
    const column = await needle(batch);
    const truths = new Uint8Array(batch.size).fill(Truth.False);
    for (const item of items) {
      if (evaluation.pacer.isDue) {
        await evaluation.pacer.pause();
      }
      const found = await effectiveBooleanValues(await equals([column, await item(batch)], batch.size), evaluation);
      for (let row = 0; row < batch.size; row++) {
        truths[row] = combine(truths[row], found[row], Truth.True);
      }
    }
    return booleanColumn(truths);
  };
};

export const FUNCTIONAL_FORMS = new Map<string, Form>([
  ['||', connective(Truth.True)],
  ['&&', connective(Truth.False)],
  ['!', negation],
  ['bound', bound],
  ['if', conditional],
  ['coalesce', coalesce],
  ['in', membership],
  ['notin', (operands, compiler) => negation([membership(operands, compiler)], compiler)],
]);

import { FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { type Call, EQUALITY_KEY, type Expression, isPure, isVolatile, variablesOfExpression } from '@comunica-sparql-geo/query-plan';
import type * as RDF from '@rdfjs/types';
import { Batch } from './columns/Batch';
import { allRows, type Column, constantColumn, idColumn, selectRows, termColumn } from './columns/Column';
import type { Evaluation, Evaluator, Kernel, KernelFactory, KernelResult, PartialKernel } from './Evaluation';
import { FUNCTIONAL_FORMS } from './functionalForms';
import { ARITHMETIC_KERNELS } from './kernels/arithmetic';
import { blankNode } from './kernels/blankNode';
import { COMPARISON_KERNELS } from './kernels/comparison';
import { distanceComparisonOf } from './kernels/distanceComparison';
import { equalityKey } from './kernels/equalityKey';
import { geometryKernel } from './kernels/geometry';
import { membershipKernel } from './kernels/membership';
import { pointKernelOf } from './kernels/points';
import { roundedArithmeticOf } from './kernels/roundedArithmetic';
import { STRING_KERNELS } from './kernels/strings';
import { textKernelOf } from './kernels/texts';

type ColumnFunction = (args: readonly Column[], size: number) => Promise<Column>;

const KERNELS = new Map<string, KernelFactory>(Object.entries({
  ...ARITHMETIC_KERNELS,
  ...COMPARISON_KERNELS,
  ...STRING_KERNELS,
  bnode: blankNode,
  [EQUALITY_KEY]: equalityKey,
}));

export function compileExpression(expression: Expression, evaluation: Evaluation): Evaluator {
  switch (expression.type) {
    case 'variable': return async batch => batch.column(expression.name);
    case 'constant': return computedOnce(async () => idColumn(await evaluation.converter.terms.idsOf([expression.term])));
    case 'exists': return evaluation.compileExists(expression.plan);
    case 'call': return isConstant(expression) ? computedOnce(compileApplication(expression, evaluation)) : compileApplication(expression, evaluation);
  }
}

function isConstant(call: Call): boolean {
  return variablesOfExpression(call).size === 0 && isPure(call);
}

function computedOnce(evaluate: Evaluator): Evaluator {
  let value: Column | undefined;
  return async ({ size }) => {
    value ??= await evaluate(Batch.UNIT);
    return value.type === 'ids' ? constantColumn(value.ids[0], size) : selectRows(value, new Int32Array(size));
  };
}

function compileApplication(call: Call, evaluation: Evaluation): Evaluator {
  const operands = call.args.map(arg => compileExpression(arg, evaluation));
  const asWritten = compileAsWritten(call, operands, evaluation);
  const membership = isVolatile(call) ? undefined : membershipKernel(call, evaluation);
  if (membership) {
    return withFallback(membership, operands.slice(0, 1), asWritten, evaluation);
  }
  const fused = distanceComparisonOf(call, evaluation) ?? roundedArithmeticOf(call, evaluation);
  if (!fused) {
    return asWritten;
  }
  return withFallback(fused.kernel, fused.args.map(arg => compileExpression(arg, evaluation)), asWritten, evaluation);
}

function compileAsWritten(call: Call, operands: readonly Evaluator[], evaluation: Evaluation): Evaluator {
  const form = FUNCTIONAL_FORMS.get(call.name);
  if (form) {
    return form(operands, { evaluation, compileCall: other => compileCall(other, evaluation) });
  }
  const apply = compileCall(call, evaluation);
  return async batch => apply(await evaluateAll(operands, batch), batch.size);
}

/** A kernel that stands for more than one call. The rows that it leaves undecided are evaluated as the query has them. */
function withFallback(kernel: Kernel, operands: readonly Evaluator[], asWritten: Evaluator, evaluation: Evaluation): Evaluator {
  return async (batch) => {
    const result = await kernel(await evaluateAll(operands, batch), batch.size);
    return complete(result, batch.size, rows => asWritten(batch.select(rows)), evaluation);
  };
}

async function evaluateAll(operands: readonly Evaluator[], batch: Batch): Promise<Column[]> {
  const columns: Column[] = [];
  for (const operand of operands) {
    columns.push(await operand(batch));
  }
  return columns;
}

/** From the quickest to the most general. Comunica's function gets the rows that they all leave undecided. */
function kernelsOf(call: Call, evaluation: Evaluation): (PartialKernel | undefined)[] {
  if (call.isUserFunction) {
    return [];
  }
  const definition = FUNCTIONS.get(call.name);
  if (definition) {
    return [pointKernelOf(definition, call, evaluation), geometryKernel(definition, evaluation)];
  }
  return [textKernelOf(call, evaluation), KERNELS.get(call.name)?.(evaluation, call)];
}

function compileCall(call: Call, evaluation: Evaluation): ColumnFunction {
  const general: ColumnFunction = (args, size) => callComunica(call, args, size, evaluation);
  return kernelsOf(call, evaluation).reduceRight((slower, kernel) => kernel ? before(slower, kernel, evaluation) : slower, general);
}

function before(slower: ColumnFunction, kernel: PartialKernel, evaluation: Evaluation): ColumnFunction {
  return async (args, size) => {
    const result = await kernel(args, size);
    return result ? complete(result, size, rows => slower(args.map(arg => selectRows(arg, rows)), rows.length), evaluation) : slower(args, size);
  };
}

/** A kernel's column, with its undecided rows computed another way. */
async function complete(
  { column, undecided }: KernelResult,
  size: number,
  decide: (rows: Int32Array) => Promise<Column>,
  { converter }: Evaluation,
): Promise<Column> {
  if (!undecided?.length) {
    return column;
  }
  const rows = Int32Array.from(undecided);
  const decided = await decide(rows);
  if (rows.length === size) {
    return decided;
  }
  const isAllErrors = decided.type === 'terms' && decided.terms.every(term => !term);
  return isAllErrors ? column : converter.merge(size, [{ rows: allRows(size), column }, { rows, column: decided }]);
}

async function callComunica(call: Call, args: readonly Column[], size: number, { converter, functions }: Evaluation): Promise<Column> {
  const terms = await functions.apply(call, await Promise.all(args.map(arg => converter.toTerms(arg))), size);
  // A function gives a blank node back as a bare label. Its number tells again which source it is from.
  const mayHoldBlankNode = (term: RDF.Term | undefined): boolean => term?.termType === 'BlankNode' || term?.termType === 'Quad';
  return terms.some(mayHoldBlankNode) ? idColumn(await converter.terms.idsOf(terms)) : termColumn(terms);
}

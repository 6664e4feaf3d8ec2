import { XSD } from '@comunica-sparql-geo/query-plan';
import { createValues, Kind, type Values } from '@comunica-sparql-geo/spatial-store';
import { numberColumn } from '../columns/Column';
import { isNumeric } from '../columns/kinds';
import type { KernelFactory, KernelResult } from '../Evaluation';
import { add, divide, multiply } from './decimalArithmetic';

/** Below this, the 20 decimal places of Comunica's division would lose digits that a double has. */
const SMALL_QUOTIENT = 1e-8;

/** Returns undefined for a division of integers or decimals by zero. */
export function quotientOf(a: number, b: number, kind: Kind): number | undefined {
  if (kind <= Kind.Decimal) {
    return b === 0 ? undefined : divide(a, b);
  }
  return Math.abs(a / b) < SMALL_QUOTIENT ? a / b : divide(a, b);
}

type Operator = '+' | '-' | '*' | '/';

/** Each function is called by its name, since through a variable it would not be inlined, and each number would become an object. */
function resultOf(operator: Operator, a: number, b: number, kind: Kind): number {
  switch (operator) {
    case '+': return add(a, b);
    case '-': return add(a, -b);
    case '*': return multiply(a, b);
    case '/': return quotientOf(a, b, kind) ?? 0;
  }
}

function computeAll(operator: Operator, a: Values, b: Values): KernelResult {
  const results = createValues(a.kinds.length);
  const lowestKind = operator === '/' ? Kind.Decimal : Kind.Integer;
  const undecided: number[] = [];
  for (let row = 0; row < a.kinds.length; row++) {
    if (isNumeric(a.kinds[row]) && isNumeric(b.kinds[row])) {
      const kind = Math.max(a.kinds[row], b.kinds[row], lowestKind);
      const isError = operator === '/' && kind === Kind.Decimal && b.numbers[row] === 0;
      results.kinds[row] = isError ? Kind.Unbound : kind;
      results.numbers[row] = resultOf(operator, a.numbers[row], b.numbers[row], kind);
    } else if (mayBeOperand(a.kinds[row]) && mayBeOperand(b.kinds[row])) {
      undecided.push(row);
    }
  }
  return { column: numberColumn(results), undecided };
}

function binary(operator: Operator): KernelFactory {
  return ({ converter }) => async ([first, second]) => computeAll(operator, await converter.toValues(first), await converter.toValues(second));
}

/** Dates and durations can be added too. */
function mayBeOperand(kind: Kind): boolean {
  return kind === Kind.Other || kind >= Kind.Integer;
}

function unary(compute: (number: number) => number): KernelFactory {
  return ({ converter }) => async ([operand], size) => {
    const { kinds, numbers } = await converter.toValues(operand);
    const results = createValues(size);
    const undecided: number[] = [];
    for (let row = 0; row < size; row++) {
      if (isNumeric(kinds[row])) {
        results.kinds[row] = kinds[row];
        results.numbers[row] = compute(numbers[row]);
      } else if (kinds[row] === Kind.Other) {
        undecided.push(row);
      }
    }
    return { column: numberColumn(results), undecided };
  };
}

/** A cast of a finite number. Any other is left to Comunica. */
function cast(target: Kind, compute: (number: number) => number): KernelFactory {
  return ({ converter }) => async ([operand], size) => {
    const { kinds, numbers } = await converter.toValues(operand);
    const results = createValues(size);
    const undecided: number[] = [];
    for (let row = 0; row < size; row++) {
      if (isNumeric(kinds[row]) && Number.isFinite(numbers[row])) {
        results.kinds[row] = target;
        results.numbers[row] = compute(numbers[row]);
      } else if (kinds[row] !== Kind.Unbound) {
        undecided.push(row);
      }
    }
    return { column: numberColumn(results), undecided };
  };
}

export const ARITHMETIC_KERNELS: Record<string, KernelFactory> = {
  '+': binary('+'),
  '-': binary('-'),
  '*': binary('*'),
  '/': binary('/'),
  'uminus': unary(number => -number),
  'uplus': unary(number => number),
  'abs': unary(Math.abs),
  'floor': unary(Math.floor),
  'ceil': unary(Math.ceil),
  'round': unary(Math.round),
  [`${XSD}integer`]: cast(Kind.Integer, Math.trunc),
  [`${XSD}decimal`]: cast(Kind.Decimal, number => number),
  [`${XSD}double`]: cast(Kind.Double, number => number),
};

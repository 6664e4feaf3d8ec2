// FLOOR, CEIL or ROUND of a product or a quotient, as in grids and histograms. Only near a step can decimal arithmetic give another result.
import { type Call, isVolatile } from '@comunica-sparql-geo/query-plan';
import { createValues, Kind, type Values } from '@comunica-sparql-geo/spatial-store';
import { numberColumn, rowsWith } from '../columns/Column';
import { isNumeric } from '../columns/kinds';
import type { Evaluation, FusedKernel } from '../Evaluation';
import { quotientOf } from './arithmetic';
import { multiply } from './decimalArithmetic';

const ROUNDINGS = new Map([['floor', Math.floor], ['ceil', Math.ceil], ['round', Math.round]]);
/** Far more than the two kinds of arithmetic differ by, for a result below the limit. */
const MARGIN = 1e-5;
const LIMIT = 1e9;

/** Returns undefined for any other call. */
export function roundedArithmeticOf(call: Call, { converter }: Evaluation): FusedKernel | undefined {
  const round = ROUNDINGS.get(call.name);
  const [operand] = call.args;
  if (!round || operand?.type !== 'call' || (operand.name !== '*' && operand.name !== '/') || isVolatile(call)) {
    return undefined;
  }
  return {
    args: operand.args,
    async kernel([first, second]) {
      const results = roughResults(await converter.toValues(first), await converter.toValues(second), operand.name === '/');
      roundAll(results.numbers, round);
      return { column: numberColumn(results), undecided: rowsWith(results.kinds, Kind.Unbound) };
    },
  };
}

/** Each result is exact, or else is far from every multiple of a half. */
function roughResults(a: Values, b: Values, isQuotient: boolean): Values {
  const results = createValues(a.kinds.length);
  const lowestKind = isQuotient ? Kind.Decimal : Kind.Integer;
  for (let row = 0; row < a.kinds.length; row++) {
    if (!isNumeric(a.kinds[row]) || !isNumeric(b.kinds[row])) {
      continue;
    }
    const x = a.numbers[row];
    const y = b.numbers[row];
    const kind = Math.max(a.kinds[row], b.kinds[row], lowestKind);
    const rough = isQuotient ? x / y : x * y;
    const fraction = 2 * rough - Math.floor(2 * rough);
    if (fraction > MARGIN && fraction < 1 - MARGIN && Math.abs(rough) < LIMIT) {
      results.kinds[row] = kind;
      results.numbers[row] = rough;
    } else {
      const exact = isQuotient ? quotientOf(x, y, kind) : multiply(x, y);
      results.kinds[row] = exact === undefined ? Kind.Unbound : kind;
      results.numbers[row] = exact ?? 0;
    }
  }
  return results;
}

function roundAll(numbers: Float64Array, round: (number: number) => number): void {
  for (let row = 0; row < numbers.length; row++) {
    numbers[row] = round(numbers[row]);
  }
}

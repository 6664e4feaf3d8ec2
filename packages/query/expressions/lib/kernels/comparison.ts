import { declaredKindOf, Kind, type Values } from '@comunica-sparql-geo/spatial-store';
import { KeysExpressionEvaluator } from '@comunica/context-entries';
import { compareTexts, hasStringType, inCodePointOrder } from '../codePoints';
import { booleanColumn, type Column, idColumn, rowsWhere, rowsWith, selectRows, Truth, truthOf } from '../columns/Column';
import { firstOf } from '../columns/constants';
import type { Converter } from '../columns/Converter';
import { isNumeric, isText } from '../columns/kinds';
import type { KernelFactory } from '../Evaluation';
import { exactValueOf, isLongInteger } from '../longIntegers';

/** Whether each comparison holds, by the sign of the first operand less the second. That is NaN if they have no order. */
export const COMPARISONS: Record<string, ((sign: number) => boolean) | undefined> = {
  '<': sign => sign < 0,
  '<=': sign => sign <= 0,
  '>': sign => sign > 0,
  '>=': sign => sign >= 0,
  '=': sign => sign === 0,
  '!=': sign => sign !== 0,
};

/** Two kinds are compared by their numbers if they are of one family. */
function familyOf(kind: Kind): Kind {
  if (isNumeric(kind)) {
    return Kind.Double;
  }
  if (kind === Kind.LocalDate) {
    return Kind.Date;
  }
  return kind === Kind.LocalDateTime ? Kind.DateTime : kind;
}

export function instantOf(kind: Kind, number: number, timeZone: number): number {
  return kind === Kind.LocalDate || kind === Kind.LocalDateTime ? number - timeZone : number;
}

function isResource(kind: Kind): boolean {
  return kind === Kind.Iri || kind === Kind.BlankNode;
}

/** For each row, whether two columns have the same term. */
export async function sameTerms(first: Column, second: Column, converter: Converter): Promise<(row: number) => boolean> {
  if (first.type === 'ids' && second.type === 'ids') {
    return row => first.ids[row] === second.ids[row];
  }
  const a = await converter.toTerms(first);
  const b = await converter.toTerms(second);
  return row => a[row]!.equals(b[row]);
}

/** The truth of a comparison for each way that its operands can be ordered. */
export interface Outcomes {
  readonly less: Truth;
  readonly equal: Truth;
  readonly greater: Truth;
  readonly unordered: Truth;
}

export function outcomesOf(holds: (sign: number) => boolean): Outcomes {
  return { less: truthOf(holds(-1)), equal: truthOf(holds(0)), greater: truthOf(holds(1)), unordered: truthOf(holds(NaN)) };
}

export function outcomeFor(x: number, y: number, outcomes: Outcomes): Truth {
  if (x < y) {
    return outcomes.less;
  }
  if (x > y) {
    return outcomes.greater;
  }
  return x === y ? outcomes.equal : outcomes.unordered;
}

/** Sets the truth of the rows that have two numbers, two booleans or two instants, unless they are long integers that round alike. */
function compareNumbers(a: Values, b: Values, outcomes: Outcomes, timeZone: number): Uint8Array {
  const truths = new Uint8Array(a.kinds.length);
  for (let row = 0; row < truths.length; row++) {
    const kindA: Kind = a.kinds[row];
    const kindB: Kind = b.kinds[row];
    const isDoubtful = kindA === kindB && a.numbers[row] === b.numbers[row] && isLongInteger(kindA, a.numbers[row]);
    if (kindA >= Kind.Boolean && (kindA === kindB || familyOf(kindA) === familyOf(kindB)) && !isDoubtful) {
      truths[row] = outcomeFor(instantOf(kindA, a.numbers[row], timeZone), instantOf(kindB, b.numbers[row], timeZone), outcomes);
    }
  }
  return truths;
}

/** The usual filter, without branches that depend on the data. A row that has no number, or the constant's if that is a long integer, is left out. */
function compareWithNumber({ kinds, numbers }: Values, constant: number, { less, equal, greater }: Outcomes): Uint8Array {
  const truths = new Uint8Array(kinds.length);
  const ifEqual = isLongInteger(Kind.Integer, constant) ? Truth.Error : equal;
  for (let row = 0; row < truths.length; row++) {
    const number = numbers[row];
    if (isNumeric(kinds[row])) {
      truths[row] = less * Number(number < constant) + ifEqual * Number(number === constant) + greater * Number(number > constant);
    }
  }
  return truths;
}

function comparison(name: string): KernelFactory {
  const holds = COMPARISONS[name]!;
  const outcomes = outcomesOf(holds);
  const isEquality = name === '=' || name === '!=';
  return ({ converter, context, timeZone }) => async ([first, second], size) => {
    const comparesAll = context.get(KeysExpressionEvaluator.fullTermComparison);
    const a = await converter.toValues(first);
    const constant = second.type === 'ids' && second.isConstant ? await converter.toValues(idColumn(firstOf(second))) : undefined;
    const quick = constant && isNumeric(constant.kinds[0]) ? compareWithNumber(a, constant.numbers[0], outcomes) : undefined;
    if (quick && quick.indexOf(Truth.Error) < 0) {
      return { column: booleanColumn(quick) };
    }
    const b = await converter.toValues(second);
    const truths = compareNumbers(a, b, outcomes, timeZone);
    const byTerm: number[] = [];
    const byDigits: number[] = [];
    const undecided: number[] = [];
    const rest = rowsWith(truths, Truth.Error);
    for (let i = 0; i < rest.length; i++) {
      const row = rest[i];
      const kindA: Kind = a.kinds[row];
      const kindB: Kind = b.kinds[row];
      if (kindA === Kind.Unbound || kindB === Kind.Unbound) {
        continue;
      }
      if (kindA === Kind.Integer && kindB === Kind.Integer) {
        byDigits.push(row);
      } else if (isEquality
        ? isResource(kindA) || isResource(kindB) || (isText(kindA) && isText(kindB))
        : kindA === Kind.String && kindB === Kind.String) {
        byTerm.push(row);
      } else if (comparesAll || kindA === kindB || kindA === Kind.Other || kindB === Kind.Other || kindA === Kind.Triple || kindB === Kind.Triple) {
        undecided.push(row);
      }
    }
    if (byDigits.length > 0) {
      const [x, y] = await Promise.all([first, second].map(column => converter.toTerms(selectRows(column, Int32Array.from(byDigits)))));
      byDigits.forEach((row, i) => {
        truths[row] = truthOf(holds(Number(exactValueOf(x[i]!, a.numbers[row]) - exactValueOf(y[i]!, b.numbers[row]))));
      });
    }
    if (byTerm.length > 0) {
      const operands = [first, second].map(column => byTerm.length === size ? column : selectRows(column, Int32Array.from(byTerm)));
      const signAt = await (isEquality ? identitySigns : textSigns)(operands[0], operands[1], converter);
      byTerm.forEach((row, i) => {
        truths[row] = truthOf(holds(signAt(i)));
      });
    }
    const others = isEquality ? undecided : await compareDerivedStrings([first, second], undecided, holds, truths, converter);
    return { column: booleanColumn(truths), undecided: others };
  };
}

/** Sets the truth of the rows that have two strings, of types such as xsd:token. Returns the other rows. */
async function compareDerivedStrings(
  operands: readonly Column[],
  rows: readonly number[],
  holds: (sign: number) => boolean,
  truths: Uint8Array,
  converter: Converter,
): Promise<readonly number[]> {
  if (rows.length === 0) {
    return rows;
  }
  const [a, b] = await Promise.all(operands.map(column => converter.toTerms(selectRows(column, Int32Array.from(rows)))));
  rows.forEach((row, i) => {
    if (hasStringType(a[i]) && hasStringType(b[i])) {
      truths[row] = truthOf(holds(compareTexts(inCodePointOrder(a[i]!.value), inCodePointOrder(b[i]!.value))));
    }
  });
  return rows.filter(row => truths[row] === Truth.Error);
}

async function identitySigns(first: Column, second: Column, converter: Converter): Promise<(row: number) => number> {
  const isSame = await sameTerms(first, second, converter);
  return row => isSame(row) ? 0 : NaN;
}

/** By code point, as the specification has it. Comunica goes by the locale. */
async function textSigns(first: Column, second: Column, converter: Converter): Promise<(row: number) => number> {
  const a = await converter.toTerms(first);
  const b = await converter.toTerms(second);
  return row => compareTexts(inCodePointOrder(a[row]!.value), inCodePointOrder(b[row]!.value));
}

const sameTerm: KernelFactory = ({ converter }) => async ([first, second], size) => {
  const a = await converter.toValues(first);
  const b = await converter.toValues(second);
  const isSame = await sameTerms(first, second, converter);
  const truths = new Uint8Array(size);
  for (let row = 0; row < size; row++) {
    truths[row] = a.kinds[row] === Kind.Unbound || b.kinds[row] === Kind.Unbound ? Truth.Error : truthOf(isSame(row));
  }
  return { column: booleanColumn(truths) };
};

/** @param test Gives undefined for a kind that does not tell. */
function kindTest(test: (kind: Kind) => boolean | undefined): KernelFactory {
  return ({ converter }) => async ([operand], size) => {
    const { kinds } = await converter.toValues(operand);
    const truths = new Uint8Array(size);
    const undecided: number[] = [];
    for (let row = 0; row < size; row++) {
      const answer = test(kinds[row]);
      if (answer === undefined) {
        undecided.push(row);
      } else if (kinds[row] !== Kind.Unbound) {
        truths[row] = truthOf(answer);
      }
    }
    return { column: booleanColumn(truths), undecided };
  };
}

/** An ill-typed number is not numeric, where Comunica makes it an error. A type that is not known here may be derived from a number's. */
const numericTest: KernelFactory = ({ converter }) => async ([operand], size) => {
  const { kinds } = await converter.toValues(operand);
  const terms = kinds.includes(Kind.Other) ? await converter.toTerms(operand) : [];
  const truths = kinds.map(kind => kind === Kind.Unbound ? Truth.Error : truthOf(isNumeric(kind)));
  const undecided = rowsWhere(size, row => kinds[row] === Kind.Other && declaredKindOf(terms[row]!) === Kind.Other);
  return { column: booleanColumn(truths), undecided: [...undecided] };
};

export const COMPARISON_KERNELS: Record<string, KernelFactory> = {
  ...Object.fromEntries(Object.keys(COMPARISONS).map(name => [name, comparison(name)])),
  sameterm: sameTerm,
  isiri: kindTest(kind => kind === Kind.Iri),
  isuri: kindTest(kind => kind === Kind.Iri),
  isblank: kindTest(kind => kind === Kind.BlankNode),
  istriple: kindTest(kind => kind === Kind.Triple),
  isliteral: kindTest(kind => kind === Kind.Other ? undefined : kind > Kind.Other),
  isnumeric: numericTest,
};

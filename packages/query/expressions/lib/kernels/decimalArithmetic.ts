// Comunica computes on the shortest decimals that its numbers are written as, and rounds the result once, so 0.1 + 0.2 is 0.3.
// These functions give the same results with a few operations on doubles. They find how far each operand's decimal lies from it,
// and correct the result by that. Where rounding could still go either way, they use the library that Comunica uses.
import BigNumber from 'bignumber.js';

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const SPLITTER = 2 ** 27 + 1;
/** A bound on the relative error of a correction. */
const TOLERANCE = 1e-14;
/** A quotient is first rounded to 20 decimal places. */
const QUOTIENT_ROUNDING = 1e-20;

/** `Number.isSafeInteger`, which is not compiled inline. */
function isWhole(number: number): boolean {
  return Math.floor(number) === number && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
}

/** What `a * b` loses by rounding, exactly. The method is Dekker's. */
function productError(a: number, b: number, product: number): number {
  const scaledA = SPLITTER * a;
  const highA = scaledA - (scaledA - a);
  const scaledB = SPLITTER * b;
  const highB = scaledB - (scaledB - b);
  return (a - highA) * (b - highB) - (product - highA * highB - (a - highA) * highB - highA * (b - highB));
}

/** The floor of the logarithm to base 10, for a size from 1e-6 to 1e14. */
function exponentOf(size: number): number {
  if (size < 1) {
    return Math.floor(Math.log10(size));
  }
  let exponent = 0;
  while (size >= POWERS_OF_TEN[exponent + 1]) {
    exponent++;
  }
  return exponent;
}

/** The shortest decimal that reads as a number, less that number. NaN where that cannot be told cheaply. */
function decimalOffset(number: number): number {
  if (isWhole(number)) {
    return 0;
  }
  const size = Math.abs(number);
  if (!(size >= 1e-6 && size < 1e14)) {
    return NaN;
  }
  const exponent = exponentOf(size);
  for (let digits = 15; digits <= 17; digits++) {
    const scale = POWERS_OF_TEN[digits - 1 - exponent];
    const scaled = number * scale;
    const fraction = scaled - Math.round(scaled) + productError(number, scale, scaled);
    const excess = fraction - Math.round(fraction);
    if (number - excess / scale === number) {
      return Math.abs(excess) < 0.4999 ? -excess / scale : NaN;
    }
  }
  return NaN;
}

/** A result with its correction, or NaN if the uncertainty of that could change how it rounds. */
function corrected(result: number, correction: number, uncertainty: number): number {
  const low = result + (correction - uncertainty);
  return low === result + (correction + uncertainty) ? low : NaN;
}

export function add(a: number, b: number): number {
  return isWhole(a) && isWhole(b) ? a + b : addDecimals(a, b);
}

function addDecimals(a: number, b: number): number {
  const sum = a + b;
  const partOfB = sum - a;
  const error = a - (sum - partOfB) + (b - partOfB);
  const offsetA = decimalOffset(a);
  const offsetB = decimalOffset(b);
  const result = corrected(sum, error + offsetA + offsetB, TOLERANCE * (Math.abs(error) + Math.abs(offsetA) + Math.abs(offsetB)));
  return Number.isNaN(result) ? new BigNumber(a).plus(b).toNumber() : result;
}

export function multiply(a: number, b: number): number {
  const product = a * b;
  if (isWhole(a) && isWhole(b)) {
    return product;
  }
  const correction = productError(a, b, product) + a * decimalOffset(b) + b * decimalOffset(a);
  const result = corrected(product, correction, TOLERANCE * Number.EPSILON * Math.abs(product));
  return Number.isNaN(result) ? new BigNumber(a).times(b).toNumber() : result;
}

export function divide(a: number, b: number): number {
  const quotient = a / b;
  const product = quotient * b;
  const remainder = a - product - productError(quotient, b, product);
  const correction = (remainder + decimalOffset(a) - quotient * decimalOffset(b)) / b;
  const result = corrected(quotient, correction, TOLERANCE * Number.EPSILON * Math.abs(quotient) + QUOTIENT_ROUNDING);
  return Number.isNaN(result) ? new BigNumber(a).div(b).toNumber() : result;
}

const [MINUS, POINT, ZERO, SPACE, CLOSE] = Array.from('-.0 )', char => char.charCodeAt(0));
const START = Array.from('POINT (', char => char.charCodeAt(0));
const DECIMALS = 7;
const SCALE = 10 ** DECIMALS;
/** With its decimals such a number has at most 15 digits, so no shorter text reads as it. */
const MAX_SIZE = 1e8;
/** `String` writes a smaller number with an exponent. */
const MIN_SIZE = 1e-6;

function pushDigits(codes: number[], whole: number): void {
  if (whole >= 10) {
    pushDigits(codes, (whole / 10) | 0);
  }
  codes.push(ZERO + whole % 10);
}

/** Returns false for a number that is very large or small, or has more decimals. */
function pushNumber(codes: number[], number: number): boolean {
  const size = Math.abs(number);
  const scaled = Math.round(size * SCALE);
  if (!(size >= MIN_SIZE && size < MAX_SIZE) || scaled / SCALE !== size) {
    return false;
  }
  if (number < 0) {
    codes.push(MINUS);
  }
  const whole = size | 0;
  pushDigits(codes, whole);
  let rest = (scaled - whole * SCALE) | 0;
  if (rest > 0) {
    codes.push(POINT);
  }
  for (let unit = (SCALE / 10) | 0; rest > 0; unit = (unit / 10) | 0) {
    codes.push(ZERO + ((rest / unit) | 0));
    rest %= unit;
  }
  return true;
}

/** The WKT of a flat point. Writing the usual numbers digit by digit takes a third of the time that `String` does. */
export function pointText(x: number, y: number): string {
  const codes = START.slice();
  const isShort = pushNumber(codes, x);
  codes.push(SPACE);
  if (!isShort || !pushNumber(codes, y)) {
    return `POINT (${x} ${y})`;
  }
  codes.push(CLOSE);
  return String.fromCharCode(...codes);
}

import { CRS84 } from '../../crs/ReferenceSystem';
import type { Shape } from '../../model/Geometry';
import { flatPoint } from '../../model/ShapeBuilder';
import { EXACT_DIGITS, POWERS_OF_TEN } from '../Scanner';

const [SPACE, OPEN, CLOSE, COMMA, MINUS, DOT, ZERO, NINE] = Array.from(' (),-.09', char => char.charCodeAt(0));
/** Far below the limit on literals, which is for the full reader to report. */
const MAX_BYTES = 2 ** 26;
/** Each with the number of lists around a vertex. */
const TYPES = Object.entries({ POINT: 1, POLYGON: 2, MULTIPOLYGON: 3, LINESTRING: 1, MULTILINESTRING: 2 })
  .map(([keyword, depth]) => ({ keyword: new TextEncoder().encode(keyword), depth, isPoint: keyword === 'POINT' }));
const decoder = new TextDecoder();

/**
 * Finds the box of the commonest WKT from its UTF-8, without making a string or a geometry: a flat point, line or polygon, or
 * several lines or polygons, in capitals, with no system and no exponent. Whatever it accepts, `readWkt` reads with the same box.
 */
export class PlainWktScanner {
  /** minX, minY, maxX and maxY of the text that was last accepted. */
  public readonly bounds = new Float64Array(4);
  private bytes: Uint8Array = new Uint8Array();
  private position = 0;
  private end = 0;

  /** Returns false for any other text, valid or not. */
  public scan(bytes: Uint8Array, start: number, end: number): boolean {
    for (const type of TYPES) {
      if (this.scanAs(type, bytes, start, end)) {
        return true;
      }
    }
    return false;
  }

  /** Returns false unless the text is a plain point. */
  public scanPoint(bytes: Uint8Array, start: number, end: number): boolean {
    return this.scanAs(TYPES[0], bytes, start, end);
  }

  /** Returns undefined unless the text is a plain point. */
  public readPoint(bytes: Uint8Array, start: number, end: number): Shape | undefined {
    return this.scanPoint(bytes, start, end) ? flatPoint(this.bounds[0], this.bounds[1], CRS84) : undefined;
  }

  private scanAs({ keyword, depth, isPoint }: typeof TYPES[number], bytes: Uint8Array, start: number, end: number): boolean {
    if (end - start <= keyword.length || end - start > MAX_BYTES) {
      return false;
    }
    for (let i = 0; i < keyword.length; i++) {
      if (bytes[start + i] !== keyword[i]) {
        return false;
      }
    }
    this.bytes = bytes;
    this.position = start + keyword.length;
    this.end = end;
    const { bounds } = this;
    bounds[0] = Infinity;
    bounds[1] = Infinity;
    bounds[2] = -Infinity;
    bounds[3] = -Infinity;
    return this.scanList(depth, isPoint) && this.position === end;
  }

  private scanList(depth: number, isPoint: boolean): boolean {
    if (!this.accept(OPEN)) {
      return false;
    }
    let count = 0;
    do {
      if (!(depth > 1 ? this.scanList(depth - 1, isPoint) : this.scanOrdinate(0) && this.accept(SPACE) && this.scanOrdinate(1))) {
        return false;
      }
      count++;
    } while (this.accept(COMMA));
    return (depth > 1 || isPoint === (count === 1)) && this.accept(CLOSE);
  }

  /** Steps over the byte if it comes next. One space may come before any other byte. */
  private accept(byte: number): boolean {
    const at = byte === SPACE ? this.position : this.afterSpace();
    if (at >= this.end || this.bytes[at] !== byte) {
      return false;
    }
    this.position = at + 1;
    return true;
  }

  private afterSpace(): number {
    return this.bytes[this.position] === SPACE ? this.position + 1 : this.position;
  }

  private scanOrdinate(axis: number): boolean {
    const { bytes, end, bounds } = this;
    const start = this.afterSpace();
    const isNegative = bytes[start] === MINUS;
    let at = isNegative ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) {
        mantissa = mantissa * 10 + (byte - ZERO);
        digits++;
      } else if (byte === DOT && wholeDigits < 0) {
        wholeDigits = digits;
      } else {
        break;
      }
    }
    const value = digits > EXACT_DIGITS
      ? Number(decoder.decode(bytes.subarray(start, at)))
      : (isNegative ? -mantissa : mantissa) / POWERS_OF_TEN[wholeDigits < 0 ? 0 : digits - wholeDigits];
    bounds[axis] = Math.min(bounds[axis], value);
    bounds[axis + 2] = Math.max(bounds[axis + 2], value);
    this.position = at;
    return digits > 0 && Number.isFinite(value);
  }
}

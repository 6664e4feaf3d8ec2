import type { Location, StepLocation } from './Location';

const SYMBOLS = 'F012';
/** A cell has a bit for each dimension that it reaches. For each symbol of a pattern: the bits that it needs, and those that it rules out. */
const BITS_OF_SYMBOLS: Record<string, readonly [number, number]> = { '*': [0, 0], 'T': [1, 0], 'F': [0, 1], '0': [1, 2], '1': [2, 4], '2': [4, 0] };
/** The exteriors always share an area. */
const INITIAL_BITS = 7 << 24;

/** A DE-9IM pattern, as masks over the bits of a matrix. */
export interface Pattern {
  readonly needed: number;
  readonly ruledOut: number;
}

/** @param text Nine symbols, in capitals. */
export function parsePattern(text: string): Pattern {
  const maskOf = (side: number): number => [...text].reduce((mask, symbol, cell) => mask | (BITS_OF_SYMBOLS[symbol][side] << 3 * cell), 0);
  return { needed: maskOf(0), ruledOut: maskOf(1) };
}

/** A DE-9IM matrix that is being filled in: each cell holds the highest dimension seen so far, or −1. */
export class Matrix {
  /** Set once no further finding can change whether one of the patterns matches. */
  public isSettled = false;
  private bits = INITIAL_BITS;

  /** @param patterns The alternatives that will be asked for. Without them, the matrix never counts as settled. */
  public constructor(private readonly patterns?: readonly Pattern[]) {}

  public static parse(text: string): Matrix {
    const matrix = new Matrix();
    // On the globe, two exteriors need not meet.
    matrix.bits = 0;
    [...text].forEach((symbol, cell) => matrix.addToCell(cell, SYMBOLS.indexOf(symbol) - 1));
    return matrix;
  }

  public add(inFirst: Location, inSecond: Location, dimension: number): void {
    this.addToCell(3 * inFirst + inSecond, dimension);
  }

  public addStep(inFirst: StepLocation, inSecond: StepLocation): void {
    this.add(inFirst.on, inSecond.on, 1);
    this.add(inFirst.left, inSecond.left, 2);
    this.add(inFirst.right, inSecond.right, 2);
  }

  public matchesAny(patterns: readonly Pattern[]): boolean {
    return patterns.some(pattern => this.matches(pattern));
  }

  public toString(): string {
    return Array.from({ length: 9 }, (_, cell) => SYMBOLS[32 - Math.clz32((this.bits >> 3 * cell) & 7)]).join('');
  }

  private matches({ needed, ruledOut }: Pattern): boolean {
    return (this.bits & needed) === needed && (this.bits & ruledOut) === 0;
  }

  private addToCell(cell: number, dimension: number): void {
    const bits = this.bits | (((1 << (dimension + 1)) - 1) << 3 * cell);
    if (bits !== this.bits) {
      this.bits = bits;
      this.isSettled = this.patterns !== undefined && this.settles(this.patterns);
    }
  }

  /** Bits are only ever added. */
  private settles(patterns: readonly Pattern[]): boolean {
    let isOpen = false;
    for (const pattern of patterns) {
      if (pattern.ruledOut === 0 && this.matches(pattern)) {
        return true;
      }
      isOpen ||= (this.bits & pattern.ruledOut) === 0;
    }
    return !isOpen;
  }
}

import type { Box } from '@comunica-sparql-geo/geometry-literal';
import type { Linework } from '../linework/Linework';
import { BandedArea } from './BandedArea';

/** The grid is made after this many points, or after one for every so many vertices if that is more. */
const MIN_POINTS = 256;
const VERTICES_PER_POINT = 16;
const MAX_CELLS_PER_SIDE = 256;
/** Long slanting segments have large boxes. Marking them stops once it has gone over the grid this many times. */
const MAX_PASSES = 8;

const enum Cell {
  Unknown,
  Outside,
  Inside,
  Crossed,
}

/** Tells very many points to be inside an area or outside. In a cell that no segment reaches, the first point answers for all. */
export class GriddedArea {
  private readonly bands: BandedArea;
  private pointsLeft: number;
  private cells?: Uint8Array;
  private side = 0;
  private columnsPerUnit = 0;
  private rowsPerUnit = 0;

  /** @param linework Must have only rings. */
  public constructor(private readonly linework: Linework, private readonly box: Box) {
    this.bands = new BandedArea(linework, box);
    this.pointsLeft = Math.max(MIN_POINTS, Math.ceil(linework.x.length / VERTICES_PER_POINT));
  }

  /** For a point in the box. Returns undefined where it lies on a ring. */
  public contains(x: number, y: number): boolean | undefined {
    const { cells } = this;
    if (!cells) {
      this.pointsLeft--;
      this.cells = this.pointsLeft === 0 ? this.markCells() : undefined;
      return this.bands.contains(x, y);
    }
    const at = this.rowOf(y) * this.side + this.columnOf(x);
    if (cells[at] === Cell.Unknown) {
      cells[at] = this.bands.contains(x, y) ? Cell.Inside : Cell.Outside;
    }
    return cells[at] === Cell.Crossed ? this.bands.contains(x, y) : cells[at] === Cell.Inside;
  }

  // These never decrease, however they round. So a cell is a box, and a segment stays within the cells of its ends.
  private columnOf(x: number): number {
    return ((x - this.box.minX) * this.columnsPerUnit) | 0;
  }

  private rowOf(y: number): number {
    return ((y - this.box.minY) * this.rowsPerUnit) | 0;
  }

  /** Returns undefined where a grid would not help. */
  private markCells(): Uint8Array | undefined {
    const { box, linework: { x, y, paths } } = this;
    const side = Math.min(MAX_CELLS_PER_SIDE, 16 + Math.ceil(4 * Math.sqrt(x.length)));
    this.side = side;
    this.columnsPerUnit = (side - 1) / (box.maxX - box.minX);
    this.rowsPerUnit = (side - 1) / (box.maxY - box.minY);
    const cells = new Uint8Array(side * side);
    const isScalable = [this.columnsPerUnit, this.rowsPerUnit].every(scale => scale > 0 && scale < Infinity);
    let marksLeft = isScalable ? MAX_PASSES * cells.length + 2 * x.length : 0;
    for (const { start, end } of paths) {
      for (let i = start; i < end && marksLeft > 0; i++) {
        marksLeft -= this.markBox(cells, Math.min(x[i], x[i + 1]), Math.min(y[i], y[i + 1]), Math.max(x[i], x[i + 1]), Math.max(y[i], y[i + 1]));
      }
    }
    return marksLeft > 0 ? cells : undefined;
  }

  /** Returns the number of its cells. */
  private markBox(cells: Uint8Array, minX: number, minY: number, maxX: number, maxY: number): number {
    const firstColumn = this.columnOf(minX);
    const lastColumn = this.columnOf(maxX);
    const firstRow = this.rowOf(minY);
    const lastRow = this.rowOf(maxY);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        cells[row * this.side + column] = Cell.Crossed;
      }
    }
    return (lastRow - firstRow + 1) * (lastColumn - firstColumn + 1);
  }
}

import type { ReferenceSystem } from '../crs/ReferenceSystem';
import { boxOfCoordinates } from './Box';
import { type Ordinates, type Shape, type ShapeType, strideOf } from './Geometry';

// Points and single paths are most of all data, so they share one array.
const SINGLE = Uint32Array.of(0, 1);

export function toOffsets(starts: readonly number[]): Uint32Array {
  return starts.length === 2 && starts[1] === 1 ? SINGLE : new Uint32Array(starts);
}

const POINTS_PER_BUFFER = 256;
let pointBuffer = new ArrayBuffer(0);
let usedBytes = 0;

/** A point whose coordinates share a buffer with those of others, since a buffer of its own would be a third of its size. */
export function flatPoint(x: number, y: number, crs: ReferenceSystem): Shape {
  if (usedBytes >= pointBuffer.byteLength) {
    pointBuffer = new ArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT * POINTS_PER_BUFFER);
    usedBytes = 0;
  }
  const coordinates = new Float64Array(pointBuffer, usedBytes, 2);
  usedBytes += coordinates.byteLength;
  coordinates[0] = x;
  coordinates[1] = y;
  const box = { minX: x, minY: y, maxX: x, maxY: y };
  return { type: 'Point', crs, hasZ: false, hasM: false, box, coordinates, pathStarts: SINGLE, partStarts: SINGLE };
}

/** Collects vertices into paths and paths into parts. */
export class ShapeBuilder {
  private values: number[] = [];
  private readonly pathStarts: number[] = [0];
  private readonly partStarts: number[] = [0];
  private vertexCount = 0;
  private hasHeights = false;

  /** Every vertex of a shape must have the same ordinates. `third` is z where there is one, and else m. */
  public addVertex(x: number, y: number, third?: number, fourth?: number): void {
    this.values.push(x, y);
    if (third !== undefined) {
      this.values.push(third);
    }
    if (fourth !== undefined) {
      this.values.push(fourth);
    }
    this.vertexCount++;
  }

  /** For formats in which each position may have or lack a height. Once one has it, those that lack it lie at 0. */
  public addPosition(x: number, y: number, z: number | undefined): void {
    if (z !== undefined && !this.hasHeights) {
      this.hasHeights = true;
      const flat = this.values;
      this.values = [];
      for (let i = 0; i < flat.length; i += 2) {
        this.values.push(flat[i], flat[i + 1], 0);
      }
    }
    this.addVertex(x, y, this.hasHeights ? z ?? 0 : undefined);
  }

  public endPath(): void {
    this.pathStarts.push(this.vertexCount);
  }

  public endPart(): void {
    this.partStarts.push(this.pathStarts.length - 1);
  }

  /** @param ordinates Not needed after {@link addPosition}. */
  public build(type: ShapeType, crs: ReferenceSystem, ordinates: Ordinates = { hasZ: this.hasHeights, hasM: false }): Shape {
    const coordinates = new Float64Array(this.values);
    return {
      type,
      crs,
      hasZ: ordinates.hasZ,
      hasM: ordinates.hasM,
      box: boxOfCoordinates(coordinates, strideOf(ordinates)),
      coordinates,
      pathStarts: toOffsets(this.pathStarts),
      partStarts: toOffsets(this.partStarts),
    };
  }
}

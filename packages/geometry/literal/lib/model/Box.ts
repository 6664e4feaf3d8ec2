/** An axis-aligned rectangle. That of an empty geometry runs from +∞ to −∞, and so meets nothing. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** Whether two boxes share a point, their edges included. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** Whether the first box holds all of the second. They may share edges. */
export function boxCovers(outer: Box, inner: Box): boolean {
  return outer.minX <= inner.minX && inner.maxX <= outer.maxX && outer.minY <= inner.minY && inner.maxY <= outer.maxY;
}

export function boxOfCoordinates(coordinates: Float64Array, stride: number): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = 0; i < coordinates.length; i += stride) {
    minX = Math.min(minX, coordinates[i]);
    minY = Math.min(minY, coordinates[i + 1]);
    maxX = Math.max(maxX, coordinates[i]);
    maxY = Math.max(maxY, coordinates[i + 1]);
  }
  return { minX, minY, maxX, maxY };
}

export function boxOfBoxes(boxes: readonly Box[]): Box {
  return boxes.reduce((all, box) => ({
    minX: Math.min(all.minX, box.minX),
    minY: Math.min(all.minY, box.minY),
    maxX: Math.max(all.maxX, box.maxX),
    maxY: Math.max(all.maxY, box.maxY),
  }), { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity });
}

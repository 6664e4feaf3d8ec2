import type { Geometry } from '../model/Geometry';

/** Two turns beyond the antimeridian. A longitude further out is taken for a mistake. */
export const MAX_LONGITUDE = 900;
/** Published data overshoots the poles by a rounding error. */
const MAX_LATITUDE = 90 + 1e-9;
const LEAST_PROJECTED_VALUE = 1000;

function furthestFromZero(min: number, max: number): number {
  return max > -min ? max : min;
}

/** Whether a position is a number, and has no {@link rangeFault}. */
export function isInRange(x: number, y: number, { kind, unit = 1 }: Geometry['crs']): boolean {
  return kind === 'geographic' ? Math.abs(y) * unit <= MAX_LATITUDE && Math.abs(x) * unit <= MAX_LONGITUDE : !Number.isNaN(x);
}

/** Why a geometry of a geographic system is no place on the globe, if it is not. */
export function rangeFault({ box, crs: { kind, unit = 1 } }: Pick<Geometry, 'box' | 'crs'>): string | undefined {
  if (kind !== 'geographic') {
    return undefined;
  }
  const isLatitudeOut = Math.max(box.maxY, -box.minY) * unit > MAX_LATITUDE;
  if (!isLatitudeOut && Math.max(box.maxX, -box.minX) * unit <= MAX_LONGITUDE) {
    return undefined;
  }
  const longitude = furthestFromZero(box.minX, box.maxX);
  const latitude = furthestFromZero(box.minY, box.maxY);
  if (!isLatitudeOut) {
    return `the longitude ${longitude} is beyond ±${MAX_LONGITUDE}; is the reference system missing?`;
  }
  return Math.min(Math.abs(longitude), Math.abs(latitude)) >= LEAST_PROJECTED_VALUE
    ? `the latitude ${latitude} is beyond ±90; the coordinates look projected, so is the reference system missing or wrong?`
    : `the latitude ${latitude} is beyond ±90; are the axes swapped?`;
}

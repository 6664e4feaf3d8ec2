import type { ReferenceSystem } from '../crs/ReferenceSystem';
import type { GeometryError } from '../GeometryError';
import { type Geometry, isEmpty, type Shape } from './Geometry';

/** Many flat points of one system, without an object for each. */
export interface Points {
  readonly crs: ReferenceSystem;
  /** The x and y of each in turn. Both are NaN where there is no such point. */
  readonly coordinates: Float64Array;
}

/** Whether its two coordinates and the given system are all that there is to know of a geometry. */
export function isFlatPoint(outcome: Geometry | GeometryError | undefined, crs: ReferenceSystem): outcome is Shape {
  if (!outcome || !('box' in outcome)) {
    return false;
  }
  return outcome.type === 'Point' && outcome.crs === crs && !outcome.hasZ && !outcome.hasM && !outcome.cells && !isEmpty(outcome);
}

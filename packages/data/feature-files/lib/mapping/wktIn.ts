import { CRS84, type Geometry, isEmpty, type ReferenceSystem, writeWkt } from '@comunica-sparql-geo/geometry-literal';
import { inSystem } from '../crs/unstated';
import { pointText } from './pointText';

/** The literal of a geometry whose numbers are taken to be in a system. A flat point has a short cut to the same text. */
export function wktIn(geometry: Geometry, system: ReferenceSystem): string {
  if (geometry.type !== 'Point' || geometry.hasZ || geometry.hasM || isEmpty(geometry)) {
    return writeWkt(inSystem(geometry, system));
  }
  const { minX: x, minY: y } = geometry.box;
  const point = system.northingFirst ? pointText(y, x) : pointText(x, y);
  return system.iri === CRS84.iri ? point : `<${system.iri}> ${point}`;
}

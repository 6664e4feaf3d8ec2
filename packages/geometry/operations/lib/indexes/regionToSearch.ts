import { type Box, type Geometry, GeometryError, rangeFault, type ReferenceSystem } from '@comunica-sparql-geo/geometry-literal';
import type { Unit } from '@comunica-sparql-geo/geosparql-vocabulary';
import { boxesWithin } from '../measure/boxesWithin';
import { rulerFor } from '../measure/Ruler';
import { mayOverhangMap, onGlobe, reachesRim } from '../mixedSystems/onGlobe';
import { coveringBoxes } from './coveringBoxes';

/** In degrees, about a metre: as far as edges may stray when two systems are brought together. */
const MIXED_MARGIN = 1e-5;

export interface Within {
  readonly distance: number;
  readonly unit: Unit;
}

/** Geometries are indexed in the plane of their own system, and on its globe for probes of other systems. */
export type Plane = 'own' | 'globe';

/** The geometries of one reference system in an index. */
export interface IndexedSystem {
  readonly crs: ReferenceSystem;
  readonly globe: ReferenceSystem | undefined;
  boundsIn: (plane: Plane) => Box;
}

export interface Region {
  readonly plane: Plane;
  readonly boxes: readonly Box[];
  /** Set where the comparison is an error for a geometry that is no place on the globe. */
  readonly needsPlaces: boolean;
}

/** Where the geometries of a system must lie to meet a filled probe or be near it, unless all may, or it is an error for all. */
export function regionToSearch(system: IndexedSystem, probe: Geometry, within: Within | undefined): Region | 'all' | 'undecidable' {
  return system.crs.plane === probe.crs.plane ? regionInOwnPlane(system, probe, within) : regionOnGlobe(system, probe, within);
}

function regionInOwnPlane(system: IndexedSystem, probe: Geometry, within: Within | undefined): Region | 'undecidable' {
  const ruler = within && GeometryError.catch(() => rulerFor(system.crs, within.unit, 1));
  if (ruler instanceof GeometryError) {
    return 'undecidable';
  }
  const needsPlaces = ruler?.geodesics !== undefined || system.crs.iri !== probe.crs.iri;
  if (needsPlaces && rangeFault(probe)) {
    return 'undecidable';
  }
  const boxes = ruler ? boxesWithin(probe, within.distance, ruler, system.boundsIn('own')) : coveringBoxes(probe);
  return { plane: 'own', boxes, needsPlaces };
}

function regionOnGlobe(system: IndexedSystem, probe: Geometry, within: Within | undefined): Region | 'all' | 'undecidable' {
  const placed = onGlobe(probe);
  if (placed instanceof GeometryError) {
    return system.globe && mayOverhangMap(probe) ? 'all' : 'undecidable';
  }
  const ruler = within && GeometryError.catch(() => rulerFor(placed.crs, within.unit, 1));
  if (ruler instanceof GeometryError || system.globe?.plane !== placed.crs.plane) {
    return 'undecidable';
  }
  const boxes = ruler
    ? boxesWithin({ ...placed, box: withMargin(placed.box) }, within.distance, ruler, system.boundsIn('globe'))
    : [reachOf(placed.box)];
  return { plane: 'globe', boxes, needsPlaces: true };
}

function withMargin({ minX, minY, maxX, maxY }: Box): Box {
  return { minX: minX - MIXED_MARGIN, minY: minY - MIXED_MARGIN, maxX: maxX + MIXED_MARGIN, maxY: maxY + MIXED_MARGIN };
}

/** What reaches the antimeridian or a pole may meet what reaches it at another longitude. */
function reachOf(box: Box): Box {
  return withMargin(reachesRim(box) ? { ...box, minX: -Infinity, maxX: Infinity } : box);
}

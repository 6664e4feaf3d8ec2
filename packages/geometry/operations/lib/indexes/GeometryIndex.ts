import { type Box, boxesMeet, type Geometry, isEmpty } from '@comunica-sparql-geo/geometry-literal';
import { regionToSearch, type Within } from './regionToSearch';
import { type Extent, type PlaneIndex, SystemIndex } from './SystemIndex';

/** How the items are to be compared with a probe. */
export interface Comparison {
  /** Whether the probe is the first argument. The candidates are the same either way. */
  readonly probeIsFirst: boolean;
  /** Without it, the items must meet the probe. */
  readonly within?: Within;
}

export interface Candidates<T> {
  /** Each item for which the comparison may hold, once. For a geometry that overhangs its map, it may also be an error. */
  readonly near: readonly T[];
  /** Lists of the items for which it is an error. A list that comes again is the same array. */
  readonly undecidable: readonly (readonly T[])[];
}

/**
 * Finds the items that may meet a geometry or lie near it, among items in any mix of reference systems.
 * Empty geometries are candidates for meeting each other, since they can be equal.
 */
export class GeometryIndex<T> {
  private readonly empty: T[] = [];
  private readonly systems: SystemIndex<T>[];

  /** @param extentOf For a caller that knows where an item lies without making its geometry. */
  public constructor(public readonly items: readonly T[], geometryOf: (item: T) => Geometry, extentOf: (item: T) => Extent = geometryOf) {
    const byIri = new Map<string, SystemIndex<T>>();
    for (const item of items) {
      const extent = extentOf(item);
      if (isEmpty(extent)) {
        this.empty.push(item);
        continue;
      }
      let system = byIri.get(extent.crs.iri);
      if (!system) {
        system = new SystemIndex(extent.crs, geometryOf, extentOf);
        byIri.set(extent.crs.iri, system);
      }
      system.items.push(item);
    }
    this.systems = [...byIri.values()];
  }

  public search(probe: Geometry, { within }: Comparison): Candidates<T> {
    if (isEmpty(probe)) {
      return within ? { near: [], undecidable: [this.items] } : { near: this.empty, undecidable: [] };
    }
    let near: readonly T[] = [];
    const undecidable: (readonly T[])[] = within && this.empty.length > 0 ? [this.empty] : [];
    for (const system of this.systems) {
      const found = searchSystem(system, probe, within, undecidable);
      if (!found) {
        undecidable.push(system.items);
      } else if (found.length > 0) {
        near = near.length === 0 ? found : near.concat(found);
      }
    }
    return { near, undecidable };
  }
}

/** Gives nothing where the comparison is an error for all the items, and else adds those for which it is to the list. */
function searchSystem<T>(system: SystemIndex<T>, probe: Geometry, within: Within | undefined, undecidable: (readonly T[])[]): T[] | undefined {
  const region = regionToSearch(system, probe, within);
  if (typeof region === 'string') {
    return region === 'all' ? system.items : undefined;
  }
  const index = system.indexIn(region.plane);
  if (region.needsPlaces && index.unplaced.length > 0) {
    undecidable.push(index.unplaced);
  }
  const found = itemsIn(index, region.boxes);
  return index.overhanging.length > 0 ? found.concat(index.overhanging) : found;
}

function itemsIn<T>({ boxes: index, bounds }: PlaneIndex<T>, boxes: readonly Box[]): T[] {
  if (boxes.length !== 1) {
    return index.searchAll(boxes);
  }
  return boxesMeet(boxes[0], bounds) ? index.search(boxes[0]) : [];
}

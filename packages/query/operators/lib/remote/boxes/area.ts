// An area is the boxes in CRS84 in which a spatial join needs an endpoint's geometries. It reaches the remote leaves as a parameter.
import { type Box, boxCovers, createCollection, CRS84, writeWkt } from '@comunica-sparql-geo/geometry-literal';
import { dissolve, envelopeOf, searchBoxes } from '@comunica-sparql-geo/geometry-operations';
import { NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import { dataFactory } from '@comunica-sparql-geo/query-plan';
import type * as RDF from '@rdfjs/types';
import type { Search } from '../../parts/Prober';

export type Area = readonly Box[];

/** Endpoints differ on geodesic edges and precision, so each box gets this part of its size, and a little, as a margin. */
const MARGIN = 0.02;
const MIN_MARGIN = 1e-4;
/** Bounds are rounded outwards to five decimals, which keeps requests short. */
const STEPS_PER_DEGREE = 1e5;

/**
 * The area in which the matches of some searches lie, as a term. Returns undefined if a match may lie anywhere.
 *
 * @param keepsErrors Whether a geometry matches if it cannot be compared.
 */
export function areaAround(searches: readonly Search[], keepsErrors: boolean | undefined): RDF.Term | undefined {
  const boxes: Box[] = [];
  for (const { geometry, within } of searches.filter(search => search.geometry ?? keepsErrors)) {
    const reach = geometry && searchBoxes(geometry, within);
    if (!reach) {
      return undefined;
    }
    boxes.push(...reach.map(withMargin));
  }
  return dataFactory.literal(JSON.stringify(boxes));
}

export function areaOf(term: RDF.Term): Area {
  return JSON.parse(term.value) as Area;
}

export function withMargin({ minX, minY, maxX, maxY }: Box): Box {
  const margin = MARGIN * Math.min(Math.max(Math.min(360, maxX - minX), maxY - minY), 360) + MIN_MARGIN;
  const below = (value: number, limit: number): number => Math.max(-limit, Math.floor((value - margin) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE);
  const above = (value: number, limit: number): number => Math.min(limit, Math.ceil((value + margin) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE);
  return { minX: below(minX, 180), minY: below(minY, 90), maxX: above(maxX, 180), maxY: above(maxY, 90) };
}

/** The boxes of an area that lie in none of some others, nor in an earlier one of its own. */
export function uncovered(area: Area, others: Area): Area {
  const boxes: Box[] = [];
  for (const box of area) {
    const covers = (other: Box): boolean => boxCovers(other, box);
    if (!others.some(covers) && !boxes.some(covers)) {
      boxes.push(box);
    }
  }
  return boxes;
}

export function wktLiteral(text: string): RDF.Literal {
  return dataFactory.literal(text, dataFactory.namedNode(`${NAMESPACES.geo}wktLiteral`));
}

/** The area as one valid polygon or multipolygon. */
export function polygonOf(area: Area): RDF.Literal {
  return wktLiteral(writeWkt(dissolve(createCollection(area.map(box => envelopeOf(box, CRS84)), CRS84))));
}

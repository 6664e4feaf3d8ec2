// Regions with long borders, and queries in which a border belongs to many rows or to several patterns.
import { wkt } from './engine.mjs';
import { repeat } from './plans.mjs';

/** A polygon of some 500 characters around a point. */
export function ring(x, y) {
  const corners = Array.from({ length: 25 }, (_, i) => Math.PI * (i % 24) / 12);
  return wkt(`POLYGON((${corners.map(angle => `${(x + 1.2 * Math.cos(angle)).toFixed(6)} ${(y + 1.2 * Math.sin(angle)).toFixed(6)}`).join(', ')}))`);
}

/** Each region overlaps its neighbours, and has two labels and some towns. Every other one is old. */
export function regionsOf(count, towns, isBlank) {
  return repeat(count, (i) => {
    const border = `geo:asWKT ${ring(2 * (i % 80), 2 * Math.floor(i / 80))}`;
    const geometry = isBlank ? `[ ${border} ].` : `:g${i}. :g${i} ${border}.`;
    return `:r${i} a :Region${i % 2 === 0 ? ', :Old' : ''}; :label "r${i}"@en, "r${i}"@fr; geo:hasDefaultGeometry ${geometry}
      ${repeat(towns, j => `:t${i}_${j} :in :r${i}.`)}`;
  });
}

const BORDER = 'geo:hasDefaultGeometry/geo:asWKT';
export const REGION_QUERIES = {
  'for each town in it': `SELECT ?t (geof:maxX(?w) AS ?x) { ?t :in ?r. ?r ${BORDER} ?w }`,
  'for each of its labels, in a window': `SELECT ?l { :zone :area ?a. ?r :label ?l; ${BORDER} ?w FILTER(geof:sfIntersects(?a, ?w)) }`,
  'where no spatial function reads it': `SELECT ?l (SUBSTR(STR(?w), 1, 12) AS ?start) { ?r :liked true; :label ?l; ${BORDER} ?w }`,
  'under OPTIONAL': `SELECT ?t (geof:maxX(?w) AS ?x) { { ?t :in ?r } UNION { ?t :liked true } OPTIONAL { ?r ${BORDER} ?w } }`,
  'for two patterns that overlap': `SELECT (geof:maxX(?w) AS ?x) { { ?r a :Old; ${BORDER} ?w } UNION { ?q :label ?l; ${BORDER} ?w } :pin :at ?p }`,
  'for both sides of a join': `SELECT ?r ?q { ?r a :Old; ${BORDER} ?v. ?q a :Region; ${BORDER} ?w FILTER(geof:sfOverlaps(?v, ?w)) }`,
  'for a lookup and then all': `SELECT ?r ?q { ?r :liked true; ${BORDER} ?v. ?q ${BORDER} ?w FILTER(geof:sfDisjoint(?v, ?w)) }`,
  'for the rewrite rules': 'SELECT ?a ?b { ?a geo:sfOverlaps ?b FILTER(isIRI(?a) && isIRI(?b)) }',
};

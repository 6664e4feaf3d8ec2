// A condition on the size of an intersection finds its pairs through an index.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { check } from './support/arbitraries.mjs';
import { box, physicalPlan, select, wkt } from './support/engine.mjs';
import { repeat, spatialStoreOf } from './support/plans.mjs';

const odd = [
  'POINT(',
  'POLYGON EMPTY',
  'LINESTRING(0 0, 9 5)',
  '<http://www.opengis.net/def/crs/EPSG/0/3857> POLYGON((0 0, 300000 0, 0 300000, 0 0))',
].map(wkt);
const sources = [spatialStoreOf(`${repeat(40, i => `:p${i} :plot ${box(i % 8, i % 5, i % 8 + 1, i % 5 + 1)}.`)} :oddPlot :plot ${odd}.
  ${repeat(4, i => `:z${i} :zone ${box(2.5 * i, i, 2.5 * i + 2, i + 1.5)}.`)} :oddZone :zone ${odd}.`)];

/** Each says whether it fails for geometries that lie apart. */
const CONDITIONS = new Map([
  ['geof:metricArea(#) > 0', true],
  ['0.25 <= geof:area(#, unit:M2) / geof:metricArea(?v)', true],
  ['ROUND(100 * geof:metricLength(#) / 1000) > 3', true],
  ['!geof:isEmpty(#)', true],
  ['geof:isEmpty(#) = false', true],
  ['geof:metricArea(#) * -1 > 0', true],
  ['COALESCE(geof:metricArea(#) > 0, false)', true],
  ['!COALESCE(geof:isEmpty(#), true)', true],
  ['IF(!geof:isEmpty(#), ?z != :z1, false)', true],
  ['IF(?z != :z1, !geof:isEmpty(#), false)', true],
  ['COALESCE(geof:metricArea(#) > 0, true)', false],
  ['!IF(geof:isEmpty(#), ?z != :z1, true)', false],
  ['IF(!geof:isEmpty(#), false, true)', false],
  ['geof:isEmpty(#)', false],
  ['geof:metricArea(#) >= 0', false],
  ['geof:metricArea(#) > -1', false],
  ['geof:metricArea(#) < 5', false],
  ['1e0 / geof:metricArea(#) > 0', false],
  ['!(geof:metricArea(#) / 0e0 <= 1)', false],
]);
const FORMS = [
  condition => `?z :zone ?v. ?p :plot ?w FILTER(${condition.replace('#', 'geof:intersection(?v, ?w)')})`,
  condition => `?z :zone ?v. ?p :plot ?w BIND(geof:intersection(?w, ?v) AS ?part) FILTER(${condition.replace('#', '?part')})`,
  condition => `?z :zone ?v OPTIONAL { ?p :plot ?w FILTER(${condition.replace('#', 'geof:intersection(?w, ?v)')}) }`,
];

it('the rows are those of a plan without rules', () => {
  const parts = [FORMS, [...CONDITIONS.keys()]].map(choices => fc.noBias(fc.constantFrom(...choices)));
  return check(fc.asyncProperty(...parts, async (form, condition) => {
    const query = `SELECT ?z ?p { ${form(condition)} }`;
    assert.deepEqual(await select(query, { sources }), await select(query, { sources, '@comunica-sparql-geo/planner:rules': [] }));
  }), 100);
});

it('an index is used just where the geometries must meet', async () => {
  for (const [condition, mustMeet] of CONDITIONS) {
    for (const form of FORMS) {
      assert.equal(/spatial-(?:index|join)/.test(await physicalPlan(`SELECT ?z ?p { ${form(condition)} }`, { sources })), mustMeet, form(condition));
    }
  }
});

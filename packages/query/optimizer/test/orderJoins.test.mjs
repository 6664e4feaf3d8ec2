// The last rule, after all others, over 400 shops on a grid and 5 towns among them. No two distances are the same.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { RULES } from '@comunica-sparql-geo/query-optimizer';
import { wkt } from '../../../../test/support/engine.mjs';
import { planAssertions, repeat, run, spatialStoreOf } from '../../../../test/support/plans.mjs';

const shops = repeat(400, i => `:s${i} a :Shop; :price ${i}; :name "n${i}"; :at ${wkt(`POINT(${i % 20 / 10} ${Math.floor(i / 20) / 10})`)}.`);
const towns = repeat(5, i => `:t${i} a :Town; :centre ${wkt(`POINT(${0.31 * i + 0.013} ${0.47 * i + 0.021})`)}.`);
const context = { sources: [spatialStoreOf(shops + towns)] };
const { assertPlan } = planAssertions(RULES, context);

const HERE = wkt('POINT(0.51 0.52)');
const PAIRS = '?t :centre ?c. ?s :at ?w';
const DISTANCE = 'geof:metricDistance(?c, ?w)';

async function assertLacks(type, query) {
  assert.doesNotMatch((await run(query, context)).plan, new RegExp(`^ *${type}\\b`, 'm'));
}

describe('the order of joins', () => {
  it('starts with the smallest scan', () => assertPlan('SELECT ?p { ?s :price ?p; :name "n7" }', `
    project(?p)
      join(lookup)
        scan(?s :name "n7")
        scan(?s :price ?p)`));

  it('applies MINUS before an OPTIONAL that it does not depend on', () => {
    const query = 'SELECT ?p { ?s :name "n7" OPTIONAL { ?s :price ?p } MINUS { ?s a :Town } }';
    return assertPlan(query, `
      project(?p)
        left-join(lookup)
          minus(lookup, ?s)
            scan(?s :name "n7")
            scan(?s rdf:type :Town)
          scan(?s :price ?p)`);
  });

  it('follows a path from its known end', () => assertPlan('SELECT ?s { ?s a+ :Town }', `
    project(?s)
      path(:Town [?from_1 to ?to_1]+ ?s)
        scan(?to_1 rdf:type ?from_1)
        values(0 rows)`));
});

describe('hash-join', () => {
  it('evaluates a subquery with a LIMIT apart', () => assertPlan('SELECT ?s { ?s :name "n7" { SELECT ?s { ?s :price ?p } LIMIT 400 } }', `
    project(?s)
      join(lookup)
        scan(?s :name "n7")
        hash-join
          slice(limit 400)
            project(?s)
              scan(?s :price ?p_1)`));

  it('evaluates a group apart, for the keys that it is joined on', () => assertPlan('SELECT ?n { ?s :name "n7" { SELECT ?s (COUNT(*) AS ?n) { ?s :price ?p } GROUP BY ?s } }', `
    project(?n)
      join(lookup)
        scan(?s :name "n7")
        hash-join(for each ?s)
          project(?s ?n)
            extend(?n := ?var0_1)
              group(?s, ?var0_1 := count(*))
                scan(?s :price ?p_1)`));

  it('is not used for a union that can be looked up', () => assertLacks('hash-join', 'SELECT * { ?s :name "n7" { ?s :price ?o } UNION { ?s :at ?o } }'));
});

describe('spatial-index', () => {
  it('finds what meets a constant', () => assertPlan(`SELECT ?s { ?s :at ?w FILTER(geof:sfIntersects(?w, ${wkt('POINT(1 1)')})) }`, `
    project(?s)
      filter(geof:sfIntersects(?w, "POINT(1 1)"))
        join(lookup)
          spatial-index(?w meets "POINT(1 1)")
          scan(?s :at ?w)`));

  it('is searched for each row of the smaller side', () => assertPlan(`SELECT ?t ?s { ?s :at ?w. ?t :centre ?c FILTER(${DISTANCE} < 9000) }`, `
    project(?t ?s)
      filter(${DISTANCE} < 9000)
        join(lookup)
          scan(?t :centre ?c)
          spatial-index(?w near ?c)
          scan(?s :at ?w)`));

  it('serves a distance inside NOT EXISTS', () => assertPlan(`SELECT ?t { ?t :centre ?c FILTER NOT EXISTS { ?s :at ?w FILTER(${DISTANCE} < 4000) } }`, `
    project(?t)
      filter(!(exists))
        scan(?t :centre ?c)
        filter(${DISTANCE} < 4000)
          join(lookup)
            spatial-index(?w near ?c)
            scan(?s :at ?w)`));

  it('serves the condition of an OPTIONAL', () => assertPlan(`SELECT ?t ?s { ?t :centre ?c OPTIONAL { ?s :at ?w FILTER(${DISTANCE} < 4000) } }`, `
    project(?t ?s)
      left-join(lookup)
        scan(?t :centre ?c)
        filter(${DISTANCE} < 4000)
          join(lookup)
            spatial-index(?w near ?c)
            scan(?s :at ?w)`));

  for (const condition of ['geof:sfDisjoint(?c, ?w)', '!geof:sfIntersects(?c, ?w)', `${DISTANCE} > 9000`, `${DISTANCE} * -1 < 9000`, `${DISTANCE} < 9000 || ?s = :s1`]) {
    it(`is not used for ${condition}, which holds far away`, () => assertLacks('spatial-(index|join)', `SELECT * { ${PAIRS} FILTER(${condition}) }`));
  }
});

describe('spatial-join', () => {
  it('builds a tree over computed geometries', () => {
    const query = `SELECT ?t ?s { ${PAIRS} FILTER(geof:sfContains(geof:metricBuffer(?c, 9000), geof:centroid(?w))) }`;
    return assertPlan(query, `
      project(?t ?s)
        filter(geof:sfContains(?geometry_1, ?geometry_2))
          join(lookup)
            extend(?geometry_1 := geof:metricBuffer(?c, 9000))
              scan(?t :centre ?c)
            spatial-join(?geometry_2 meets ?geometry_1)
              extend(?geometry_2 := geof:centroid(?w))
                scan(?s :at ?w)`);
  });

  it('builds no tree for one search', () => {
    return assertLacks('spatial-join', `SELECT * { ?s :at ?w BIND(geof:centroid(?w) AS ?m) FILTER(geof:sfIntersects(?m, ${HERE})) }`);
  });
});

describe('nearest', () => {
  const fromHere = `geof:metricDistance(?w, ${HERE})`;

  it('serves ORDER BY a distance with a LIMIT', () => assertPlan(`SELECT ?s { ?s :at ?w } ORDER BY ${fromHere} LIMIT 3`, `
    slice(limit 3)
      project(?s)
        order-by(geof:metricDistance(?w, "POINT(0.51 0.52)"), first 3)
          nearest(first 3 within ?radius_1)
            filter(coalesce(geof:metricDistance(?w, "POINT(0.51 0.52)") <= ?radius_1, true))
              join(lookup)
                spatial-index(?w near "POINT(0.51 0.52)")
                scan(?s :at ?w)
            scan(?s :at ?w)`));

  it('serves MIN of a distance for each group, and keeps the errors', () => assertPlan(`SELECT ?t (MIN(${DISTANCE}) AS ?m) { ${PAIRS} } GROUP BY ?t`, `
    project(?t ?m)
      extend(?m := ?var0)
        group(?t, ?var0 := min(${DISTANCE}))
          join(lookup)
            scan(?t :centre ?c)
            nearest(first 1 within ?radius_1)
              filter(coalesce(${DISTANCE} <= ?radius_1, true))
                join(lookup)
                  spatial-index(?w near ?c)
                  scan(?s :at ?w)
              scan(?s :at ?w)`));

  it('serves MIN through a BIND, whose errors are passed over', () => {
    const query = `SELECT ?t (MIN(?d) AS ?m) { ${PAIRS} BIND(${DISTANCE} AS ?d) } GROUP BY ?t`;
    return assertPlan(query, `
      project(?t ?m)
        extend(?m := ?var0)
          group(?t, ?var0 := min(?d))
            join(lookup)
              scan(?t :centre ?c)
              nearest(first 1 within ?radius_1)
                filter(?d <= ?radius_1)
                  extend(?d := ${DISTANCE})
                    join(lookup)
                      spatial-index(?w near ?c)
                      scan(?s :at ?w)
                extend(?d := ${DISTANCE})
                  scan(?s :at ?w)`);
  });

  for (const [wanted, query] of Object.entries({
    'all rows': `SELECT ?s { ?s :at ?w } ORDER BY ${fromHere}`,
    'most rows': `SELECT ?s { ?s :at ?w } ORDER BY ${fromHere} LIMIT 300`,
    'the farthest rows': `SELECT ?s { ?s :at ?w } ORDER BY DESC(${fromHere}) LIMIT 3`,
    'an order that starts with another key': `SELECT ?s { ?s :at ?w } ORDER BY ?s ${fromHere} LIMIT 3`,
    'MAX': `SELECT ?t (MAX(${DISTANCE}) AS ?m) { ${PAIRS} } GROUP BY ?t`,
    'MIN beside COUNT': `SELECT ?t (MIN(${DISTANCE}) AS ?m) (COUNT(*) AS ?n) { ${PAIRS} } GROUP BY ?t`,
    'groups with keys from both sides': `SELECT ?t ?s (MIN(${DISTANCE}) AS ?m) { ${PAIRS} } GROUP BY ?t ?s`,
  })) {
    it(`is not used for ${wanted}`, () => assertLacks('nearest', query));
  }
});

describe('value-range', () => {
  it('finds a narrow range, and tests its ends before the lookup', () => assertPlan('SELECT ?s { ?s :price ?p FILTER(?p >= 10 && 20 > ?p) }', `
    project(?s)
      join(lookup)
        filter(20 > ?p)
          filter(?p >= 10)
            value-range(10 <= ?p <= 20)
        scan(?s :price ?p)`));

  it('finds a number however it is written', () => assertPlan('SELECT ?s { ?s :price ?p FILTER(?p = 7.0) }', `
    project(?s)
      join(lookup)
        filter(?p = 7.0)
          value-range(7 <= ?p <= 7)
        scan(?s :price ?p)`));

  for (const pattern of [
    '?s :price ?p FILTER(?p > 10)',
    '?s :price ?p FILTER(?p != 10)',
    '?s :price ?p FILTER(?p < 10 || ?p > 390)',
    '?s :price ?p FILTER(?p < "2000-01-01"^^xsd:date)',
    '?s :name ?p FILTER(?p < 10)',
    '?s :name "n7"; :price ?p FILTER(?p < 50)',
  ]) {
    it(`is not used for ${pattern}`, () => assertLacks('value-range', `SELECT * { ${pattern} }`));
  }
});

describe('value-order', () => {
  it('serves ORDER BY with a LIMIT', () => assertPlan('SELECT ?s { ?s :price ?p } ORDER BY DESC(?p) LIMIT 3', `
    slice(limit 3)
      project(?s)
        order-by(?p descending, first 3)
          value-order(?p descending, first 3)
            scan(?s :price ?p)`));

  it('serves MIN of all rows', () => assertPlan('SELECT (MIN(?p) AS ?m) { ?s :price ?p }', `
    project(?m)
      extend(?m := ?var0)
        group(?var0 := min(?p))
          value-order(?p, first 1)
            scan(?s :price ?p)`));

  for (const query of [
    '?s { ?s :price ?p } ORDER BY ?p',
    '?s { ?s :price ?p } ORDER BY (-?p) LIMIT 3',
    '?s { ?s :name ?p } ORDER BY ?s LIMIT 3',
    '?s { ?s a ?type OPTIONAL { ?s :price ?p } } ORDER BY ?p LIMIT 3',
    '?s { ?s :name "n7"; :price ?p } ORDER BY ?p LIMIT 3',
    '?s (MIN(?p) AS ?m) { ?s :price ?p } GROUP BY ?s',
  ]) {
    it(`is not used for ${query}`, () => assertLacks('value-order', `SELECT ${query}`));
  }
});

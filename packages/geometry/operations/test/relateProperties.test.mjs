import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readWkt } from '@comunica-sparql-geo/geometry-literal';
import { RELATIONS } from '@comunica-sparql-geo/geosparql-vocabulary';
import fc from 'fast-check';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import WKTReader from 'jsts/org/locationtech/jts/io/WKTReader.js';
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js';
import { check, shapes } from '../../../../test/support/arbitraries.mjs';
import { geosIsValid, geosRelate } from '../../../../test/support/geos.mjs';
import { Vertex } from '../dist/exact/Spot.js';
import { patternPredicate, PREDICATES, relate } from '../dist/index.js';
import { Figure } from '../dist/relate/Figure.js';
import { EXTERIOR, INTERIOR } from '../dist/relate/Location.js';
import { traceMatrix } from '../dist/relate/traceMatrix.js';

const relateTexts = (a, b) => relate(readWkt(a), readWkt(b));
const transpose = matrix => [0, 3, 6, 1, 4, 7, 2, 5, 8].map(i => matrix[i]).join('');
const matches = (matrix, pattern) => new RegExp(pattern.replaceAll('*', '.').replaceAll('T', '[012]')).test(matrix);

function jstsRelate(a, b) {
  const reader = new WKTReader(new GeometryFactory());
  try {
    return RelateOp.relate(reader.read(a), reader.read(b)).toString();
  } catch {
    return undefined;
  }
}

for (const step of [1, 0.1]) {
  const { any, filled, areas } = shapes({ step });

  describe(`on a grid of ${step}`, () => {
    it('the fast paths give the matrix of the general path', () => check(fc.property(any, any, (a, b) => {
      const general = traceMatrix(Figure.of(readWkt(a)), Figure.of(readWkt(b)), { withoutFastPath: true });
      assert.equal(relateTexts(a, b), general.toString());
    }), 2000));

    it('an area that has been asked about many points gives what a ray gives', () => check(fc.property(areas, (text) => {
      const figure = Figure.of(readWkt(text));
      for (let i = 0; i < 1250; i++) {
        const spot = new Vertex(step * (i % 25) / 4, step * (Math.floor(i / 25) % 25) / 4);
        const isInside = figure.containsInArea(spot.minX, spot.minY);
        assert.ok(isInside === undefined || figure.locatePoint(spot) === (isInside ? INTERIOR : EXTERIOR), `${spot.minX} ${spot.minY}`);
      }
    }), 100));

    it('a relation that stops early agrees with the whole matrix', () => check(fc.property(filled, filled, (textA, textB) => {
      const [a, b] = [textA, textB].map(readWkt);
      const matrix = relate(a, b);
      const pair = [a, b].map(geometry => 'PLA'[relate(geometry, geometry)[0]]).join('/');
      for (const [name, { rules }] of Object.entries(RELATIONS)) {
        const expected = rules.some(rule => (rule.shapes?.includes(pair) ?? true) && matches(matrix, rule.pattern));
        assert.equal(PREDICATES[name].test(a, b), expected, name);
      }
    })));

    it('so does any pattern', () => {
      const patterns = fc.array(fc.constantFrom(...'********TTF012'), { minLength: 9, maxLength: 9 }).map(cells => cells.join(''));
      check(fc.property(any, any, patterns, (a, b, pattern) => {
        assert.equal(patternPredicate(pattern).test(readWkt(a), readWkt(b)), matches(relateTexts(a, b), pattern));
      }), 1000);
    });

    it('swapping the arguments transposes the matrix, and mirroring both leaves it', () => check(fc.property(any, any, (a, b) => {
      const mirror = wkt => wkt.replace(/([\d.]+) ([\d.]+)/g, '-$2 -$1');
      assert.equal(relateTexts(b, a), transpose(relateTexts(a, b)));
      assert.equal(relateTexts(mirror(a), mirror(b)), relateTexts(a, b));
    }), 1000));

    it('a geometry equals its copy and itself', () => check(fc.property(filled, (text) => {
      const geometry = readWkt(text);
      assert.ok(PREDICATES.sfEquals.test(geometry, readWkt(text)));
      assert.equal(relate(geometry, geometry), relateTexts(text, text));
    })));

    it('a collection covers each of its members', () => check(fc.property(areas, filled, (other, member) => {
      assert.match(relateTexts(`GEOMETRYCOLLECTION(${other}, ${member})`, member), /^.{6}FF2$/);
    })));
  });
}

// Both oracles round the points where segments cross, and each is wrong for a few pairs in a thousand.
it('valid geometries get the matrix of GEOS or of JTS', () => {
  const valid = shapes().filled.filter(geosIsValid);
  check(fc.property(valid, valid, (a, b) => {
    const matrix = relateTexts(a, b);
    assert.ok(matrix === geosRelate(a, b) || matrix === jstsRelate(a, b), matrix);
  }), 1500);
});

it('long rings, which fill many nodes of the index, get the matrix of JTS', () => {
  const star = fc.tuple(fc.integer({ min: 0, max: 900 }), fc.array(fc.integer({ min: 200, max: 500 }), { minLength: 40, maxLength: 200, size: 'max' }))
    .map(([centre, radii]) => radii.map((radius, i) => {
      const angle = 2 * Math.PI * i / radii.length;
      return `${centre + Math.round(radius * Math.cos(angle))} ${Math.round(radius * Math.sin(angle))}`;
    }))
    .map(vertices => `POLYGON((${vertices}, ${vertices[0]}))`)
    .filter(geosIsValid);
  check(fc.property(star, star, (a, b) => assert.equal(relateTexts(a, b), jstsRelate(a, b))), 30);
});

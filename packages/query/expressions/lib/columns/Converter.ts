import { CRS84, flatPoint, type Points } from '@comunica-sparql-geo/geometry-literal';
import { XSD } from '@comunica-sparql-geo/query-plan';
import { createValues, type GeometryOutcome, Kind, type Pacer, readTermValue, type Texts, type Values } from '@comunica-sparql-geo/spatial-store';
import { decimal, double, integer } from '@comunica/utils-expression-evaluator';
import type * as RDF from '@rdfjs/types';
import { booleanColumn, type Column, idColumn, isBound, type NumberColumn, numberColumn, termColumn, Truth } from './Column';
import { firstOf, repeated, repeatedPoint, repeatedValue } from './constants';
import { NumberIds } from './NumberIds';
import { readGeometryOf, type TermList, type TermNumbers } from './TermNumbers';
import { literalOfText, termsOfTexts, textsOfTerms, valuesOfTexts } from './texts';
import { UnwrittenWkt } from './UnwrittenWkt';

/** Some rows of a column that is being put together. */
export interface Part {
  readonly rows: ArrayLike<number>;
  readonly column: Column;
}

/** A whole batch of texts up to this length takes too little time to be worth a look at the clock. */
export const MAX_SHORT_TEXT = 1000;
const NUMERIC_TYPES = new Map([[Kind.Integer, 'integer'], [Kind.Decimal, 'decimal'], [Kind.Float, 'float'], [Kind.Double, 'double']]);

/** As Comunica writes a computed number. */
function lexicalFormOf(kind: Kind, number: number, isShortest: boolean | undefined): string {
  if (isShortest || (kind === Kind.Integer && Number.isSafeInteger(number))) {
    return String(number);
  }
  if (kind === Kind.Integer) {
    return Number.isFinite(number) ? BigInt(Math.round(number)).toString() : integer(number).str();
  }
  return (kind === Kind.Decimal ? decimal(number) : double(number)).str();
}

/** Gives the values of a column in whichever form a step needs. */
export class Converter {
  private readonly numberIds = new NumberIds();
  private readonly datatypes: RDF.NamedNode[] = [];
  /** By truth. */
  private readonly booleans: (RDF.Term | undefined)[];

  public constructor(public readonly terms: TermNumbers, private readonly pacer: Pacer) {
    const { dataFactory } = terms;
    for (const [kind, name] of NUMERIC_TYPES) {
      this.datatypes[kind] = dataFactory.namedNode(XSD + name);
    }
    this.booleans = [undefined, ...['false', 'true'].map(text => dataFactory.literal(text, dataFactory.namedNode(`${XSD}boolean`)))];
  }

  public async toIds(column: Column): Promise<Int32Array> {
    switch (column.type) {
      case 'ids': return column.ids;
      case 'points':
      case 'terms': return this.terms.idsOf(await this.toTerms(column));
      case 'texts': return this.terms.idsOfTexts(column);
      case 'numbers': return this.numbersToIds(column);
      case 'booleans': {
        const ids = await this.terms.idsOf(this.booleans);
        return Int32Array.from(column.truths, truth => ids[truth]);
      }
    }
  }

  public async toTerms(column: Column): Promise<readonly (RDF.Term | undefined)[]> {
    switch (column.type) {
      case 'ids': return column.isConstant ? repeated(await this.terms.termsOf(firstOf(column)), column) : this.terms.termsOf(column.ids);
      case 'points': return wktLiteralsOf(column);
      case 'texts': return termsOfTexts(column, this.terms.dataFactory);
      case 'terms': return column.terms;
      case 'booleans': return Array.from(column.truths, truth => this.booleans[truth]);
      case 'numbers': {
        const terms = new Array<RDF.Term | undefined>(column.kinds.length);
        for (let row = 0; row < terms.length; row++) {
          terms[row] = this.numberAt(column, row);
        }
        return terms;
      }
    }
  }

  /** Gives undefined unless the terms are short, and differ in nothing but their values. */
  public async toTexts(column: Column): Promise<Texts | undefined> {
    if (column.type === 'texts') {
      return { texts: column.texts, sample: literalOfText('', column.language, this.terms.dataFactory) };
    }
    if (column.type === 'points' || (column.type === 'terms' && column.terms.some(term => term instanceof UnwrittenWkt))) {
      return undefined;
    }
    const stored = column.type === 'ids' && !column.isConstant ? this.terms.storedTextsOf(column.ids) : undefined;
    return stored ?? textsOfTerms(await this.toTerms(column), MAX_SHORT_TEXT);
  }

  /** The terms of results. Each is made when it is asked for, where that saves memory. */
  public async toTermList(column: Column): Promise<TermList> {
    if (column.type === 'ids') {
      return this.terms.termListOf(column.ids);
    }
    if (column.type !== 'numbers') {
      return this.written(await this.toTerms(column));
    }
    if (!column.isShortest) {
      return { at: row => this.numberAt(column, row) };
    }
    // Turning numbers into text one by one takes four times as long.
    const texts = JSON.stringify(arrayOf(column.numbers)).slice(1, -1).split(',');
    const { kinds } = column;
    const { datatypes, terms: { dataFactory } } = this;
    return { at: row => kinds[row] === Kind.Unbound ? undefined : dataFactory.literal(texts[row], datatypes[kinds[row]]) };
  }

  public async toValues(column: Column): Promise<Values> {
    if (column.type === 'numbers') {
      return column;
    }
    if (column.type === 'ids') {
      return column.isConstant ? repeatedValue(await this.terms.valuesOf(firstOf(column)), column) : this.terms.valuesOf(column.ids);
    }
    if (column.type === 'texts') {
      return valuesOfTexts(column);
    }
    if (column.type === 'points') {
      const values = createValues(column.coordinates.length / 2);
      return { ...values, kinds: values.kinds.map((_, row) => isBound(column, row) ? Kind.Wkt : Kind.Unbound) };
    }
    if (column.type === 'booleans') {
      const kinds = column.truths.map(truth => truth === Truth.Error ? Kind.Unbound : Kind.Boolean);
      return { kinds, numbers: Float64Array.from(column.truths, truth => Number(truth === Truth.True)) };
    }
    const values = createValues(column.terms.length);
    column.terms.forEach((term, row) => term && readTermValue(term, values, row));
    return values;
  }

  public async toGeometries(column: Column): Promise<readonly (GeometryOutcome | undefined)[]> {
    if (column.type === 'ids') {
      return column.isConstant ? repeated(await this.terms.geometriesOf(firstOf(column)), column) : this.terms.geometriesOf(column.ids);
    }
    const outcomes: (GeometryOutcome | undefined)[] = [];
    for (const term of await this.toTerms(column)) {
      if (!(term instanceof UnwrittenWkt) && this.pacer.isDue) {
        await this.pacer.pause();
      }
      outcomes.push(term && readGeometryOf(term));
    }
    return outcomes;
  }

  /** The rows that can cheaply be told to be flat points. Gives undefined if there are none. */
  public async toPoints(column: Column): Promise<Points | undefined> {
    if (column.type !== 'ids') {
      return column.type === 'points' ? column : undefined;
    }
    const coordinates = await this.terms.pointsOf(column.isConstant ? firstOf(column) : column.ids);
    if (!hasNumber(coordinates)) {
      return undefined;
    }
    return { crs: CRS84, coordinates: column.isConstant ? repeatedPoint(coordinates, column) : coordinates };
  }

  /** One column out of parts, of which a later one overrides an earlier. A row that is in none is unbound. */
  public async merge(size: number, given: readonly Part[]): Promise<Column> {
    const parts = given.filter(({ rows }) => rows.length > 0);
    const columns = parts.map(({ column }) => column);
    if (columns.every(column => column.type === 'ids')) {
      return idColumn(scatter(new Int32Array(size), parts, columns.map(({ ids }) => ids)));
    }
    if (columns.every(column => column.type === 'booleans')) {
      return booleanColumn(scatter(new Uint8Array(size), parts, columns.map(({ truths }) => truths)));
    }
    if (columns.every(column => column.type === 'numbers') && columns.every(column => column.isShortest === columns[0].isShortest)) {
      const kinds = scatter(new Uint8Array(size), parts, columns.map(column => column.kinds));
      const numbers = scatter(new Float64Array(size), parts, columns.map(column => column.numbers));
      return numberColumn({ kinds, numbers }, columns[0].isShortest);
    }
    const terms = new Array<RDF.Term | undefined>(size).fill(undefined);
    for (const part of parts) {
      if (this.pacer.isDue) {
        await this.pacer.pause();
      }
      scatter(terms, [part], [await this.toTerms(part.column)]);
    }
    return termColumn(terms);
  }

  /** The terms, with a plain literal for each geometry that has no text yet. */
  private async written(given: readonly (RDF.Term | undefined)[]): Promise<TermList> {
    const terms = [...given];
    for (let row = 0; row < terms.length; row++) {
      const term = terms[row];
      if (term instanceof UnwrittenWkt) {
        terms[row] = this.terms.dataFactory.literal(term.value, term.datatype);
        if (this.pacer.isDue) {
          await this.pacer.pause();
        }
      }
    }
    return terms;
  }

  private numberAt({ kinds, numbers, isShortest }: NumberColumn, row: number): RDF.Term | undefined {
    const kind = kinds[row];
    return kind === Kind.Unbound ? undefined : this.terms.dataFactory.literal(lexicalFormOf(kind, numbers[row], isShortest), this.datatypes[kind]);
  }

  private numbersToIds(column: NumberColumn): Promise<Int32Array> {
    return this.numberIds.idsOf(column, rows => this.terms.idsOf(rows.map(row => this.numberAt(column, row))));
  }
}

function arrayOf(numbers: Float64Array): number[] {
  const array: number[] = [];
  for (let i = 0; i < numbers.length; i++) {
    array.push(numbers[i]);
  }
  return array;
}

function hasNumber(coordinates: Float64Array): boolean {
  let at = 0;
  while (at < coordinates.length && Number.isNaN(coordinates[at])) {
    at += 2;
  }
  return at < coordinates.length;
}

function wktLiteralsOf({ crs, coordinates }: Points): (RDF.Term | undefined)[] {
  return Array.from({ length: coordinates.length / 2 }, (_, row) =>
    Number.isNaN(coordinates[2 * row]) ? undefined : new UnwrittenWkt(flatPoint(coordinates[2 * row], coordinates[2 * row + 1], crs)));
}

function scatter<Value, Target extends Record<number, Value>>(target: Target, parts: readonly Part[], sources: readonly ArrayLike<Value>[]): Target {
  parts.forEach(({ rows }, part) => {
    const source = sources[part];
    for (let i = 0; i < rows.length; i++) {
      (target as Record<number, Value>)[rows[i]] = source[i];
    }
  });
  return target;
}

// The values of one variable or expression in a batch of rows. A column is never changed once it has been given out.
import type { Points } from '@comunica-sparql-geo/geometry-literal';
import { createValues, type Values } from '@comunica-sparql-geo/spatial-store';
import type * as RDF from '@rdfjs/types';

export type Column = IdColumn | NumberColumn | BooleanColumn | PointColumn | TextColumn | TermColumn;

/** Term numbers, with 0 for an unbound value or an error. */
export interface IdColumn {
  readonly type: 'ids';
  readonly ids: Int32Array;
  /** Set where all rows are known to have the same term. */
  readonly isConstant: boolean;
}

/** Computed numbers, each of a numeric kind or unbound. */
export interface NumberColumn extends Values {
  readonly type: 'numbers';
  /** Set where doubles are written as GeoSPARQL's functions write them, and not in XSD's canonical form. */
  readonly isShortest?: boolean;
}

export const enum Truth {
  Error,
  False,
  True,
}

export interface BooleanColumn {
  readonly type: 'booleans';
  readonly truths: Uint8Array;
}

/** Computed points, which stand for WKT literals. A row without one is unbound. */
export interface PointColumn extends Points {
  readonly type: 'points';
}

/** Computed strings, all with one language or all without. */
export interface TextColumn {
  readonly type: 'texts';
  readonly texts: readonly (string | undefined)[];
  readonly language: string;
}

/** Computed terms that have not been numbered. A geometry among them has no text until that is asked for. */
export interface TermColumn {
  readonly type: 'terms';
  readonly terms: readonly (RDF.Term | undefined)[];
}

export function idColumn(ids: Int32Array): IdColumn {
  return { type: 'ids', ids, isConstant: false };
}

export function constantColumn(id: number, size: number): IdColumn {
  return { type: 'ids', ids: new Int32Array(size).fill(id), isConstant: size > 1 };
}

export function numberColumn({ kinds, numbers }: Values, isShortest = false): NumberColumn {
  return { type: 'numbers', kinds, numbers, isShortest };
}

export function booleanColumn(truths: Uint8Array): BooleanColumn {
  return { type: 'booleans', truths };
}

export function pointColumn({ crs, coordinates }: Points): PointColumn {
  return { type: 'points', crs, coordinates };
}

export function textColumn(texts: readonly (string | undefined)[], language: string): TextColumn {
  return { type: 'texts', texts, language };
}

export function termColumn(terms: readonly (RDF.Term | undefined)[]): TermColumn {
  return { type: 'terms', terms };
}

export function truthOf(value: boolean): Truth {
  return value ? Truth.True : Truth.False;
}

export function isBound(column: Column, row: number): boolean {
  switch (column.type) {
    case 'ids': return column.ids[row] !== 0;
    case 'numbers': return column.kinds[row] !== 0;
    case 'booleans': return column.truths[row] !== 0;
    case 'points': return !Number.isNaN(column.coordinates[2 * row]);
    case 'texts': return column.texts[row] !== undefined;
    case 'terms': return column.terms[row] !== undefined;
  }
}

/** Quicker than asking about each row. For a typed array, `indexOf` is four times as quick as `includes`. */
export function isAllBound(column: Column, size: number): boolean {
  switch (column.type) {
    case 'ids': return column.ids.indexOf(0) < 0;
    case 'numbers': return column.kinds.indexOf(0) < 0;
    case 'texts': return !column.texts.includes(undefined);
    default: return rowsWhere(size, row => isBound(column, row)).length === size;
  }
}

/** The numbers from 0 to one less than a size. */
export function allRows(size: number): Int32Array {
  const rows = new Int32Array(size);
  for (let row = 0; row < size; row++) {
    rows[row] = row;
  }
  return rows;
}

export function rowsWhere(size: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    if (test(row)) {
      rows[count++] = row;
    }
  }
  return rows.subarray(0, count);
}

/** Quicker than {@link rowsWhere}, for the rows that have one value, such as a truth or a kind. */
export function rowsWith(values: Uint8Array, wanted: number): Int32Array {
  const first = values.indexOf(wanted);
  const rows = new Int32Array(first < 0 ? 0 : values.length - first);
  let count = 0;
  for (let row = values.length - rows.length; row < values.length; row++) {
    rows[count] = row;
    count += Number(values[row] === wanted);
  }
  return rows.subarray(0, count);
}

export function rowsWithout(values: Uint8Array, unwanted: number): Int32Array {
  const rows = new Int32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    rows[count] = row;
    count += Number(values[row] !== unwanted);
  }
  return rows.subarray(0, count);
}

// There is a function for each type of array, as one for all would be several times slower.
export function gatherInts(values: Int32Array, rows: Int32Array): Int32Array {
  const gathered = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    gathered[i] = values[rows[i]];
  }
  return gathered;
}

function gatherBytes(values: Uint8Array, rows: Int32Array): Uint8Array {
  const gathered = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    gathered[i] = values[rows[i]];
  }
  return gathered;
}

function gatherValues({ kinds, numbers }: Values, rows: Int32Array): Values {
  const gathered = createValues(rows.length);
  for (let i = 0; i < rows.length; i++) {
    gathered.kinds[i] = kinds[rows[i]];
    gathered.numbers[i] = numbers[rows[i]];
  }
  return gathered;
}

function gatherItems<Item>(items: readonly Item[], rows: Int32Array): Item[] {
  const gathered = new Array<Item>(rows.length);
  for (let i = 0; i < rows.length; i++) {
    gathered[i] = items[rows[i]];
  }
  return gathered;
}

function gatherPoints({ crs, coordinates }: Points, rows: Int32Array): Points {
  const gathered = new Float64Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    gathered[2 * i] = coordinates[2 * rows[i]];
    gathered[2 * i + 1] = coordinates[2 * rows[i] + 1];
  }
  return { crs, coordinates: gathered };
}

/** The values at some rows, which may repeat and be in any order. */
export function selectRows(column: Column, rows: Int32Array): Column {
  switch (column.type) {
    case 'ids': return column.isConstant ? constantColumn(column.ids[0], rows.length) : idColumn(gatherInts(column.ids, rows));
    case 'numbers': return numberColumn(gatherValues(column, rows), column.isShortest);
    case 'booleans': return booleanColumn(gatherBytes(column.truths, rows));
    case 'points': return pointColumn(gatherPoints(column, rows));
    case 'texts': return textColumn(gatherItems(column.texts, rows), column.language);
    case 'terms': return termColumn(gatherItems(column.terms, rows));
  }
}

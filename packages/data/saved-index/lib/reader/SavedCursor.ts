import { type Awaitable, DEFAULT_GRAPH, GRAPH, type Lookups, type Matches, NONE, OBJECT, PREDICATE, type QuadCursor } from '@comunica-sparql-geo/spatial-store';
import type { Block } from '../blocks/Block';
import type { Loader } from '../blocks/Loader';
import type { Table } from '../blocks/Table';
import type { Contents } from './Contents';
import { QuadRange } from './QuadRange';

/** A term with more quads than this is searched for the predicate. */
const MAX_SCANNED_ROWS = 16;
/** For fewer patterns, listing where the terms of a leaf begin does not pay. */
const MIN_PATTERNS = 16;

/** Goes through the matches of many patterns in the tables of an index. */
export class SavedCursor implements QuadCursor {
  private readonly pattern = new Int32Array(4);
  private readonly range: QuadRange;
  /** The pattern that is being matched, or that comes next. */
  private row = 0;
  /** Set while the range of that pattern is being read. */
  private isOpen = false;
  private leaf?: Block;
  private leafTable?: Table;
  /** In the table: the first row of the range, and the next to read. */
  private first = 0;
  private position = 0;
  /** The matches of the batch that is being filled: their patterns, and the subjects, predicates, objects and graphs in turn. */
  private rows = new Int32Array();
  private ids = new Int32Array();
  private count = 0;

  public constructor({ tables }: Contents, private readonly loader: Loader, private readonly lookups: Lookups) {
    this.range = new QuadRange(tables);
  }

  public next(limit: number): Awaitable<Matches | undefined> {
    if (this.row >= this.lookups.size) {
      return undefined;
    }
    const buffer = new Int32Array(5 * limit);
    this.rows = buffer.subarray(0, limit);
    this.ids = buffer.subarray(limit);
    this.count = 0;
    const filled = this.loader.until(() => this.fill() || undefined);
    return filled instanceof Promise ? filled.then(() => this.matches()) : this.matches();
  }

  public skipRow(): void {
    if (this.isOpen && this.rows[this.count - 1] === this.row) {
      this.isOpen = false;
      this.row++;
    }
  }

  private matches(): Matches | undefined {
    const { rows, ids, count } = this;
    const idsAt = (position: number): Int32Array => ids.slice(position * rows.length, position * rows.length + count);
    return count > 0 ? { rows: rows.slice(0, count), idsAt } : undefined;
  }

  /** Returns false if a block is missing. */
  private fill(): boolean {
    const { range, loader } = this;
    while (this.row < this.lookups.size && this.count < this.rows.length) {
      if (!this.isOpen && !this.setRange(this.row)) {
        this.row++;
        continue;
      }
      if (!this.isOpen && !this.open()) {
        this.lookAhead();
        return false;
      }
      if (this.position === this.leaf!.end && this.position < range.table.size) {
        // A range that has been long so far is likely to go on as far again.
        const next = range.table.leafWithRow(this.position, loader, 2 * this.position - this.first);
        if (!next) {
          return false;
        }
        this.leaf = next;
      }
      if (this.position === range.table.size || this.readLeaf(this.leaf!)) {
        this.isOpen = false;
        this.row++;
        this.readFollowing(this.leaf!);
      }
    }
    return true;
  }

  /**
   * The fast path for the usual step of a join: one predicate in one graph, and a subject or an object in each pattern.
   * It takes the patterns that follow for as long as all their matches are in the same leaf.
   */
  private readFollowing(leaf: Block): void {
    const { rows, ids, range: { order, length }, lookups: { positions, size, skipsDefaultGraph } } = this;
    const keys = positions[order[0]];
    const predicate = positions[PREDICATE];
    const ends = positions[order[2]];
    const graph = positions[GRAPH];
    const isUsual = typeof keys !== 'number' && typeof predicate === 'number' && typeof graph === 'number' && order[1] === PREDICATE && length >= 2;
    // A pattern with a subject belongs in the table that is ordered by subject.
    if (!isUsual || skipsDefaultGraph || size < MIN_PATTERNS || (order[0] === OBJECT && ends !== NONE)) {
      return;
    }
    const starts = leaf.startsByLeading(this.loader.cache);
    const [leading, predicates, others, graphs] = leaf.columns;
    const limit = rows.length;
    const keysAt = order[0] * limit;
    const endsAt = order[2] * limit;
    let { row, count } = this;
    for (; row < size; row++) {
      const offset = keys[row] - leading[0];
      // The first and the last term may have more quads in the leaves beside it.
      if (offset <= 0 || offset >= starts.length - 1 || starts[offset + 1] - starts[offset] > Math.min(MAX_SCANNED_ROWS, limit - count)) {
        break;
      }
      const end = typeof ends === 'number' ? ends : ends[row];
      for (let at = starts[offset]; at < starts[offset + 1]; at++) {
        if (predicates[at] === predicate && (end === NONE || others[at] === end) && (graph === NONE || graphs[at] === graph)) {
          rows[count] = row;
          ids[keysAt + count] = keys[row];
          ids[PREDICATE * limit + count] = predicate;
          ids[endsAt + count] = others[at];
          ids[GRAPH * limit + count] = graphs[at];
          count++;
        }
      }
    }
    this.row = row;
    this.count = count;
  }

  private setRange(row: number): boolean {
    const { pattern, lookups } = this;
    for (let position = 0; position < 4; position++) {
      const ids = lookups.positions[position];
      pattern[position] = typeof ids === 'number' ? ids : ids[row];
    }
    return this.range.set(pattern, lookups.skipsDefaultGraph);
  }

  /** Finds the start of the range. Returns false if its block is missing. */
  private open(): boolean {
    const { table, key, length } = this.range;
    // Terms that are near on Earth are near in number, so the leaf of the pattern before often serves.
    const leading = table === this.leafTable ? this.leaf!.columns[0] : undefined;
    const isInLeaf = leading && key[0] > leading[0] && key[0] < leading[leading.length - 1];
    const leaf = isInLeaf ? this.leaf : table.leafWithKey(key, length, false, this.loader);
    if (!leaf) {
      return false;
    }
    this.leaf = leaf;
    this.leafTable = table;
    this.first = leaf.start + leaf.seek(key, length, false);
    this.position = this.first;
    this.isOpen = true;
    return true;
  }

  /** Tells the loader what the patterns that follow will lack. */
  private lookAhead(): void {
    const { range, loader } = this;
    for (let row = this.row + 1; row < this.lookups.size && !loader.isFull; row++) {
      if (this.setRange(row)) {
        range.table.leafWithKey(range.key, range.length, false, loader);
      }
    }
  }

  /** Reads on until the batch is full or the leaf ends. Returns true if the range ends first. */
  private readLeaf({ columns, start, size }: Block): boolean {
    const { rows, ids, range: { key, length, order } } = this;
    const limit = rows.length;
    const graphs = this.lookups.skipsDefaultGraph ? columns[order.indexOf(GRAPH)] : undefined;
    let { count } = this;
    let at = this.position - start;
    let hasEnded = false;
    for (; at < size && count < limit && !hasEnded; at++) {
      let column = 0;
      while (column < 4 && (key[column] === NONE || key[column] === columns[column][at])) {
        column++;
      }
      hasEnded = column < length;
      if (column === 4 && graphs?.[at] !== DEFAULT_GRAPH) {
        rows[count] = this.row;
        for (let i = 0; i < 4; i++) {
          ids[order[i] * limit + count] = columns[i][at];
        }
        count++;
      }
    }
    this.count = count;
    this.position = start + at;
    return hasEnded;
  }
}

import { IntList } from './IntList';

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9E_37_79_B1);
  return product ^ (product >>> 15);
}

/** Numbers the different combinations that rows have in some columns of integers, from 0 and in the order that they come in. */
export class KeySet {
  public size = 0;
  /** For each column, its value in each combination. */
  private readonly keys: IntList[];
  /** Open addressing. A slot holds a combination's number plus one. */
  private slots = new Int32Array(16);

  public constructor(width: number) {
    this.keys = Array.from({ length: width }, () => new IntList());
  }

  /** The value of one column in each combination. */
  public column(index: number): Int32Array {
    return this.keys[index].toArray();
  }

  /** The number of each row's combination, or −1 if it was never added. */
  public find(columns: readonly Int32Array[], size: number): Int32Array {
    const numbers = new Int32Array(size);
    for (let row = 0; row < size; row++) {
      numbers[row] = this.slots[this.slotOf(columns, row)] - 1;
    }
    return numbers;
  }

  /** The number of each row's combination. */
  public add(columns: readonly Int32Array[], size: number): Int32Array {
    const numbers = new Int32Array(size);
    for (let row = 0; row < size; row++) {
      const slot = this.slotOf(columns, row);
      numbers[row] = this.slots[slot] === 0 ? this.insert(columns, row, slot) : this.slots[slot] - 1;
    }
    return numbers;
  }

  /** Adds the rows, and gives the first row of each combination that is new. */
  public addNew(columns: readonly Int32Array[], size: number): Int32Array {
    const rows = new Int32Array(size);
    let count = 0;
    for (let row = 0; row < size; row++) {
      const slot = this.slotOf(columns, row);
      if (this.slots[slot] === 0) {
        this.insert(columns, row, slot);
        rows[count++] = row;
      }
    }
    return rows.subarray(0, count);
  }

  private insert(columns: readonly Int32Array[], row: number, slot: number): number {
    for (let i = 0; i < columns.length; i++) {
      this.keys[i].push(columns[i][row]);
    }
    this.size++;
    this.slots[slot] = this.size;
    if (2 * this.size > this.slots.length) {
      const known = this.keys.map(list => list.values);
      this.slots = new Int32Array(4 * this.slots.length);
      for (let key = 0; key < this.size; key++) {
        this.slots[this.slotOf(known, key)] = key + 1;
      }
    }
    return this.size - 1;
  }

  private slotOf(columns: readonly Int32Array[], row: number): number {
    const last = columns.length - 1;
    return last === 0 || last === 1 ? this.slotOfPair(columns[0][row], columns[last][row], last) : this.slotOfRow(columns, row);
  }

  /** For one column or two, as nearly all keys have. With one, both values are the same. */
  private slotOfPair(first: number, second: number, last: number): number {
    const { slots } = this;
    const firsts = this.keys[0].values;
    const seconds = this.keys[last].values;
    const mask = slots.length - 1;
    let slot = mix(mix(0, first), second) & mask;
    for (let key = slots[slot] - 1; key >= 0 && (firsts[key] !== first || seconds[key] !== second); key = slots[slot] - 1) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private slotOfRow(columns: readonly Int32Array[], row: number): number {
    const { slots, keys } = this;
    const width = columns.length;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = mix(hash, columns[i][row]);
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const key = slots[slot] - 1;
      let same = 0;
      while (key >= 0 && same < width && keys[same].values[key] === columns[same][row]) {
        same++;
      }
      if (key < 0 || same === width) {
        return slot;
      }
    }
  }
}

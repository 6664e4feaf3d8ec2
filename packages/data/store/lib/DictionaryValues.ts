import type * as RDF from '@rdfjs/types';
import type { Dictionary } from './Dictionary';
import { isPartOfObjectColumn } from './PropertyColumns';
import { createValues, declaredKindOf, hasNumber, Kind, readValue, type Values } from './values';

const byDictionary = new WeakMap<Dictionary, DictionaryValues>();

/** The kinds and numbers of a dictionary's terms, each read once. */
export class DictionaryValues {
  /** By term number. A term that has not been read has the kind of an unbound value. */
  private known = createValues(0);
  private readonly declaredKinds = new Map<RDF.Term, Kind>();
  /** By the buffer of a column of objects: its values in the same order, with the kind of an unbound value where not yet read. */
  private readonly columns = new WeakMap<ArrayBufferLike, Values>();

  private constructor(private readonly dictionary: Dictionary) {}

  public static of(dictionary: Dictionary): DictionaryValues {
    if (!byDictionary.has(dictionary)) {
      byDictionary.set(dictionary, new DictionaryValues(dictionary));
    }
    return byDictionary.get(dictionary)!;
  }

  public read(ids: Int32Array): Values {
    if (!isPartOfObjectColumn(ids)) {
      return this.gather(ids, createValues(ids.length));
    }
    const column = this.columns.get(ids.buffer) ?? createValues(ids.buffer.byteLength / ids.BYTES_PER_ELEMENT);
    this.columns.set(ids.buffer, column);
    const start = ids.byteOffset / ids.BYTES_PER_ELEMENT;
    const values = { kinds: column.kinds.subarray(start, start + ids.length), numbers: column.numbers.subarray(start, start + ids.length) };
    return values.kinds.indexOf(Kind.Unbound) < 0 ? values : this.gather(ids, values);
  }

  private gather(ids: Int32Array, values: Values): Values {
    this.makeRoom();
    const { kinds: knownKinds, numbers: knownNumbers } = this.known;
    const { kinds, numbers } = values;
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      if (id <= 0) {
        continue;
      }
      if (knownKinds[id] === Kind.Unbound) {
        this.parse(id);
      }
      kinds[i] = knownKinds[id];
      numbers[i] = knownNumbers[id];
    }
    return values;
  }

  private makeRoom(): void {
    const { limit } = this.dictionary;
    if (this.known.kinds.length < limit) {
      const larger = createValues(limit + (limit >> 3));
      larger.kinds.set(this.known.kinds);
      larger.numbers.set(this.known.numbers);
      this.known = larger;
    }
  }

  private parse(id: number): void {
    const sample = this.dictionary.sampleOf(id);
    const declared = this.declaredKinds.get(sample) ?? declaredKindOf(sample);
    if (sample.termType === 'Literal') {
      this.declaredKinds.set(sample, declared);
    }
    if (hasNumber(declared)) {
      readValue(declared, this.dictionary.textOf(id), this.known, id);
    } else {
      this.known.kinds[id] = declared;
    }
  }
}

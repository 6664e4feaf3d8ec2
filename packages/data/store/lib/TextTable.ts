import { KeptTexts } from './KeptTexts';
import { MAX_PACKED_BYTES, PackedTexts } from './PackedTexts';
import { charCodeAt } from './textKey';

const PAGE_WORDS = 2 ** 20;
const FIRST_PAGE_WORDS = 256;
/** For each entry: its page, its first word there, its length in bytes, and its tag. */
const FIELDS = 4;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
let scratch = new Int32Array(1024);
let scratchBytes = new Uint8Array(scratch.buffer);

/** From this length on, a call that copies bytes is quicker than a loop. */
const LONG_BYTES = 96;
/** Below this length, a loop is quicker than a call to the encoder. */
const SHORT_TEXT = 32;
const NO_BYTES = new Uint8Array();

export type BytesReader<T> = (bytes: Uint8Array, start: number, end: number) => T;

function scratchFor(length: number): Uint8Array {
  if (length + 4 > scratchBytes.length) {
    scratch = new Int32Array((length >> 2) + 2);
    scratchBytes = new Uint8Array(scratch.buffer);
  }
  return scratchBytes;
}

function padWord(target: Uint8Array, length: number): number {
  target[length] = target[length + 1] = target[length + 2] = 0;
  return length;
}

/** Writes the text into the scratch words, with zeros up to the end of the last, and gives its length in bytes. */
function encode(text: string): number {
  const { length } = text;
  const target = scratchFor(3 * length);
  if (length < SHORT_TEXT) {
    let bits = 0;
    for (let i = 0; i < length; i++) {
      const code = charCodeAt.call(text, i);
      target[i] = code;
      bits |= code;
    }
    if (bits < 128) {
      return padWord(target, length);
    }
  }
  return padWord(target, encoder.encodeInto(text, target).written);
}

/** As {@link encode}, for a text that is a prefix and a range of bytes. */
function copyToScratch(prefix: Uint8Array, bytes: Uint8Array, start: number, end: number): number {
  const offset = prefix.length;
  const target = scratchFor(offset + end - start);
  if (offset > 0) {
    target.set(prefix);
  }
  if (end - start >= LONG_BYTES) {
    target.set(bytes.subarray(start, end), offset);
  } else {
    for (let i = start; i < end; i++) {
      target[offset + i - start] = bytes[i];
    }
  }
  return padWord(target, offset + end - start);
}

/** Results may be held for long, so this holds on to no more than it needs. */
function textReader(wanted: Int32Array, kept: KeptTexts, texts: PackedTexts | undefined): (row: number) => string {
  return row => kept.at(wanted[row]) ?? texts!.at(row);
}

/**
 * Numbers texts from 0, each with a tag that is part of its identity. They are kept as UTF-8 outside the JavaScript heap:
 * as strings in a Map, the garbage collector alone would spend longer on them than a parser takes to read them.
 */
export class TextTable {
  public size = 0;
  public byteLength = 0;
  private readonly pages: Int32Array[] = [new Int32Array(FIRST_PAGE_WORDS)];
  private readonly pageBytes = [new Uint8Array(this.pages[0].buffer)];
  private usedWords = 0;
  private entries = new Int32Array(16 * FIELDS);
  /** Open addressing, in pairs: an entry's number plus one, and its hash. */
  private slots = new Int32Array(64);
  private hash = 0;
  private readonly kept = new KeptTexts();

  /** −1 for a text that is not there. */
  public find(text: string, tag: number): number {
    return this.slots[this.slotOf(encode(text), tag)] - 1;
  }

  public add(text: string, tag: number): number {
    return this.addScratch(encode(text), tag);
  }

  public addBytes(tag: number, bytes: Uint8Array, start: number, end: number, prefix: Uint8Array = NO_BYTES): number {
    return this.addScratch(copyToScratch(prefix, bytes, start, end), tag);
  }

  public withBytes<T>(entry: number, use: BytesReader<T>): T {
    const start = 4 * this.entries[FIELDS * entry + 1];
    return use(this.pageBytes[this.entries[FIELDS * entry]], start, start + this.lengthOf(entry));
  }

  public tagOf(entry: number): number {
    return this.entries[FIELDS * entry + 3];
  }

  /** In bytes. */
  public lengthOf(entry: number): number {
    return this.entries[FIELDS * entry + 2];
  }

  public textOf(entry: number): string {
    const bytes = this.pageBytes[this.entries[FIELDS * entry]];
    const start = 4 * this.entries[FIELDS * entry + 1];
    const end = start + this.entries[FIELDS * entry + 2];
    // A call to the decoder costs more than spelling out a number.
    let text = '';
    for (let i = start; end - start <= 12 && i < end && bytes[i] < 128; i++) {
      text += String.fromCharCode(bytes[i]);
    }
    return text.length === end - start ? text : decoder.decode(bytes.subarray(start, end));
  }

  /** The short texts among many entries, and their tags. A long text, and an entry of 0 or less, is left out and has the tag 0. */
  public pack(wanted: Int32Array): { textAt: (row: number) => string; tags: Int32Array } {
    const { entries, kept } = this;
    const tags = new Int32Array(wanted.length);
    const rowsToKeep: number[] = [];
    const otherRows: number[] = [];
    for (let row = 0; row < wanted.length; row++) {
      const entry = wanted[row];
      if (entry > 0 && entries[FIELDS * entry + 2] <= MAX_PACKED_BYTES) {
        tags[row] = entries[FIELDS * entry + 3];
        if (kept.at(entry) === undefined) {
          (kept.wants(entry) ? rowsToKeep : otherRows).push(row);
        }
      }
    }
    // These are decoded apart, as a text that is kept holds on to its whole block.
    const textsToKeep = this.decode(wanted, rowsToKeep);
    rowsToKeep.forEach(row => kept.keep(wanted[row], textsToKeep!.at(row)));
    return { textAt: textReader(wanted, kept, this.decode(wanted, otherRows)), tags };
  }

  /** Returns undefined for no rows. */
  private decode(wanted: Int32Array, rows: readonly number[]): PackedTexts | undefined {
    if (rows.length === 0) {
      return undefined;
    }
    const { entries, pages } = this;
    const texts = new PackedTexts(wanted.length);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const at = FIELDS * wanted[row];
      if (i > 0 && rows[i - 1] === row - 1 && wanted[row] === wanted[row - 1]) {
        texts.repeat(row);
      } else {
        texts.set(row, pages[entries[at]], entries[at + 1], entries[at + 2]);
      }
    }
    texts.finish();
    return texts;
  }

  private addScratch(length: number, tag: number): number {
    const slot = this.slotOf(length, tag);
    if (this.slots[slot] !== 0) {
      return this.slots[slot] - 1;
    }
    this.append(length, tag);
    this.slots[slot] = ++this.size;
    this.slots[slot + 1] = this.hash;
    if (3 * this.size > this.slots.length) {
      this.spread();
    }
    return this.size - 1;
  }

  /** Where the text in the scratch words is, or belongs. */
  private slotOf(length: number, tag: number): number {
    const { slots, entries } = this;
    const words = scratch;
    const count = (length + 3) >> 2;
    let hash = tag;
    for (let i = 0; i < count; i++) {
      hash = Math.imul(hash ^ words[i], 0x9E_37_79_B1);
      hash ^= hash >>> 15;
    }
    this.hash = hash;
    for (let slot = (hash << 1) & (slots.length - 1); ; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === 0) {
        return slot;
      }
      const at = FIELDS * (slots[slot] - 1);
      if (slots[slot + 1] === hash && entries[at + 2] === length && entries[at + 3] === tag) {
        const page = this.pages[entries[at]];
        let same = 0;
        for (const start = entries[at + 1]; same < count && page[start + same] === words[same];) {
          same++;
        }
        if (same === count) {
          return slot;
        }
      }
    }
  }

  private append(length: number, tag: number): void {
    const count = (length + 3) >> 2;
    let page = this.pages[this.pages.length - 1];
    if (this.usedWords + count > page.length) {
      page = new Int32Array(Math.max(count, Math.min(4 * page.length, PAGE_WORDS)));
      this.pages.push(page);
      this.pageBytes.push(new Uint8Array(page.buffer));
      this.usedWords = 0;
    }
    const words = scratch;
    const { usedWords } = this;
    for (let i = 0; i < count; i++) {
      page[usedWords + i] = words[i];
    }
    const at = FIELDS * this.size;
    if (at === this.entries.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[at] = this.pages.length - 1;
    this.entries[at + 1] = this.usedWords;
    this.entries[at + 2] = length;
    this.entries[at + 3] = tag;
    this.usedWords += count;
    this.byteLength += length;
  }

  private spread(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] !== 0) {
        let slot = (old[from + 1] << 1) & (slots.length - 1);
        while (slots[slot] !== 0) {
          slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
    this.slots = slots;
  }
}

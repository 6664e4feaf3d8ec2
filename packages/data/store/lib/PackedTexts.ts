/** Texts are cut from a block as strings that keep it alive, so it is small. */
const BLOCK_WORDS = 1024;
export const MAX_PACKED_BYTES = 256;
const HIGH_BITS = 0x80_80_80_80;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const block = new Int32Array(BLOCK_WORDS + MAX_PACKED_BYTES / 4);
const blockBytes = new Uint8Array(block.buffer);

function countHighBits(word: number): number {
  return Math.imul((word & HIGH_BITS) >>> 7, 0x01_01_01_01) >>> 24;
}

/** How many more bytes than UTF-16 units some words of UTF-8 have: one for each continuation, less one for each start of four bytes. */
function surplusBytes(words: Int32Array, start: number, end: number): number {
  let surplus = 0;
  for (let i = start; i < end; i++) {
    const word = words[i];
    surplus += countHighBits(word & ~(word << 1)) - countHighBits(word & (word << 1) & (word << 2) & (word << 3));
  }
  return surplus;
}

/** Short texts, decoded many at a time, since a call to the decoder costs more than a text does. One list is filled at a time. */
export class PackedTexts {
  private readonly blocks: string[] = [];
  /** For each row: its block, and where it starts and ends there. */
  private readonly places: Int32Array;
  private usedWords = 0;
  private usedUnits = 0;

  public constructor(size: number) {
    this.places = new Int32Array(3 * size);
  }

  /** @param length In bytes. The text is valid UTF-8, with zeros up to the end of its last word. */
  public set(row: number, words: Int32Array, start: number, length: number): void {
    const { places, usedWords, usedUnits } = this;
    const count = (length + 3) >> 2;
    let bits = 0;
    for (let i = 0; i < count; i++) {
      const word = words[start + i];
      block[usedWords + i] = word;
      bits |= word;
    }
    const surplus = (bits & HIGH_BITS) === 0 ? 0 : surplusBytes(words, start, start + count);
    places[3 * row] = this.blocks.length;
    places[3 * row + 1] = usedUnits;
    places[3 * row + 2] = usedUnits + length - surplus;
    this.usedWords = usedWords + count;
    this.usedUnits = usedUnits + 4 * count - surplus;
    if (this.usedWords >= BLOCK_WORDS) {
      this.endBlock();
    }
  }

  /** Gives a row the text of the one before. */
  public repeat(row: number): void {
    const { places } = this;
    for (let at = 3 * row; at < 3 * row + 3; at++) {
      places[at] = places[at - 3];
    }
  }

  /** Must be called after the last text is set. */
  public endBlock(): void {
    this.blocks.push(this.usedWords === 0 ? '' : decoder.decode(blockBytes.subarray(0, 4 * this.usedWords)));
    this.usedWords = 0;
    this.usedUnits = 0;
  }

  public at(row: number): string {
    const { places } = this;
    return this.blocks[places[3 * row]].slice(places[3 * row + 1], places[3 * row + 2]);
  }
}

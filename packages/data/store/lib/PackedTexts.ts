/** Texts are cut from a block as strings that keep it alive, so it is small. */
const BLOCK_WORDS = 1024;
export const MAX_PACKED_BYTES = 256;
const HIGH_BITS = 0x80_80_80_80;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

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

/** Some texts that are waiting to be decoded. */
class Block {
  public readonly words = new Int32Array(BLOCK_WORDS + MAX_PACKED_BYTES / 4);
  public usedWords = 0;
  public usedUnits = 0;
  /** Its place among the blocks of the list that is being filled. */
  public index = 0;
}

// One letter beyond Latin-1 would make all texts of a block twice as large, and slower to search and to compare.
const asciiBlock = new Block();
const otherBlock = new Block();

/** Short texts, decoded many at a time, since a call to the decoder costs more than a text does. One list is filled at a time. */
export class PackedTexts {
  private readonly blocks: string[] = [];
  /** For each row: its block, and where it starts and ends there. */
  private readonly places: Int32Array;

  public constructor(size: number) {
    this.places = new Int32Array(3 * size);
    this.open(asciiBlock);
    this.open(otherBlock);
  }

  /** @param length In bytes. The text is valid UTF-8, with zeros up to the end of its last word. */
  public set(row: number, words: Int32Array, start: number, length: number): void {
    const count = (length + 3) >> 2;
    const isAscii = (copyWords(words, start, count, asciiBlock) & HIGH_BITS) === 0;
    const block = isAscii ? asciiBlock : otherBlock;
    let surplus = 0;
    if (!isAscii) {
      copyWords(words, start, count, otherBlock);
      surplus = surplusBytes(words, start, start + count);
    }
    const { places } = this;
    places[3 * row] = block.index;
    places[3 * row + 1] = block.usedUnits;
    places[3 * row + 2] = block.usedUnits + length - surplus;
    block.usedWords += count;
    block.usedUnits += 4 * count - surplus;
    if (block.usedWords >= BLOCK_WORDS) {
      this.decode(block);
      this.open(block);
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
  public finish(): void {
    this.decode(asciiBlock);
    this.decode(otherBlock);
  }

  public at(row: number): string {
    const { places } = this;
    return this.blocks[places[3 * row]].slice(places[3 * row + 1], places[3 * row + 2]);
  }

  private open(block: Block): void {
    block.usedWords = 0;
    block.usedUnits = 0;
    block.index = this.blocks.length;
    this.blocks.push('');
  }

  private decode({ words, usedWords, index }: Block): void {
    if (usedWords > 0) {
      this.blocks[index] = decoder.decode(new Uint8Array(words.buffer, 0, 4 * usedWords));
    }
  }
}

/** Writes some words after the used ones of a block, and returns all their bits together. */
function copyWords(source: Int32Array, start: number, count: number, { words, usedWords }: Block): number {
  let bits = 0;
  for (let i = 0; i < count; i++) {
    const word = source[start + i];
    words[usedWords + i] = word;
    bits |= word;
  }
  return bits;
}

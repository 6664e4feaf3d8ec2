const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Together these keep it to about 30 MB for texts of the usual length. */
const MAX_PAGES = 256;
const MAX_CHARACTERS = 12_000_000;

/** The strings of entries that are read again and again. One that is read only once is not kept, so that a long export leaves nothing behind. */
export class KeptTexts {
  /** By entry: its text, or null if it has been read once. */
  private readonly pages: ((string | null | undefined)[] | undefined)[] = [];
  private pagesLeft = MAX_PAGES;
  private charactersLeft = MAX_CHARACTERS;

  public at(entry: number): string | undefined {
    const page = entry >> PAGE_BITS;
    return page < this.pages.length ? this.pages[page]?.[entry & (PAGE_SIZE - 1)] ?? undefined : undefined;
  }

  /** Notes that an entry has been read, and says whether its text is to be kept now. */
  public wants(entry: number): boolean {
    const page = this.charactersLeft > 0 ? this.pageOf(entry) : undefined;
    if (!page) {
      return false;
    }
    const slot = entry & (PAGE_SIZE - 1);
    const wasRead = page[slot] === null;
    page[slot] ??= null;
    return wasRead;
  }

  public keep(entry: number, text: string): void {
    if (this.at(entry) === undefined) {
      this.pageOf(entry)![entry & (PAGE_SIZE - 1)] = text;
      this.charactersLeft -= text.length;
    }
  }

  private pageOf(entry: number): (string | null | undefined)[] | undefined {
    const index = entry >> PAGE_BITS;
    while (this.pages.length <= index) {
      this.pages.push(undefined);
    }
    if (!this.pages[index] && this.pagesLeft > 0) {
      this.pagesLeft--;
      this.pages[index] = new Array<undefined>(PAGE_SIZE).fill(undefined);
    }
    return this.pages[index];
  }
}

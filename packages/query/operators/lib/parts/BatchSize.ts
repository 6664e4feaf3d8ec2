export const SMALL_BATCH_SIZE = 16;
export const MAX_BATCH_SIZE = 4096;

/** Batches start small, so that a LIMIT is reached with little work, and grow as long as they come out full. */
export class BatchSize {
  public constructor(private size = SMALL_BATCH_SIZE) {}

  /** A batch need not be smaller than the one that it is made from. */
  public limit(inputSize = 0): number {
    return Math.min(MAX_BATCH_SIZE, Math.max(this.size, inputSize));
  }

  public note(emitted: number): void {
    if (emitted >= this.size) {
      this.size = Math.min(4 * emitted, MAX_BATCH_SIZE);
    }
  }
}

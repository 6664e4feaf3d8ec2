import { AsyncIterator } from 'asynciterator';

const UNWANTED = new Error('The results of the query are no longer wanted.');

/** Some results, which are made one at a time as they are read. */
export interface ResultBatch<T> {
  readonly size: number;
  readonly at: (index: number) => T;
}

/** Batches of results as a Comunica stream. Nothing runs before the first read. */
export class ResultStream<T> extends AsyncIterator<T> {
  private current?: ResultBatch<T>;
  private index = 0;
  private isFetching = false;

  /** @param stop Stops the work behind the batches. It is called when the stream ends, fails or is no longer wanted. */
  public constructor(private readonly batches: AsyncGenerator<ResultBatch<T>>, private readonly stop: (reason: Error) => void) {
    super();
    this.readable = true;
  }

  public override read(): T | null {
    if (this.current && this.index < this.current.size && !this.done) {
      return this.current.at(this.index++);
    }
    this.readable = false;
    if (!this.isFetching && !this.closed) {
      this.isFetching = true;
      this.batches.next().then(next => this.receive(next), (error: Error) => this.destroy(error));
    }
    return null;
  }

  /** Emitting each result as an event would take a fifth of the time of a query with many rows. */
  public override toArray(options?: { limit?: number }): Promise<T[]> {
    if (options || this.done || this.listenerCount('data') > 0) {
      return super.toArray(options);
    }
    return new Promise((resolve, reject) => {
      const results: T[] = [];
      this.on('readable', () => this.readInto(results)).on('error', reject).on('end', () => resolve(results));
      this.readInto(results);
    });
  }

  protected override _end(destroy?: boolean): void {
    this.stop(UNWANTED);
    this.batches.return(undefined).catch(() => undefined);
    super._end(destroy);
  }

  private readInto(results: T[]): void {
    for (let result = this.read(); result !== null; result = this.read()) {
      results.push(result);
    }
  }

  private receive(next: IteratorResult<ResultBatch<T>>): void {
    this.isFetching = false;
    if (next.done) {
      this.close();
    } else {
      this.current = next.value;
      this.index = 0;
      this.readable = true;
    }
  }
}

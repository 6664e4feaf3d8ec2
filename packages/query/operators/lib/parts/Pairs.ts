import { IntList } from '@comunica-sparql-geo/query-expressions';
import { BatchSize } from './BatchSize';

/** Collects rows of an input, each with a number that it is paired with, until they are enough for a batch. */
export class Pairs {
  private readonly rows = new IntList();
  private readonly partners = new IntList();
  private limit: number;

  public constructor(private readonly batchSize = new BatchSize()) {
    this.limit = batchSize.limit();
  }

  public get isFull(): boolean {
    return this.rows.length >= this.limit;
  }

  /** Drops what a run that was not finished has left. */
  public start(inputSize: number): void {
    this.rows.length = 0;
    this.partners.length = 0;
    this.limit = this.batchSize.limit(inputSize);
  }

  public add(row: number, partner: number): void {
    this.rows.push(row);
    this.partners.push(partner);
  }

  /** Adds a row with as many partners, from an index on, as the batch has room for. Returns the index of the first that is left. */
  public addSome(row: number, partners: Int32Array, start: number): number {
    const { length } = this.rows;
    const end = Math.min(partners.length, start + this.limit - length);
    this.partners.pushAll(end - start === partners.length ? partners : partners.subarray(start, end));
    this.rows.growTo(this.partners.length);
    this.rows.values.fill(row, length, this.rows.length);
    return end;
  }

  public take(): { rows: Int32Array; partners: Int32Array } {
    const { length } = this.rows;
    const taken = { rows: this.rows.values.slice(0, length), partners: this.partners.values.slice(0, length) };
    this.batchSize.note(taken.rows.length);
    this.start(this.limit);
    return taken;
  }
}

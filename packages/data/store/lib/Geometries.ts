import { CRS84, definedSystemCount, type Geometry, GeometryError, isFlatPoint, PlainWktScanner } from '@comunica-sparql-geo/geometry-literal';
import { readGeometry, WKT_LITERAL } from '@comunica-sparql-geo/geosparql-functions';
import type { Dictionary } from './Dictionary';
import { OBJECT } from './Ordering';
import type { Pacer } from './Pacer';
import { PlainBoxes } from './PlainBoxes';
import type { Segment } from './Segment';
import { TermIndex } from './TermIndex';

const byDictionary = new WeakMap<Dictionary, Geometries>();
const scanner = new PlainWktScanner();
const scanPlain = scanner.scan.bind(scanner);
const scanPlainPoint = scanner.scanPoint.bind(scanner);
const readPlainPoint = scanner.readPoint.bind(scanner);
/** Reading the clock takes about as long as scanning a point, so it is read once for this many bytes. */
const BYTES_PER_CHECK = 1024;
/** A longer literal is hardly a point, and may take long to read. */
const MAX_POINT_BYTES = 256;

/** The geometries of a dictionary's terms, each read once when it is first asked for, and the spatial indexes over them. */
export class Geometries {
  private readonly systemCount = definedSystemCount();
  private readonly outcomes: (Geometry | GeometryError | undefined)[][] = [];
  private readonly indexes = new WeakMap<Segment, Map<number, TermIndex>>();
  /** Saves comparing the text of a datatype for each term. */
  private wktSample?: object;
  /** By term: its x and y, or NaN if it is no point. Both are 0 until it is read, so the origin is read each time. */
  private points = new Float64Array(0);

  private constructor(private readonly dictionary: Dictionary) {}

  /** The same object, until a newly registered system changes what literals mean. */
  public static of(dictionary: Dictionary): Geometries {
    let geometries = byDictionary.get(dictionary);
    if (geometries?.systemCount !== definedSystemCount()) {
      geometries = new Geometries(dictionary);
      byDictionary.set(dictionary, geometries);
    }
    return geometries;
  }

  /** Returns undefined for a term that has not been read yet. */
  public known(id: number): Geometry | GeometryError | undefined {
    return this.outcomes[id >> 12]?.[id & 4095];
  }

  public read(id: number): Geometry | GeometryError {
    // In pages, since one array with wide gaps would turn into a slow hash table.
    const page = this.outcomes[id >> 12] ??= new Array<undefined>(4096).fill(undefined);
    return page[id & 4095] ??= this.parse(id);
  }

  /** See `StoreReader.pointsOf`. A plain point takes 16 bytes here, where its geometry would take 400. */
  public pointsOf(ids: Int32Array): Float64Array {
    const points = this.pointsWithRoom();
    const coordinates = new Float64Array(2 * ids.length);
    for (let i = 0; i < ids.length; i++) {
      const id = Math.max(ids[i], 0);
      if (points[2 * id] === 0 && points[2 * id + 1] === 0) {
        this.readPoint(id);
      }
      coordinates[2 * i] = points[2 * id];
      coordinates[2 * i + 1] = points[2 * id + 1];
    }
    return coordinates;
  }

  public isIndexed(segment: Segment, predicate: number): boolean {
    return this.indexes.get(segment)?.has(predicate) ?? false;
  }

  /** Over the objects of a predicate, in all graphs. Built on first use. */
  public async indexOf(segment: Segment, predicate: number, pacer: Pacer): Promise<TermIndex> {
    const byPredicate = this.indexes.get(segment) ?? new Map<number, TermIndex>();
    this.indexes.set(segment, byPredicate);
    if (!byPredicate.has(predicate)) {
      const ids = segment.distinct(OBJECT, predicate);
      const boxes = await this.findBoxes(ids, pacer);
      // Another query may have built it during a pause.
      byPredicate.set(predicate, byPredicate.get(predicate) ?? new TermIndex(ids, id => this.read(id), id => boxes.extentOf(id)));
    }
    return byPredicate.get(predicate)!;
  }

  /** Finds the box of each plain WKT literal, and reads every other term. */
  private async findBoxes(ids: Int32Array, pacer: Pacer): Promise<PlainBoxes> {
    const boxes = new PlainBoxes(ids);
    for (let next = 0; next < ids.length;) {
      if (pacer.isDue) {
        await pacer.pause();
      }
      next = this.findSomeBoxes(ids, next, boxes);
    }
    return boxes;
  }

  /** Returns the index of the first term that is left. */
  private findSomeBoxes(ids: Int32Array, start: number, boxes: PlainBoxes): number {
    let next = start;
    for (let bytes = 0; next < ids.length && bytes < BYTES_PER_CHECK;) {
      const id = ids[next++];
      if (!this.isWkt(id) || !this.dictionary.withBytes(id, scanPlain)) {
        this.read(id);
        break;
      }
      boxes.set(id, scanner.bounds);
      bytes += this.dictionary.lengthOf(id);
    }
    return next;
  }

  private pointsWithRoom(): Float64Array {
    const { limit } = this.dictionary;
    if (this.points.length < 2 * limit) {
      const larger = new Float64Array(2 * (limit + (limit >> 3)));
      larger.set(this.points);
      this.points = larger;
    }
    return this.points;
  }

  private readPoint(id: number): void {
    const { dictionary, points } = this;
    if (this.isWkt(id) && dictionary.withBytes(id, scanPlainPoint)) {
      points[2 * id] = scanner.bounds[0];
      points[2 * id + 1] = scanner.bounds[1];
      return;
    }
    const outcome = id > 0 && dictionary.lengthOf(id) <= MAX_POINT_BYTES ? this.read(id) : undefined;
    const isPoint = isFlatPoint(outcome, CRS84);
    points[2 * id] = isPoint ? outcome.box.minX : NaN;
    points[2 * id + 1] = isPoint ? outcome.box.minY : NaN;
  }

  private isWkt(id: number): boolean {
    const sample = this.dictionary.sampleOf(id);
    if (sample !== this.wktSample && sample.termType === 'Literal' && sample.datatype.value === WKT_LITERAL) {
      this.wktSample = sample;
    }
    return sample === this.wktSample;
  }

  private parse(id: number): Geometry | GeometryError {
    const point = this.isWkt(id) ? this.dictionary.withBytes(id, readPlainPoint) : undefined;
    return point ?? GeometryError.catch(() => readGeometry(this.dictionary.termOf(id)));
  }
}

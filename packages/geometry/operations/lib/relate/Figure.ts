import { type Box, boxesMeet, type Geometry } from '@comunica-sparql-geo/geometry-literal';
import { type Spot, Vertex } from '../exact/Spot';
import { Linework } from '../linework/Linework';
import { GriddedArea } from './GriddedArea';
import { isEndOfLine, locatePoint, locateStep } from './locate';
import { locateAtCorner } from './locateAtCorner';
import { BOUNDARY, EXTERIOR, type Location, OUTSIDE, type Step, type StepLocation } from './Location';
import { type Survey, survey } from './survey';
import { tracesOf } from './traces';

const figures = new WeakMap<Geometry, Figure>();

/** A geometry prepared for relations: the set of points that it covers, with its indexes built on demand. */
export class Figure {
  public readonly box: Box;
  public readonly linework: Linework;
  /** That of its highest part once repaired, or −1 where it is empty. */
  public readonly dimension: number;
  private completedSurvey?: Survey;
  private countedEnds?: number;
  private area?: GriddedArea | null;
  private isBoxTight?: boolean;

  private constructor(geometry: Geometry) {
    this.box = geometry.box;
    this.linework = new Linework(tracesOf(geometry));
    this.dimension = this.linework.paths
      .reduce((highest, path) => Math.max(highest, path.ring ? 2 : Number(this.linework.hasLength(path.start))), -1);
  }

  /** The same figure for as long as the geometry lives. */
  public static of(geometry: Geometry): Figure {
    let figure = figures.get(geometry);
    if (!figure) {
      figure = new Figure(geometry);
      figures.set(geometry, figure);
    }
    return figure;
  }

  public get survey(): Survey {
    this.completedSurvey ??= survey(this.linework);
    return this.completedSurvey;
  }

  /** The dimension of its boundary, or −1 if none, when so many of its boundary points are left out. */
  public boundaryDimension(without = 0): number {
    if (this.dimension !== 1) {
      return this.dimension === 2 ? 1 : -1;
    }
    this.countedEnds ??= new Set(this.survey.points
      .filter(({ location }) => location === BOUNDARY)
      .map(({ spot }) => `${spot.minX} ${spot.minY}`)).size;
    return this.countedEnds > without ? 0 : -1;
  }

  /** Whether it reaches each side of its box. A spike counts for the box of a polygon, but is no part of its area. */
  public get fillsBox(): boolean {
    const { box, linework: { x, y } } = this;
    const hasVertex = (vertex: number): boolean => vertex >= 0 && this.locatePoint(new Vertex(x[vertex], y[vertex])) !== EXTERIOR;
    this.isBoxTight ??= [x.indexOf(box.minX), x.indexOf(box.maxX), y.indexOf(box.minY), y.indexOf(box.maxY)].every(hasVertex);
    return this.isBoxTight;
  }

  /** Whether a vertex lies in the interior of the area. Nothing where it is on a ring, or the figure has lines or points too. */
  public containsInArea(x: number, y: number): boolean | undefined {
    const { linework, box } = this;
    if (!(x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY)) {
      return undefined;
    }
    if (this.area === undefined) {
      this.area = this.dimension === 2 && linework.paths.every(path => path.ring) ? new GriddedArea(linework, box) : null;
    }
    return this.area?.contains(x, y);
  }

  /** @param segment One that is known to hold the spot, which opens the fast path. */
  public locatePoint(spot: Spot, segment?: number): Location {
    const along = this.alongPlainPath(segment);
    if (along && !isEndOfLine(this.linework, segment!, spot)) {
      return along.on;
    }
    return boxesMeet(spot, this.box) ? locatePoint(this.linework, spot) : EXTERIOR;
  }

  /** @param segment One that is known to hold the step's spot, which opens the fast path. */
  public locateStep(step: Step, segment?: number): StepLocation {
    const along = this.alongPlainPath(segment);
    if (along) {
      return locateAtCorner(this.linework, segment!, along, step);
    }
    return boxesMeet(step.from, this.box) ? locateStep(this.linework, step) : OUTSIDE;
  }

  private alongPlainPath(segment: number | undefined): StepLocation | undefined {
    return segment === undefined ? undefined : this.survey.plainPaths.get(this.linework.pathOf(segment));
  }
}

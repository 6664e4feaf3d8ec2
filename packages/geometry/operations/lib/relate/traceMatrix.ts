import type { Spot } from '../exact/Spot';
import { visitContacts } from '../linework/contacts';
import type { Figure } from './Figure';
import { Matrix, type Pattern } from './Matrix';
import { stepAlong } from './survey';

export interface TraceOptions {
  /** Stop as soon as it is certain whether one of these matches. The matrix is then good for nothing else. */
  readonly patterns?: readonly Pattern[];
  /** Cast a ray at every contact, even where a corner would do. */
  readonly withoutFastPath?: boolean;
}

/**
 * The DE-9IM matrix of any two figures, exactly.
 *
 * Cut at every contact, the segments of both figures fall into pieces that each lie in one cell of the matrix, as does the
 * plane to their left and right. So it is enough to locate the contacts and the first step of each piece, and the pieces
 * themselves are never built. Nothing is rounded, and no input is too degenerate.
 */
export function traceMatrix(a: Figure, b: Figure, { patterns, withoutFastPath }: TraceOptions = {}): Matrix {
  const matrix = new Matrix(patterns);
  addSurvey(matrix, a, b, true);
  addSurvey(matrix, b, a, false);

  const addContact = (spot: Spot, s: number, t: number): boolean => {
    const hintA = withoutFastPath ? undefined : s;
    const hintB = withoutFastPath ? undefined : t;
    const addStep = ({ linework }: Figure, segment: number): void => {
      if (linework.hasLength(segment)) {
        const step = stepAlong(linework, segment, spot);
        matrix.addStep(a.locateStep(step, hintA), b.locateStep(step, hintB));
      }
    };
    matrix.add(a.locatePoint(spot, hintA), b.locatePoint(spot, hintB), 0);
    addStep(a, s);
    addStep(b, t);
    return matrix.isSettled;
  };

  // The surveys already hold a figure's contacts with itself.
  if (!matrix.isSettled && a !== b) {
    visitContacts(a.linework, b.linework, addContact);
  }
  return matrix;
}

/** Adds the pieces that begin where a figure alone has a reason to be cut. */
function addSurvey(matrix: Matrix, figure: Figure, other: Figure, isFirst: boolean): void {
  const { points, steps } = figure.survey;
  for (let i = 0; i < points.length && !matrix.isSettled; i++) {
    const { spot, location } = points[i];
    const inOther = other.locatePoint(spot);
    matrix.add(isFirst ? location : inOther, isFirst ? inOther : location, 0);
  }
  for (let i = 0; i < steps.length && !matrix.isSettled; i++) {
    const { step, location } = steps[i];
    const inOther = other.locateStep(step);
    matrix.addStep(isFirst ? location : inOther, isFirst ? inOther : location);
  }
}

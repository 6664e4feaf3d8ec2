// A distance is often converted or rounded before it is sorted by. The least of such keys still belongs to the nearest row.
import { type Expression, XSD } from '@comunica-sparql-geo/query-plan';
import { type Definitions, numberOf, resolve } from './definitions';

const MONOTONE_FUNCTIONS = new Set(['round', 'floor', 'ceil', `${XSD}integer`, `${XSD}decimal`, `${XSD}double`]);

/** A key as some steps applied to an inner value. None of them gives less for more. */
export interface MonotoneKey {
  readonly inner: Expression;
  /** The same steps, applied to another value. Missing where there are none. */
  readonly applyTo?: (value: Expression) => Expression;
}

/** The place of the argument that a call grows with, if its other argument is a constant. */
function growingArgumentOf(name: string, args: readonly Expression[]): number | undefined {
  if (MONOTONE_FUNCTIONS.has(name)) {
    return 0;
  }
  if (!['+', '-', '*', '/'].includes(name)) {
    return undefined;
  }
  const isScaling = name === '*' || name === '/';
  const places = name === '+' || name === '*' ? [0, 1] : [0];
  return places.find((place) => {
    const constant = numberOf(args[1 - place]);
    return Number.isFinite(constant) && (constant > 0 || !isScaling);
  });
}

export function monotoneKeyOf(key: Expression, definitions: Definitions): MonotoneKey {
  const expression = resolve(key, definitions);
  const place = expression.type === 'call' && !expression.isUserFunction ? growingArgumentOf(expression.name, expression.args) : undefined;
  if (expression.type !== 'call' || place === undefined) {
    return { inner: expression };
  }
  const { inner, applyTo } = monotoneKeyOf(expression.args[place], definitions);
  return { inner, applyTo: value => ({ ...expression, args: expression.args.with(place, applyTo?.(value) ?? value) }) };
}

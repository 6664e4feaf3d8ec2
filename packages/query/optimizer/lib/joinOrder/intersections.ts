// An overlay often keeps the pairs whose intersection has some size. Those pairs meet, so an index can find them.
import { NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import { call, type Call, type Expression, type SpatialCall, spatialCallOf } from '@comunica-sparql-geo/query-plan';
import { type Definitions, numberOf, resolve } from './definitions';

const { geof } = NAMESPACES;
const SIZES = new Set(['area', 'metricArea', 'length', 'metricLength', 'perimeter', 'metricPerimeter'].map(name => geof + name));
/** For each operator, the arguments that leave no positive result if they are zero. */
const FACTORS = new Map([['*', [0, 1]], ['/', [0]], ['round', [0]]]);

function builtInCallOf(expression: Expression, definitions: Definitions): Call | undefined {
  const resolved = resolve(expression, definitions);
  return resolved.type === 'call' && !resolved.isUserFunction ? resolved : undefined;
}

/** What holds if a geometry is not empty. */
function meetingsIn(geometry: Expression, definitions: Definitions): SpatialCall[] {
  const overlay = builtInCallOf(geometry, definitions);
  const meeting = overlay?.name === `${geof}intersection` ? spatialCallOf(call(`${geof}sfIntersects`, ...overlay.args)) : undefined;
  return meeting ? [meeting] : [];
}

/** What holds if a number is not zero. */
function meetingsBehind(size: Expression, definitions: Definitions): SpatialCall[] {
  const { name = '', args = [] } = builtInCallOf(size, definitions) ?? {};
  return SIZES.has(name) ? meetingsIn(args[0], definitions) : (FACTORS.get(name) ?? []).flatMap(i => meetingsBehind(args[i], definitions));
}

/** The calls of `sfIntersects` that are true where a condition has the expected value. */
export function meetingsOf({ name, args, isUserFunction }: Call, definitions: Definitions, expected: boolean): SpatialCall[] {
  if (name === `${geof}isEmpty`) {
    return expected || isUserFunction ? [] : meetingsIn(args[0], definitions);
  }
  if (!expected || !/^[<>]=?$/.test(name)) {
    return [];
  }
  const [lesser, greater] = name.startsWith('<') ? args : args.toReversed();
  const least = numberOf(resolve(lesser, definitions));
  return least > 0 || (least === 0 && !name.endsWith('=')) ? meetingsBehind(greater, definitions) : [];
}

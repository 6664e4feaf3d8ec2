// Orders the input of an ORDER BY with a LIMIT, or of a MIN or MAX, so that an index finds the few rows that matter.
import {
  type Aggregate,
  certainlyBound,
  type Expression,
  type FirstRows,
  type Group,
  isVolatile,
  type OrderBy,
  type Plan,
  variable,
  variablesOfExpression,
} from '@comunica-sparql-geo/query-plan';
import { OBJECT } from '@comunica-sparql-geo/spatial-store';
import { after, type InputEstimate, mayBeBound, type OrderedPlan, type Orderer } from './Estimate';
import { nearestJoinOf, type NearestRequest } from './nearestJoin';
import { nearestOptionalOf } from './nearestOptional';
import { orderSteps } from './orderSteps';
import { soleOriginOf } from './origins';
import { type Step, stepsOf } from './Step';

/** The rows that an index gives in order are looked up at random, and more of them than are wanted. */
const COST_FACTOR_OF_ORDER = 2;

interface Request extends NearestRequest {
  readonly isDescending: boolean;
}

/** Whether an aggregate has the same result however often each value comes. */
function ignoresRepeats({ name, args, isDistinct, isWildcard }: Aggregate): boolean {
  return (isDistinct || ['min', 'max', 'sample'].includes(name)) && !isWildcard && !args.some(isVolatile);
}

/** For a MIN or MAX. The rows that it needs must also have each value that the other aggregates read, so those are keys too. */
function requestOfExtreme(extreme: Aggregate, { aggregates, keys, inputs }: Group): Request {
  const bound = certainlyBound(inputs[0]);
  // Any of the rows that are found will do for a sample.
  const isSample = ({ name, args: [arg] }: Aggregate): boolean => name === 'sample' && arg.type === 'variable' && bound.has(arg.name);
  const others = aggregates.filter(other => other !== extreme && !isSample(other));
  const groupKeys = [...keys, ...others.flatMap(({ args }) => args).flatMap(arg => [...variablesOfExpression(arg)])];
  // An error leaves an aggregate unbound, but an unbound variable is passed over.
  const [key] = extreme.args;
  const operands = Array.from(variablesOfExpression(key), variable);
  return { count: 1, key, isDescending: extreme.name === 'max', groupKeys, keepsErrors: key.type !== 'variable', operands };
}

function requestsOf(plan: OrderBy | Group): Request[] {
  if (plan.type === 'order-by') {
    const [{ expression, isDescending }] = plan.keys;
    return plan.first?.count ? [{ ...plan.first, key: expression, isDescending, groupKeys: [], keepsErrors: true }] : [];
  }
  const extremes = plan.aggregates.every(ignoresRepeats) ? plan.aggregates.filter(({ name }) => name === 'min' || name === 'max') : [];
  return extremes.map(extreme => requestOfExtreme(extreme, plan));
}

/** At least those rows of the node's input that its result depends on. */
export function orderForFirstRows(plan: OrderBy | Group, input: InputEstimate, orderer: Orderer): OrderedPlan {
  const all = orderer.order(plan.inputs[0], input);
  for (const request of requestsOf(plan)) {
    const steps = stepsOf(plan.inputs[0], input.joined);
    const nearest = request.isDescending ? undefined : nearestJoinOf(request, steps, input, orderer);
    const optional = request.isDescending || nearest ? undefined : nearestOptionalOf(request, steps, input, orderer);
    const inOrder = request.groupKeys.length === 0 ? valueOrderOf(request, all.fanout, steps, input, orderer) : undefined;
    const quicker = nearest ?? [optional, inOrder].find(other => other && other.cost < all.cost);
    if (quicker) {
      return quicker;
    }
  }
  return all;
}

/** @param size How many rows the steps are expected to have. */
function valueOrderOf(
  { key, isDescending, count, distinctBy }: FirstRows & { key: Expression; isDescending: boolean },
  size: number,
  steps: readonly Step[],
  input: InputEstimate,
  orderer: Orderer,
): OrderedPlan | undefined {
  const origin = key.type === 'variable' && !mayBeBound(input, key.name) ? soleOriginOf(steps, key.name) : undefined;
  const statistics = origin && orderer.statistics.get(origin);
  if (key.type !== 'variable' || !origin || !statistics?.domain()) {
    return undefined;
  }
  const bound = new Set([key.name]);
  const values = statistics.distinctAt(OBJECT) * Math.min(1, count / size);
  const body = orderSteps(steps, after(input, values, bound, bound), orderer);
  const plan: Plan = { type: 'value-order', inputs: [body.plan], variable: key.name, property: origin.predicate, isDescending, count, distinctBy };
  return { plan, fanout: Math.min(count, size), cost: COST_FACTOR_OF_ORDER * body.cost };
}

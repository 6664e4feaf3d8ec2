// Orders the input of an ORDER BY with a LIMIT, or of a MIN or MAX, so that an index finds the few rows that matter.
import {
  type Aggregate,
  certainlyBound,
  type Expression,
  type FirstRows,
  type Group,
  type OrderBy,
  type Plan,
} from '@comunica-sparql-geo/query-plan';
import { OBJECT } from '@comunica-sparql-geo/spatial-store';
import { after, type InputEstimate, mayBeBound, type OrderedPlan, type Orderer } from './Estimate';
import { nearestJoinOf, type NearestRequest } from './nearestJoin';
import { orderSteps } from './orderSteps';
import { originsOf } from './origins';
import { type Step, stepsOf } from './Step';

/** The rows that an index gives in order are looked up at random, and more of them than are wanted. */
const COST_FACTOR_OF_ORDER = 2;

interface Request extends NearestRequest {
  readonly isDescending: boolean;
}

function requestOf(plan: OrderBy | Group): Request | undefined {
  if (plan.type === 'order-by') {
    const [{ expression, isDescending }] = plan.keys;
    return plan.first?.count ? { ...plan.first, key: expression, isDescending, groupKeys: [], keepsErrors: true } : undefined;
  }
  // Any of the rows that are found will do for a sample.
  const bound = certainlyBound(plan.inputs[0]);
  const isSample = ({ name, args: [arg] }: Aggregate): boolean => name === 'sample' && arg.type === 'variable' && bound.has(arg.name);
  const [aggregate, ...others] = plan.aggregates.filter(each => !isSample(each));
  if (others.length > 0 || (aggregate?.name !== 'min' && aggregate?.name !== 'max')) {
    return undefined;
  }
  // An error leaves an aggregate unbound, but an unbound variable is passed over.
  const [key] = aggregate.args;
  return { count: 1, key, isDescending: aggregate.name === 'max', groupKeys: plan.keys, keepsErrors: key.type !== 'variable' };
}

/** At least those rows of the node's input that its result depends on. */
export function orderForFirstRows(plan: OrderBy | Group, input: InputEstimate, orderer: Orderer): OrderedPlan {
  const all = orderer.order(plan.inputs[0], input);
  const request = requestOf(plan);
  if (!request) {
    return all;
  }
  const steps = stepsOf(plan.inputs[0], input.joined);
  const nearest = request.isDescending ? undefined : nearestJoinOf(request, steps, input, orderer);
  const inOrder = request.groupKeys.length === 0 ? valueOrderOf(request, all.fanout, steps, input, orderer) : undefined;
  return nearest ?? (inOrder && inOrder.cost < all.cost ? inOrder : all);
}

/** @param size How many rows the steps are expected to have. */
function valueOrderOf(
  { key, isDescending, count, distinctBy }: FirstRows & { key: Expression; isDescending: boolean },
  size: number,
  steps: readonly Step[],
  input: InputEstimate,
  orderer: Orderer,
): OrderedPlan | undefined {
  const [origin, ...others] = (key.type === 'variable' && !mayBeBound(input, key.name) ? originsOf(steps, key.name) : undefined) ?? [];
  const statistics = origin && others.length === 0 ? orderer.statistics.get(origin) : undefined;
  if (key.type !== 'variable' || !statistics?.domain()) {
    return undefined;
  }
  const bound = new Set([key.name]);
  const values = statistics.distinctAt(OBJECT) * Math.min(1, count / size);
  const body = orderSteps(steps, after(input, values, bound, bound), orderer);
  const plan: Plan = { type: 'value-order', inputs: [body.plan], variable: key.name, property: origin.predicate, isDescending, count, distinctBy };
  return { plan, fanout: Math.min(count, size), cost: COST_FACTOR_OF_ORDER * body.cost };
}

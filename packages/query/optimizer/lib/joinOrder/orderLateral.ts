// Orders the inputs of a lateral join and of a top-k. Where the top rows are the nearest, an index finds them.
import { type Lateral, literalEndsOf, type TopK, variable } from '@comunica-sparql-geo/query-plan';
import { numberOf } from './definitions';
import { type InputEstimate, type OrderedPlan, type Orderer, substituting } from './Estimate';
import { nearestJoinOf } from './nearestJoin';
import { stepsOf } from './Step';

/** How many rows are taken to be wanted, where each row of the join has its own count. */
const USUAL_COUNT = 2;

export function orderLateral(plan: Lateral, input: InputEstimate, orderer: Orderer): OrderedPlan {
  const body = orderer.order(plan.inputs[0], substituting(input, literalEndsOf(plan)));
  return { ...body, plan: { ...plan, inputs: [body.plan] } };
}

export function orderTopK(plan: TopK, input: InputEstimate, orderer: Orderer): OrderedPlan {
  const { inputs: [rows], distinctBy, maxDistance } = plan;
  const countOfRow = plan.count.type === 'constant' ? undefined : plan.count;
  const count = countOfRow ? USUAL_COUNT : numberOf(plan.count);
  const request = { key: variable(plan.key), count, countOfRow, distinctBy, maxDistance, groupKeys: [], keepsErrors: false, isLateral: true };
  const nearest = maxDistance !== undefined && count > 0 ? nearestJoinOf(request, stepsOf(rows, input.joined), input, orderer) : undefined;
  const body = nearest ?? orderer.order(rows, input);
  return { plan: { ...plan, inputs: [body.plan] }, fanout: count < 0 ? body.fanout : Math.min(count, body.fanout), cost: body.cost };
}

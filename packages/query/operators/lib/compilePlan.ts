// Makes the operator of each node.
import { type Plan, toRemote } from '@comunica-sparql-geo/query-plan';
import type { Execution, Operator } from './Operator';
import { distinct } from './operators/distinct';
import { extend } from './operators/extend';
import { filter } from './operators/filter';
import { graph } from './operators/graph';
import { group } from './operators/group';
import { hashJoin } from './operators/hashJoin';
import { join } from './operators/join';
import { keyedJoin } from './operators/keyedJoin';
import { lateral } from './operators/lateral';
import { leftJoin } from './operators/leftJoin';
import { flaggedRightOf, minus } from './operators/minus';
import { nearest } from './operators/nearest';
import { orderBy } from './operators/orderBy';
import { path } from './operators/path';
import { project } from './operators/project';
import { remote } from './operators/remote';
import { scan } from './operators/scan';
import { silent } from './operators/silent';
import { slice } from './operators/slice';
import { spatialIndex } from './operators/spatialIndex';
import { spatialJoin } from './operators/spatialJoin';
import { topK } from './operators/topK';
import { union } from './operators/union';
import { valueJoin } from './operators/valueJoin';
import { valueOrder } from './operators/valueOrder';
import { valueRange } from './operators/valueRange';
import { values } from './operators/values';

export function compilePlan(plan: Plan, execution: Execution): Operator {
  return paced(operatorOf(plan, execution), execution);
}

function operatorOf(plan: Plan, execution: Execution): Operator {
  const input = (index = 0): Operator => compilePlan(plan.inputs[index], execution);
  // A remote leaf is a hash join in itself.
  const joined = (other: Plan, isLookup: boolean | undefined): Operator =>
    compilePlan(isLookup || other.type === 'remote' ? other : { type: 'hash-join', inputs: [other] }, execution);

  switch (plan.type) {
    case 'scan': return plan.source.kind === 'store' ? scan(plan, execution) : remote(toRemote(plan, plan.source)!, execution);
    case 'remote': return remote(plan, execution);
    case 'values': return values(plan, execution);
    case 'path': return path(plan, input(0), input(1), execution.compileExists(plan.inputs[1]), execution);
    case 'join': return join(plan.inputs.map((other, i) => joined(other, plan.isLookup || i === 0)));
    case 'left-join': {
      const right = joined(plan.inputs[1], plan.isLookup);
      return leftJoin(input(), plan.condition ? filter(plan.condition, right, execution) : right);
    }
    case 'minus': return minus(plan, input(), joined(flaggedRightOf(plan), plan.isLookup), execution);
    case 'union': return union(plan.inputs.map((_, i) => input(i)));
    case 'filter': return filter(plan.condition, input(), execution);
    case 'extend': return extend(plan, input(), execution);
    case 'graph': return graph(plan, input(0), input(1), execution);
    case 'silent': return silent(input(), execution);
    case 'project': return project(plan, input());
    case 'distinct': return distinct(plan, input(), execution);
    case 'group': return group(plan, input(), execution);
    case 'order-by': return orderBy(plan, input(), execution);
    case 'slice': return slice(plan, input());
    case 'lateral': return lateral(plan, input(), execution);
    case 'top-k': return topK(plan, input(), execution);
    case 'hash-join': return plan.keys ? keyedJoin(plan, plan.keys, input(), execution) : hashJoin(plan.inputs[0], input(), execution);
    case 'spatial-index': return spatialIndex(plan, execution);
    case 'spatial-join': return spatialJoin(plan, input(), execution);
    case 'nearest': return nearest(plan, input(0), input(1), execution);
    case 'value-range': return valueRange(plan, execution);
    case 'value-join': return valueJoin(plan, execution);
    case 'value-order': return valueOrder(plan, input(), execution);
  }
}

/** Between any two operators, the event loop may get a turn, and rows that are no longer wanted and empty batches are dropped. */
function paced(operator: Operator, { pacer }: Execution): Operator {
  return async function* (input) {
    for await (const batch of operator(input)) {
      if (pacer.isDue) {
        await pacer.pause();
      }
      const wanted = batch.tags.size > 0 ? batch.withoutDoneRows() : batch;
      if (wanted.size > 0) {
        yield wanted;
      }
    }
  };
}

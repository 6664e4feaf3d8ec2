// The last rule. It chooses the order of every join, its method, and the indexes, by estimated cost.
import {
  certainlyBound,
  differenceOf,
  graphVariables,
  hasVolatileExpression,
  isSubset,
  type LeftJoin,
  literalEndsOf,
  mapExpressions,
  mentionedVariables,
  overlaps,
  type Path,
  type Plan,
  possiblyBound,
  toRemote,
  type Union,
  unionOf,
  unsafeForLookup,
  type Variable,
  variablesOfTerms,
  variablesRead,
} from '@comunica-sparql-geo/query-plan';
import type * as RDF from '@rdfjs/types';
import type { RuleContext } from '../Rule';
import { type ScanStatistics, scanStatisticsOf } from '../Statistics';
import { after, type InputEstimate, mayBeBound, NO_INPUT, type OrderedPlan, type Orderer, parametersOnly, substituting } from './Estimate';
import { orderForFirstRows } from './firstRows';
import { knownGroupKeys } from './groupKeys';
import { KnownOrders } from './KnownOrders';
import { estimateHashJoin, estimateRemote, estimateScan } from './leafEstimates';
import { orderLateral, orderTopK } from './orderLateral';
import { orderSteps } from './orderSteps';
import { hasSteps, stepsOf, stepsOfOptional } from './Step';
import { orderExpression } from './stepMoves';

/** These need all rows of their input before they give one, or must be evaluated just once. */
const BLOCKING = new Set(['group', 'order-by', 'slice', 'silent']);
/** Branches that each look up at most about one thing are mostly alternatives, of which one matches. */
const FANOUT_OF_ALTERNATIVES = 1.2;
const ROWS_PER_GROUP = 4;
/** A repeated path is taken to reach this many times what one step does. */
const STEPS_PER_PATH = 8;

const estimatedRows = new WeakMap<Plan, number>();

export async function orderJoins(plan: Plan, { statistics, freshName }: RuleContext): Promise<Plan> {
  const ordered = new JoinOrderer(await scanStatisticsOf(plan, statistics), freshName).order(plan, NO_INPUT);
  estimatedRows.set(ordered.plan, ordered.fanout);
  return ordered.plan;
}

/** For a plan that {@link orderJoins} has given. Of any other, nothing is known. */
export function estimatedRowsOf(plan: Plan): number {
  return Math.ceil(estimatedRows.get(plan) ?? Infinity);
}

class JoinOrderer implements Orderer {
  private readonly orders = new KnownOrders();
  private readonly optionalOrders = new KnownOrders();

  public constructor(public readonly statistics: ScanStatistics, public readonly freshName: (stem: string) => Variable) {}

  public order(plan: Plan, input: InputEstimate): OrderedPlan {
    if (plan.inputs.length === 0) {
      return this.orderLeaf(plan, input);
    }
    return this.orders.of(plan, mentionedVariables(plan), input, () =>
      needsHashJoin(plan, input) ? this.orderAlone(plan, input) : this.orderNode(plan, input));
  }

  /** The condition sees the left side's variables on purpose, so it is ordered with the right side, where an index can serve it. */
  public orderOptional(plan: LeftJoin, input: InputEstimate): OrderedPlan {
    return this.optionalOrders.of(plan, variablesRead(plan), input, () => orderSteps(stepsOfOptional(plan, input), input, this));
  }

  private orderLeaf(plan: Plan, input: InputEstimate): OrderedPlan {
    if (plan.type === 'scan' && plan.source.kind === 'store') {
      const { fanout, cost } = estimateScan(plan, this.statistics.get(plan)!, input);
      return { plan, fanout, cost };
    }
    if (plan.type === 'scan' || plan.type === 'remote') {
      return { plan, ...estimateRemote(plan.type === 'scan' ? toRemote(plan, plan.source)! : plan, input) };
    }
    return { plan, ...estimateHashJoin(plan, { fanout: plan.type === 'values' ? plan.rows.length : 1, cost: 0 }, input) };
  }

  private orderAlone(plan: Plan, input: InputEstimate): OrderedPlan {
    const alone = this.order(plan, parametersOnly(input));
    const whole: OrderedPlan = { plan: { type: 'hash-join', inputs: [alone.plan] }, ...estimateHashJoin(plan, alone, input) };
    const keys = knownGroupKeys(plan, input);
    if (keys.length === 0) {
      return whole;
    }
    const known = new Set(keys);
    const groups = this.orderGroups(plan, after(NO_INPUT, input.rows, known, known));
    const { cost } = estimateHashJoin(plan, groups, input);
    return cost < whole.cost ? { ...whole, plan: { type: 'hash-join', inputs: [groups.plan], keys }, cost } : whole;
  }

  /** For a grouping, or a node above one, that is given values of its keys. */
  private orderGroups(plan: Plan, keys: InputEstimate): OrderedPlan {
    if (plan.type === 'group') {
      return this.orderInPlace({ ...plan, isLookup: true }, keys);
    }
    const body = this.orderGroups(plan.inputs[0]!, keys);
    // The join gives its rows in the order of the other side.
    return plan.type === 'order-by' ? body : this.orderAbove(plan, body, keys);
  }

  private orderNode(plan: Plan, input: InputEstimate): OrderedPlan {
    if (hasSteps(plan)) {
      return orderSteps(stepsOf(plan, input.joined), input, this);
    }
    switch (plan.type) {
      case 'union': return this.orderUnion(plan, input);
      case 'path': return this.orderPath(plan, input);
      case 'lateral': return orderLateral(plan, input, this);
      case 'top-k': return orderTopK(plan, input, this);
      case 'graph': {
        const graphs = this.order(plan.inputs[0], input);
        const name = variablesOfTerms([plan.name]);
        const body = this.order(plan.inputs[1], substituting(after(input, graphs.fanout, name, name), name));
        return { plan: { ...plan, inputs: [graphs.plan, body.plan] }, fanout: graphs.fanout * body.fanout, cost: graphs.cost + body.cost };
      }
      case 'distinct': {
        const body = this.order(plan.inputs[0], substituting(input, literalEndsOf(plan)));
        const isCheck = isSubset(possiblyBound(plan), input.certainlyBound);
        const cost = body.cost + input.rows * (1 + body.fanout);
        const fanout = isCheck ? Math.min(body.fanout, 1) : body.fanout;
        return { plan: { ...plan, inputs: [body.plan] }, fanout, cost, rank: isCheck ? body.rank : undefined };
      }
      default: return this.orderInPlace(plan, input);
    }
  }

  /** For a node that stays where it is, above its first input. */
  private orderInPlace(plan: Plan, input: InputEstimate): OrderedPlan {
    const body = plan.type === 'order-by' || plan.type === 'group' ? orderForFirstRows(plan, input, this) : this.order(plan.inputs[0]!, input);
    return this.orderAbove(plan, body, input);
  }

  /** @param body The order of the node's first input. */
  private orderAbove(plan: Plan, body: OrderedPlan, input: InputEstimate): OrderedPlan {
    const [first, ...others] = plan.inputs;
    const inputs = [body.plan, ...others.map(other => this.order(other, parametersOnly(input)).plan)];
    const rows = after(input, body.fanout, certainlyBound(first), unionOf(...plan.inputs.map(possiblyBound)));
    const ordered = mapExpressions({ ...plan, inputs } as Plan, expression => orderExpression(expression, rows, this).expression);
    return { plan: ordered, fanout: fanoutOf(plan, body.fanout), cost: body.cost, rank: plan.type === 'project' ? body.rank : undefined };
  }

  private orderUnion(plan: Union, input: InputEstimate): OrderedPlan {
    const branches = plan.inputs.map(branch => this.order(branch, input));
    const total = branches.reduce((sum, { fanout }) => sum + fanout, 0);
    const ranks = branches.flatMap(({ rank }) => rank ?? []);
    return {
      plan: { ...plan, inputs: branches.map(branch => branch.plan) },
      fanout: branches.every(({ fanout }) => fanout <= FANOUT_OF_ALTERNATIVES) ? Math.min(total, FANOUT_OF_ALTERNATIVES) : total,
      cost: branches.reduce((sum, { cost }) => sum + cost, 0),
      rank: ranks.length > 0 && isSubset(possiblyBound(plan), input.certainlyBound) ? Math.max(...ranks) : undefined,
    };
  }

  /** It is followed from the end that is known. */
  private orderPath(given: Path, input: InputEstimate): OrderedPlan {
    const isKnown = (term: RDF.Term): boolean => term.termType !== 'Variable' || input.certainlyBound.has(term.value);
    const isReversed = !isKnown(given.start) && isKnown(given.end);
    const plan = isReversed ? { ...given, start: given.end, end: given.start, from: given.to, to: given.from, algebra: undefined } : given;
    const graph = variablesOfTerms([plan.graph]);
    const inGraph = { ...NO_INPUT, certainlyBound: graph, parameters: graph, isAlone: false };
    const starts = this.order(plan.inputs[1], substituting(inGraph, new Set([plan.node])));
    const from = new Set([plan.from]);
    const startCount = isKnown(plan.start) ? 1 : starts.fanout;
    const step = this.order(plan.inputs[0], substituting(after(inGraph, input.rows * startCount, from, from), from));
    const steps = plan.modifier === '?' ? 1 : STEPS_PER_PATH;
    const reached = Number(plan.modifier !== '+') + steps * step.fanout;
    return {
      plan: { ...plan, inputs: [step.plan, starts.plan] },
      fanout: isKnown(plan.end) ? Math.min(1, reached) : startCount * reached,
      cost: steps * step.cost + (isKnown(plan.start) ? 0 : starts.cost),
    };
  }
}

function needsHashJoin(plan: Plan, input: InputEstimate): boolean {
  if (input.isAlone) {
    return false;
  }
  const isConnected = [...differenceOf(mentionedVariables(plan), graphVariables(plan))].some(variable => mayBeBound(input, variable));
  return overlaps(unsafeForLookup(plan), input.joined) || BLOCKING.has(plan.type) || hasVolatileExpression(plan) || (!isConnected && input.rows > 1);
}

function fanoutOf(plan: Plan, rows: number): number {
  if (plan.type === 'group') {
    return plan.keys.length === 0 ? 1 : Math.max(1, rows / ROWS_PER_GROUP);
  }
  return plan.type === 'slice' ? Math.min(Math.max(0, rows - plan.offset), plan.limit) : rows;
}

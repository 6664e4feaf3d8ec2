import type { Plan, VariableSet } from '@comunica-sparql-geo/query-plan';
import type { InputEstimate, OrderedPlan } from './Estimate';

/** A nested plan is asked about again and again, so its order is kept for each kind of input. */
export class KnownOrders {
  private readonly known = new Map<Plan, Map<string, { ordered: OrderedPlan; rows: number }>>();

  /** @param variables Those that the order depends on. */
  public of(plan: Plan, variables: VariableSet, input: InputEstimate, order: () => OrderedPlan): OrderedPlan {
    const byInput = this.known.get(plan) ?? new Map<string, { ordered: OrderedPlan; rows: number }>();
    this.known.set(plan, byInput);
    const key = keyOf(variables, input);
    if (!byInput.has(key)) {
      byInput.set(key, { ordered: order(), rows: input.rows });
    }
    const { ordered, rows } = byInput.get(key)!;
    return { plan: ordered.plan, fanout: ordered.fanout, cost: ordered.cost * input.rows / rows, rank: ordered.rank };
  }
}

function keyOf(variables: VariableSet, input: InputEstimate): string {
  let key = `${input.isAlone} ${Math.round(Math.log10(input.rows + 1))} `;
  for (const variable of variables) {
    key += 4 * Number(input.certainlyBound.has(variable)) + 2 * Number(input.joined.has(variable)) + Number(input.parameters.has(variable));
  }
  return key;
}

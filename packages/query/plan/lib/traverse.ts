// Walks over plans and expressions, and makes changed copies of them. What does not change stays the same object.
import type { Exists, Expression, Plan, SpatialPredicate } from './Plan';

function mapAll<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  let changed: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i]);
    if (item !== items[i]) {
      changed ??= [...items];
      changed[i] = item;
    }
  }
  return changed ?? items;
}

export function mapInputs<T extends Plan>(plan: T, change: (input: Plan) => Plan): T {
  const inputs = mapAll(plan.inputs, change);
  return inputs === plan.inputs ? plan : { ...plan, inputs };
}

export function expressionsOfPredicate({ probes }: SpatialPredicate): Expression[] {
  return probes.flatMap(({ geometry, within }) => {
    const unit = within && 'type' in within.unit ? [within.unit] : [];
    return within ? [geometry, within.limit, ...unit] : [geometry];
  });
}

/** Those of the node itself, and not of its inputs. */
export function expressionsOf(plan: Plan): readonly Expression[] {
  switch (plan.type) {
    case 'filter':
    case 'left-join': return plan.condition ? [plan.condition] : [];
    case 'extend': return [plan.expression];
    case 'group': return plan.aggregates.flatMap(({ args }) => args);
    case 'order-by': return plan.keys.map(({ expression }) => expression);
    case 'top-k': return [plan.count];
    case 'value-join': return [...plan.lowerBounds, ...plan.upperBounds];
    case 'spatial-index':
    case 'spatial-join': return expressionsOfPredicate(plan.predicate);
    default: return [];
  }
}

export function mapExpressions(plan: Plan, change: (expression: Expression) => Expression): Plan {
  const given = expressionsOf(plan);
  const changed = mapAll(given, change);
  if (changed === given) {
    return plan;
  }
  const next = (expression: Expression): Expression => changed[given.indexOf(expression)];
  switch (plan.type) {
    case 'filter':
    case 'left-join': return { ...plan, condition: next(plan.condition!) };
    case 'extend': return { ...plan, expression: next(plan.expression) };
    case 'group': return { ...plan, aggregates: plan.aggregates.map(aggregate => ({ ...aggregate, args: aggregate.args.map(next) })) };
    case 'order-by': return { ...plan, keys: plan.keys.map(key => ({ ...key, expression: next(key.expression) })) };
    default: return plan;
  }
}

/** Changes the arguments of each call before the call. It does not enter the plan of an EXISTS. */
export function transformExpression(expression: Expression, change: (part: Expression) => Expression): Expression {
  if (expression.type !== 'call') {
    return change(expression);
  }
  const args = mapAll(expression.args, arg => transformExpression(arg, change));
  return change(args === expression.args ? expression : { ...expression, args });
}

/** The expression and all its arguments, at any depth. */
export function partsOf(expression: Expression): Expression[] {
  return expression.type === 'call' ? [expression, ...expression.args.flatMap(partsOf)] : [expression];
}

export function existsIn(expression: Expression): Exists[] {
  if (expression.type === 'call') {
    return expression.args.flatMap(existsIn);
  }
  return expression.type === 'exists' ? [expression] : [];
}

/** Its inputs, and then the plan of each EXISTS in its expressions. */
export function childrenOf(plan: Plan): readonly Plan[] {
  const expressions = expressionsOf(plan);
  return expressions.length === 0 ? plan.inputs : [...plan.inputs, ...expressions.flatMap(existsIn).map(exists => exists.plan)];
}

/** The node and all below it. */
export function nodesOf(plan: Plan, nodes: Plan[] = []): Plan[] {
  nodes.push(plan);
  for (const child of childrenOf(plan)) {
    nodesOf(child, nodes);
  }
  return nodes;
}

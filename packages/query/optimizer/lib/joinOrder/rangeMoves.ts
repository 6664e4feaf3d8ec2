// A comparison with a constant, or a test of how a text starts, can find its variable's values in the value index of their property.
import type { Expression, Plan, Variable } from '@comunica-sparql-geo/query-plan';
import { createValues, type Domain, domainOf, OBJECT, readTermValue, slackOf, textKeyOf } from '@comunica-sparql-geo/spatial-store';
import { mayBeBound } from './Estimate';
import { lookupJoin, type Move, type Position } from './Move';
import { soleOriginOf } from './origins';

/** Above this share of the values, a scan in the store's own order is quicker. */
const MAX_SHARE = 0.25;

/** It includes its ends. */
export interface Range {
  readonly variable: Variable;
  /** The domains in which it holds. */
  readonly domains: readonly Domain[];
  readonly min: number;
  readonly max: number;
}

/** The text that all matches of a regular expression start with. It may be shorter than it could be. */
function prefixOfPattern(pattern: string): string {
  const [, prefix = ''] = /^\^([\p{L}\d ]*)(?![*?{])/u.exec(pattern) ?? [];
  return pattern.includes('|') ? '' : prefix;
}

function prefixRangeOf(condition: Expression): Range | undefined {
  if (condition.type !== 'call' || (condition.name !== 'strstarts' && condition.name !== 'regex') || condition.args.length !== 2) {
    return undefined;
  }
  const [text, start] = condition.args;
  const tested = text.type === 'call' && text.name === 'str' ? text.args[0] : text;
  if (tested.type !== 'variable' || start.type !== 'constant') {
    return undefined;
  }
  const prefix = condition.name === 'regex' ? prefixOfPattern(start.term.value) : start.term.value;
  return { variable: tested.name, domains: ['string', 'languageString'], min: textKeyOf(prefix), max: textKeyOf(prefix, 0xFF) };
}

/** `STR(?name) = "Berlin"` is the usual way to find a name in whatever language. */
function textRangeOf(condition: Expression): Range | undefined {
  if (condition.type !== 'call' || condition.name !== '=') {
    return undefined;
  }
  const [text, other] = condition.args[0].type === 'constant' ? condition.args.toReversed() : condition.args;
  const tested = text.type === 'call' && text.name === 'str' ? text.args[0] : undefined;
  if (tested?.type !== 'variable' || other.type !== 'constant') {
    return undefined;
  }
  const key = textKeyOf(other.term.value);
  return { variable: tested.name, domains: ['string', 'languageString'], min: key, max: key };
}

function rangeOf(condition: Expression): Range | undefined {
  if (condition.type !== 'call' || !['<', '<=', '>', '>=', '='].includes(condition.name)) {
    return undefined;
  }
  const isReversed = condition.args[0].type === 'constant';
  const [tested, bound] = isReversed ? condition.args.toReversed() : condition.args;
  if (tested.type !== 'variable' || bound.type !== 'constant') {
    return undefined;
  }
  const values = createValues(1);
  readTermValue(bound.term, values, 0);
  const [number] = values.numbers;
  const domain = domainOf(values.kinds[0], number);
  const isEquality = condition.name === '=';
  const isUpperBound = condition.name.startsWith('<') !== isReversed;
  return !domain || domain === 'languageString'
    ? undefined
    : {
        variable: tested.name,
        domains: [domain],
        min: isEquality || !isUpperBound ? number - slackOf(domain) : -Infinity,
        max: isEquality || isUpperBound ? number + slackOf(domain) : Infinity,
      };
}

/** For each variable, the range that all of some conditions allow it. */
export function rangesOf(conditions: readonly Expression[]): Range[] {
  const ranges = new Map<Variable, Range>();
  for (const range of conditions.flatMap(condition => rangeOf(condition) ?? prefixRangeOf(condition) ?? textRangeOf(condition) ?? [])) {
    const known = ranges.get(range.variable) ?? range;
    const domains = range.domains.filter(domain => known.domains.includes(domain));
    if (domains.length > 0) {
      ranges.set(range.variable, { ...range, domains, min: Math.max(known.min, range.min), max: Math.min(known.max, range.max) });
    }
  }
  return [...ranges.values()];
}

export function rangeMoveOf({ variable, domains, min, max }: Range, { pending, input, orderer }: Position): Move | undefined {
  const origin = mayBeBound(input, variable) ? undefined : soleOriginOf(pending, variable);
  const statistics = origin && orderer.statistics.get(origin);
  const share = statistics && domains.includes(statistics.domain()!) ? statistics.shareBetween(min, max) : 1;
  if (!origin || !statistics || share > MAX_SHARE) {
    return undefined;
  }
  const bound = new Set([variable]);
  const fanout = share * statistics.distinctAt(OBJECT);
  const plan: Plan = { type: 'value-range', inputs: [], variable, property: origin.predicate, min, max };
  const cost = input.rows * (1 + fanout);
  return { steps: [], certainlyBound: bound, possiblyBound: bound, fanout, cost, apply: before => lookupJoin(before, plan) };
}

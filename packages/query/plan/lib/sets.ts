import type { Variable } from './Plan';

/** These functions give one of their arguments back where they can, as planning calls them very often. */
export type VariableSet = ReadonlySet<Variable>;

export const NO_VARIABLES: VariableSet = new Set();

export function isSubset(part: Iterable<Variable>, whole: VariableSet): boolean {
  for (const variable of part) {
    if (!whole.has(variable)) {
      return false;
    }
  }
  return true;
}

export function overlaps(first: Iterable<Variable>, second: VariableSet): boolean {
  if (second.size === 0) {
    return false;
  }
  for (const variable of first) {
    if (second.has(variable)) {
      return true;
    }
  }
  return false;
}

export function unionOf(...sets: VariableSet[]): VariableSet {
  let union = NO_VARIABLES;
  for (const set of sets) {
    if (union.size === 0) {
      union = set;
    } else if (set.size > 0 && set !== union && !isSubset(set, union)) {
      const larger = new Set(union);
      set.forEach(variable => larger.add(variable));
      union = larger;
    }
  }
  return union;
}

export function intersectionOf(first: VariableSet, second: VariableSet): VariableSet {
  return isSubset(first, second) ? first : new Set([...first].filter(variable => second.has(variable)));
}

export function differenceOf(first: VariableSet, second: VariableSet): VariableSet {
  return overlaps(first, second) ? new Set([...first].filter(variable => !second.has(variable))) : first;
}

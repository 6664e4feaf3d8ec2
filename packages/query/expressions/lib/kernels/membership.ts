import type { Call } from '@comunica-sparql-geo/query-plan';
import { Kind } from '@comunica-sparql-geo/spatial-store';
import { booleanColumn, termColumn, truthOf } from '../columns/Column';
import { isNumeric } from '../columns/kinds';
import type { Evaluation, Kernel } from '../Evaluation';
import { isLongInteger } from '../longIntegers';

/** The kinds within which a set can tell equality. */
function familyOf(kind: Kind): Kind | undefined {
  if (isNumeric(kind)) {
    return Kind.Double;
  }
  return kind === Kind.Iri || kind === Kind.String ? kind : undefined;
}

/** Only its digits tell whether it is equal to the member that it rounds to. */
function isLongMember(kind: Kind, number: number, members: ReadonlySet<number>): boolean {
  return isLongInteger(kind, number) && members.has(number);
}

/** IN and NOT IN by a set, for a list of only IRIs, only strings or only numbers. Returns undefined unless the list is of constants. */
export function membershipKernel({ name, args }: Call, { converter }: Evaluation): Kernel | undefined {
  const terms = args.slice(1).flatMap(item => item.type === 'constant' ? [item.term] : []);
  if ((name !== 'in' && name !== 'notin') || terms.length === 0 || terms.length < args.length - 1) {
    return undefined;
  }
  let list: { family?: Kind; members: ReadonlySet<number> } | undefined;

  async function readList(): Promise<NonNullable<typeof list>> {
    const { kinds, numbers } = await converter.toValues(termColumn(terms));
    const family = kinds.every(kind => familyOf(kind) === familyOf(kinds[0])) ? familyOf(kinds[0]) : undefined;
    const members = family === Kind.Double ? numbers.filter(number => !Number.isNaN(number)) : await converter.terms.idsOf(terms);
    return { family, members: new Set(members) };
  }

  return async ([column], size) => {
    list ??= await readList();
    const { kinds, numbers } = await converter.toValues(column);
    const keys = list.family === Kind.Iri || list.family === Kind.String ? await converter.toIds(column) : numbers;
    const truths = new Uint8Array(size);
    const undecided: number[] = [];
    for (let row = 0; row < size; row++) {
      if (list.family !== undefined && familyOf(kinds[row]) === list.family && !isLongMember(kinds[row], numbers[row], list.members)) {
        truths[row] = truthOf(list.members.has(keys[row]) === (name === 'in'));
      } else if (kinds[row] !== Kind.Unbound) {
        undecided.push(row);
      }
    }
    return { column: booleanColumn(truths), undecided };
  };
}

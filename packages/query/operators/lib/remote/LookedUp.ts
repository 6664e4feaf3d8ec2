import type { Batch } from '@comunica-sparql-geo/query-expressions';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { algebra, operandOf, operator, variableNamed } from './Request';

/** A server may compare each row with every value in the list. */
const MAX_LEFT_OUT = 256;

/** The rows that lookups of some IRIs have given. A later request for more rows can leave them out. */
export class LookedUp {
  public static readonly NOTHING = new LookedUp('', [], []);

  private constructor(private readonly name: string, private readonly iris: readonly RDF.Term[], public readonly rows: readonly Batch[]) {}

  /** With the rows of a further lookup, if its keys can be left out together with these. */
  public with(names: readonly string[], keys: readonly Record<string, RDF.Term>[], rows: readonly Batch[]): LookedUp {
    const [name] = names;
    const iris = [...this.iris, ...keys.map(key => key[name])];
    const isSameVariable = names.length === 1 && (this.iris.length === 0 || name === this.name);
    // NOT IN compares literals by value, which VALUES does not.
    const fits = isSameVariable && iris.length <= MAX_LEFT_OUT && iris.every(({ termType }) => termType === 'NamedNode');
    return fits ? new LookedUp(name, iris, [...this.rows, ...rows]) : this;
  }

  public leftOutOf(operation: Algebra.Operation): Algebra.Operation {
    const isOther = operator('notin', variableNamed(this.name), ...this.iris);
    return this.iris.length === 0 ? operation : algebra.createFilter(operandOf(operation), isOther);
  }
}

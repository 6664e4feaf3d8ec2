import type { TermList } from '@comunica-sparql-geo/query-expressions';
import type { ComunicaDataFactory } from '@comunica/types';
import { Bindings } from '@comunica/utils-bindings-factory';
import type * as RDF from '@rdfjs/types';
import { Map as ImmutableMap } from 'immutable';

/** The terms of a batch of results, by variable and row. */
export interface TermTable {
  readonly dataFactory: ComunicaDataFactory;
  readonly variables: readonly RDF.Variable[];
  readonly indexes: ReadonlyMap<string, number>;
  readonly columns: readonly TermList[];
}

/**
 * Comunica's bindings over one row of a table. Making an immutable map for each row would cost more than most queries do.
 * It inherits the methods of `Bindings` but not its fields, which are getters here, so that a row that is kept takes little memory.
 */
class RowBindings {
  public constructor(private readonly table: TermTable, private readonly row: number) {}

  public get type(): 'bindings' {
    return 'bindings';
  }

  public get dataFactory(): ComunicaDataFactory {
    return this.table.dataFactory;
  }

  /** Only the inherited methods read this, and they give other bindings that have it as a field. */
  public get entries(): ImmutableMap<string, RDF.Term> {
    return ImmutableMap(this.toArray().map(([variable, term]) => [variable.value, term]));
  }

  public get size(): number {
    return this.toArray().length;
  }

  public get(key: RDF.Variable | string): RDF.Term | undefined {
    const index = this.table.indexes.get(typeof key === 'string' ? key : key.value);
    return index === undefined ? undefined : this.table.columns[index].at(this.row);
  }

  public has(key: RDF.Variable | string): boolean {
    return this.get(key) !== undefined;
  }

  public keys(): Iterable<RDF.Variable> {
    return this.toArray().map(([variable]) => variable).values();
  }

  public values(): Iterable<RDF.Term> {
    return this.toArray().map(([, term]) => term).values();
  }

  public forEach(visit: (term: RDF.Term, variable: RDF.Variable) => unknown): void {
    const { variables, columns } = this.table;
    for (let i = 0; i < variables.length; i++) {
      const term = columns[i].at(this.row);
      if (term) {
        visit(term, variables[i]);
      }
    }
  }

  public [Symbol.iterator](): Iterator<[RDF.Variable, RDF.Term]> {
    return this.toArray().values();
  }

  /** Node.js would otherwise print the table. */
  public [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return new Bindings(this.dataFactory, this.entries);
  }

  private toArray(): [RDF.Variable, RDF.Term][] {
    const pairs: [RDF.Variable, RDF.Term][] = [];
    this.forEach((term, variable) => pairs.push([variable, term]));
    return pairs;
  }
}

Object.setPrototypeOf(RowBindings.prototype, Bindings.prototype);

export function bindingsAt(table: TermTable, row: number): Bindings {
  return new RowBindings(table, row) as unknown as Bindings;
}

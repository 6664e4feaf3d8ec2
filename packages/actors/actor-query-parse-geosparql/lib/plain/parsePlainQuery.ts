// A fast path for the SELECT queries that people write most. The full parser takes longer for them than answering a small one does.
// It gives the same algebra, apart from the numbers of the variables that it makes up, and never reports an error itself.
import type { ComunicaDataFactory } from '@comunica/types';
import { type Algebra, AlgebraFactory } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { type Aggregation, ExpressionReader } from './ExpressionReader';
import { GroupReader } from './GroupReader';
import { ensure, isVariableToken, NOT_PLAIN, TokenStream } from './TokenStream';

type Operation = Algebra.Operation;

/** A variable of SELECT or GROUP BY, with the expression that it stands for, if any. */
interface Item {
  readonly variable: RDF.Variable;
  readonly expression?: Algebra.Expression;
}

/** Returns undefined for a query that is wrong, or that has a subquery, GRAPH, SERVICE, FROM, blank nodes, escapes or other rarer forms. */
export function parsePlainQuery(query: string, defaultPrefixes: Record<string, string>, dataFactory: ComunicaDataFactory): Operation | undefined {
  try {
    return new SelectReader(new TokenStream(query, defaultPrefixes, dataFactory), new AlgebraFactory(dataFactory)).query();
  } catch (error) {
    if (error === NOT_PLAIN) {
      return undefined;
    }
    throw error;
  }
}

/** Translates the clauses around WHERE as section 18.2.4 of SPARQL does. */
class SelectReader {
  private readonly aggregation: Aggregation = { aggregates: [], variables: [] };
  private readonly expressions: ExpressionReader;

  public constructor(private readonly tokens: TokenStream, private readonly algebra: AlgebraFactory) {
    this.expressions = new ExpressionReader(tokens, algebra, undefined, this.aggregation);
  }

  public query(): Operation {
    const { tokens, algebra } = this;
    tokens.readPrefixes();
    ensure(tokens.acceptKeyword('SELECT'));
    const isDistinct = tokens.acceptKeyword('DISTINCT');
    const selectStart = tokens.position;
    // The variables for paths are numbered before those for aggregates.
    while (tokens.peek() !== '{') {
      tokens.take();
    }
    const whereStart = tokens.position;
    const groups = new GroupReader(tokens, algebra);
    const where = groups.group();
    const whereEnd = tokens.position;
    tokens.position = selectStart;
    const items = tokens.accept('*') ? undefined : this.items(this.expressions);
    tokens.acceptKeyword('WHERE');
    ensure(tokens.position === whereStart);
    ensure(!items?.some(({ variable, expression }) => expression && tokens.mentions(variable.value, whereStart, whereEnd)));
    tokens.position = whereEnd;
    const variables = items?.map(item => item.variable) ?? this.variablesNamed(groups.inScope);
    const projected = algebra.createProject(this.modified(where, items), variables);
    return this.sliced(isDistinct ? algebra.createDistinct(projected) : projected);
  }

  private variablesNamed(names: Iterable<string>): RDF.Variable[] {
    return [...names].sort((a, b) => a.localeCompare(b)).map(name => this.tokens.dataFactory.variable(name));
  }

  private items(expressions: ExpressionReader): Item[] {
    const { tokens } = this;
    const items: Item[] = [];
    do {
      if (tokens.accept('(')) {
        const expression = expressions.expression();
        ensure(tokens.acceptKeyword('AS'));
        items.push({ variable: tokens.variable(), expression });
        tokens.expect(')');
      } else {
        items.push({ variable: (expressions.variable() as Algebra.TermExpression).term as RDF.Variable });
      }
    } while (isVariableToken(tokens.peek()) || tokens.peek() === '(');
    ensure(new Set(items.map(item => item.variable.value)).size === items.length);
    return items;
  }

  /** The solutions after GROUP BY, HAVING, the expressions of SELECT, and ORDER BY. */
  private modified(where: Operation, selected: readonly Item[] | undefined): Operation {
    const { tokens, algebra, aggregation: { aggregates, variables } } = this;
    const selectedNames = [...variables];
    const keys = this.acceptBy('GROUP') ? this.items(new ExpressionReader(tokens, algebra, undefined)) : [];
    const having = tokens.acceptKeyword('HAVING') ? this.expressions.constraint() : undefined;
    const orders = this.acceptBy('ORDER') ? this.orders() : [];
    let solutions = where;
    if (keys.length > 0 || aggregates.length > 0) {
      const keyNames = keys.map(key => key.variable.value);
      ensure(selected && selectedNames.every(name => keyNames.includes(name)));
      ensure(!selected.some(({ variable, expression }) => expression && keyNames.includes(variable.value)));
      solutions = algebra.createGroup(this.extended(where, keys), keys.map(key => key.variable), aggregates);
    }
    solutions = this.extended(having ? algebra.createFilter(solutions, having) : solutions, selected ?? []);
    return orders.length > 0 ? algebra.createOrderBy(solutions, orders) : solutions;
  }

  private acceptBy(keyword: string): boolean {
    const isNext = this.tokens.acceptKeyword(keyword);
    ensure(!isNext || this.tokens.acceptKeyword('BY'));
    return isNext;
  }

  private extended(input: Operation, items: readonly Item[]): Operation {
    return items.reduce((before, { variable, expression }) => expression ? this.algebra.createExtend(before, variable, expression) : before, input);
  }

  private orders(): Algebra.Expression[] {
    const { tokens, expressions } = this;
    const orders: Algebra.Expression[] = [];
    do {
      const isDescending = tokens.acceptKeyword('DESC');
      if (isDescending || tokens.acceptKeyword('ASC')) {
        ensure(tokens.peek() === '(');
      }
      const key = isVariableToken(tokens.peek()) ? expressions.variable() : expressions.constraint();
      orders.push(isDescending ? this.algebra.createOperatorExpression('desc', [key]) : key);
    } while (!/^(?:limit|offset|)$/i.test(tokens.peek()));
    return orders;
  }

  private sliced(input: Operation): Operation {
    const leadingOffset = this.countAfter('OFFSET');
    const limit = this.countAfter('LIMIT');
    const offset = leadingOffset ?? this.countAfter('OFFSET') ?? 0;
    ensure(this.tokens.peek() === '');
    return limit === undefined && offset === 0 ? input : this.algebra.createSlice(input, offset, limit);
  }

  private countAfter(keyword: string): number | undefined {
    if (!this.tokens.acceptKeyword(keyword)) {
      return undefined;
    }
    const digits = this.tokens.take();
    ensure(/^\d{1,15}$/.test(digits));
    return Number(digits);
  }
}

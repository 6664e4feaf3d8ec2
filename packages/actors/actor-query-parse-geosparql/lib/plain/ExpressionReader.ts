import { Algebra, type AlgebraFactory } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { ensure, isVariableToken, type TokenStream } from './TokenStream';

type Expression = Algebra.Expression;

const PRECEDENCES = new Map([['||', 1], ['&&', 2], ['=', 3], ['!=', 3], ['<', 3], ['<=', 3], ['>', 3], ['>=', 3], ['+', 4], ['-', 4], ['*', 5], ['/', 5]]);
const COMPARISON = 3;
const AGGREGATES = new Set(['count', 'sum', 'min', 'max', 'avg', 'sample']);
/** The built-in functions, with the least and the greatest number of their arguments. */
const ARITIES = new Map(([
  ['str lang datatype abs ceil floor round strlen ucase lcase year month day hours minutes seconds isiri isblank isliteral isnumeric', 1, 1],
  ['langmatches contains strstarts strends strbefore strafter strlang strdt sameterm', 2, 2],
  ['regex substr', 2, 3],
  ['if', 3, 3],
  ['replace', 3, 4],
  ['concat coalesce', 1, Infinity],
] as const).flatMap(([names, least, most]) => names.split(' ').map(name => [name, { least, most }])));

/** What the clauses around WHERE have in them. */
export interface Aggregation {
  readonly aggregates: Algebra.BoundAggregate[];
  /** The names of the variables outside aggregates. */
  readonly variables: string[];
}

export class ExpressionReader {
  /** @param aggregation Where aggregates are allowed, this collects them. */
  public constructor(
    private readonly tokens: TokenStream,
    private readonly algebra: AlgebraFactory,
    private readonly readExists: (() => Algebra.Operation) | undefined,
    private readonly aggregation?: Aggregation,
  ) {}

  public expression(leastPrecedence = 1): Expression {
    const { tokens, algebra } = this;
    let left = this.unary();
    if (leastPrecedence <= COMPARISON && /^(?:in|not)$/i.test(tokens.peek())) {
      const operator = tokens.acceptKeyword('NOT') ? 'notin' : 'in';
      ensure(tokens.acceptKeyword('IN'));
      left = algebra.createOperatorExpression(operator, [left, ...this.argumentList()]);
      ensure(this.nextPrecedence() < COMPARISON);
    }
    for (let precedence = this.nextPrecedence(); precedence >= leastPrecedence; precedence = this.nextPrecedence()) {
      const operator = tokens.take();
      left = algebra.createOperatorExpression(operator, [left, this.expression(precedence + 1)]);
      // Comparisons do not chain.
      ensure(precedence !== COMPARISON || this.nextPrecedence() !== COMPARISON);
    }
    return left;
  }

  /** An expression in brackets, or a call. */
  public constraint(): Expression {
    const isBracketed = this.tokens.peek() === '(';
    const constraint = this.primary();
    ensure(isBracketed || constraint.subType !== Algebra.ExpressionTypes.TERM);
    return constraint;
  }

  public variable(): Expression {
    const variable = this.tokens.variable();
    this.aggregation?.variables.push(variable.value);
    return this.algebra.createTermExpression(variable);
  }

  private nextPrecedence(): number {
    return PRECEDENCES.get(this.tokens.peek()) ?? 0;
  }

  private unary(): Expression {
    if (this.tokens.accept('!')) {
      return this.algebra.createOperatorExpression('!', [this.primary()]);
    }
    return this.tokens.accept('-') ? this.algebra.createOperatorExpression('uminus', [this.primary()]) : this.primary();
  }

  private primary(): Expression {
    const { tokens, algebra } = this;
    const token = tokens.peek();
    if (isVariableToken(token)) {
      return this.variable();
    }
    if (tokens.accept('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }
    if (/^[a-z]+$/i.test(token) && token !== 'true' && token !== 'false') {
      return this.builtIn(tokens.take().toLowerCase());
    }
    const term = tokens.constant();
    const isCall = term.termType === 'NamedNode' && tokens.peek() === '(';
    return isCall ? algebra.createNamedExpression(term, this.argumentList()) : algebra.createTermExpression(term);
  }

  private builtIn(name: string): Expression {
    const { tokens, algebra } = this;
    if (AGGREGATES.has(name)) {
      return algebra.createTermExpression(this.aggregate(name));
    }
    if (name === 'exists' || name === 'not') {
      ensure(this.readExists && (name === 'exists' || tokens.acceptKeyword('EXISTS')));
      return algebra.createExistenceExpression(name === 'not', this.readExists());
    }
    if (name === 'bound') {
      tokens.expect('(');
      const variable = this.variable();
      tokens.expect(')');
      return algebra.createOperatorExpression(name, [variable]);
    }
    const arity = ARITIES.get(name);
    const args = this.argumentList();
    ensure(arity && args.length >= arity.least && args.length <= arity.most);
    return algebra.createOperatorExpression(name, args);
  }

  private argumentList(): Expression[] {
    const args: Expression[] = [];
    this.tokens.expect('(');
    do {
      args.push(this.expression());
    } while (this.tokens.accept(','));
    this.tokens.expect(')');
    return args;
  }

  /** Gives the variable that stands for it, which equal aggregates share. */
  private aggregate(name: string): RDF.Variable {
    const { tokens, algebra, aggregation } = this;
    ensure(aggregation);
    tokens.expect('(');
    const isDistinct = tokens.acceptKeyword('DISTINCT');
    const isWildcard = name === 'count' && tokens.accept('*');
    const argument = isWildcard ? algebra.createWildcardExpression() : new ExpressionReader(tokens, algebra, undefined).expression();
    tokens.expect(')');
    const known = aggregation.aggregates.find(({ aggregator, distinct, expression }) =>
      aggregator === name && distinct === isDistinct && JSON.stringify(expression) === JSON.stringify(argument));
    const variable = known?.variable ?? tokens.freshVariable();
    if (!known) {
      aggregation.aggregates.push(algebra.createBoundAggregate(variable, name, argument, isDistinct));
    }
    return variable;
  }
}

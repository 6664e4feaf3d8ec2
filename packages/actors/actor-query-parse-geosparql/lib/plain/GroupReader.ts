import { Algebra, type AlgebraFactory, isKnownOperation } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { ExpressionReader } from './ExpressionReader';
import { ensure, type TokenStream } from './TokenStream';
import { TripleReader } from './TripleReader';

type Operation = Algebra.Operation;

const { Types } = Algebra;

/** A group before its filters are applied. */
interface Group {
  readonly body: Operation;
  readonly condition?: Algebra.Expression;
}

/** Reads the graph patterns in braces, and translates them as section 18.2.2 of SPARQL does. */
export class GroupReader {
  /** The names of the variables that `SELECT *` gives. */
  public readonly inScope = new Set<string>();
  private readonly expressions: ExpressionReader;
  private readonly triples: TripleReader;
  private hiddenDepth = 0;

  public constructor(private readonly tokens: TokenStream, private readonly algebra: AlgebraFactory) {
    this.expressions = new ExpressionReader(tokens, algebra, () => this.hiddenGroup());
    this.triples = new TripleReader(tokens, algebra, term => this.note(term));
  }

  public group(): Operation {
    const { body, condition } = this.unfilteredGroup();
    return condition ? this.algebra.createFilter(body, condition) : body;
  }

  private note(term: RDF.Term): void {
    if (term.termType === 'Variable' && this.hiddenDepth === 0) {
      this.inScope.add(term.value);
    }
  }

  /** That of a MINUS or an EXISTS. */
  private hiddenGroup(): Operation {
    this.hiddenDepth++;
    const group = this.group();
    this.hiddenDepth--;
    return group;
  }

  private unfilteredGroup(): Group {
    const { tokens, algebra } = this;
    tokens.expect('{');
    const start = tokens.position;
    let body: Operation = algebra.createBgp([]);
    let condition: Algebra.Expression | undefined;
    while (!tokens.accept('}')) {
      if (tokens.acceptKeyword('FILTER')) {
        const constraint = this.expressions.constraint();
        condition = condition ? algebra.createOperatorExpression('&&', [condition, constraint]) : constraint;
        tokens.accept('.');
        continue;
      }
      const extended = this.afterOtherPattern(body, start);
      if (extended) {
        tokens.accept('.');
      }
      body = extended ?? this.join(body, this.triples.block());
    }
    return { body, condition };
  }

  /** Returns undefined if triples come next. */
  private afterOtherPattern(before: Operation, groupStart: number): Operation | undefined {
    const { tokens, algebra } = this;
    if (tokens.peek() === '{') {
      return this.join(before, this.union());
    }
    if (tokens.acceptKeyword('OPTIONAL')) {
      const { body, condition } = this.unfilteredGroup();
      return algebra.createLeftJoin(before, body, condition);
    }
    if (tokens.acceptKeyword('MINUS')) {
      return algebra.createMinus(before, this.hiddenGroup());
    }
    if (tokens.acceptKeyword('VALUES')) {
      return this.join(before, this.values());
    }
    return tokens.acceptKeyword('BIND') ? this.bind(before, groupStart) : undefined;
  }

  private union(): Operation {
    const branches = [this.group()];
    while (this.tokens.acceptKeyword('UNION')) {
      branches.push(this.group());
    }
    return branches.length === 1 ? branches[0] : this.algebra.createUnion(branches);
  }

  private bind(before: Operation, groupStart: number): Operation {
    const { tokens } = this;
    const start = tokens.position;
    tokens.expect('(');
    const expression = this.expressions.expression();
    ensure(tokens.acceptKeyword('AS'));
    const variable = tokens.variable();
    tokens.expect(')');
    ensure(!tokens.mentions(variable.value, groupStart, start));
    this.note(variable);
    return this.algebra.createExtend(before, variable, expression);
  }

  /** For one variable. */
  private values(): Operation {
    const { tokens } = this;
    const variable = tokens.variable();
    const rows: Algebra.Values['bindings'] = [];
    // This name would set the prototype of a row.
    ensure(variable.value !== '__proto__');
    tokens.expect('{');
    do {
      rows.push({ [variable.value]: tokens.constant() });
    } while (!tokens.accept('}'));
    this.note(variable);
    return this.algebra.createValues([variable], rows);
  }

  private join(first: Operation, second: Operation): Operation {
    if (isKnownOperation(first, Types.BGP) && isKnownOperation(second, Types.BGP)) {
      return this.algebra.createBgp([...first.patterns, ...second.patterns]);
    }
    const parts = [first, second].filter(part => !isKnownOperation(part, Types.BGP) || part.patterns.length > 0);
    return parts.length === 1 ? parts[0] : this.algebra.createJoin(parts);
  }
}

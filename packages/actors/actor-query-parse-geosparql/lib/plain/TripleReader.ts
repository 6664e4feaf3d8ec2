import { RDF_NAMESPACES } from '@comunica-sparql-geo/geosparql-vocabulary';
import { Algebra, type AlgebraFactory, isKnownOperation } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { ensure, isVariableToken, type TokenStream } from './TokenStream';

type Operation = Algebra.Operation;

const { Types } = Algebra;
const RDF_TYPE = `${RDF_NAMESPACES.rdf}type`;
/** What ends a block of triples, or a list of predicates: a bracket, a full stop or a keyword. */
const END_OF_TRIPLES = /^(?:[{}.]|[A-Za-z]{2,})$/;

/** Reads triple patterns and property paths. */
export class TripleReader {
  /** @param noteTerm Is told of each subject, object and variable predicate. */
  public constructor(
    private readonly tokens: TokenStream,
    private readonly algebra: AlgebraFactory,
    private readonly noteTerm: (term: RDF.Term) => void,
  ) {}

  public block(): Operation {
    const { tokens, algebra } = this;
    const steps: Operation[] = [];
    let goesOn = true;
    while (goesOn) {
      this.triplesOf(this.term(), steps);
      const hasStop = tokens.accept('.');
      goesOn = !END_OF_TRIPLES.test(tokens.peek());
      ensure(hasStop || !goesOn);
    }
    const parts: Operation[] = [];
    for (const step of steps) {
      const last = parts.at(-1);
      if (!isKnownOperation(step, Types.PATTERN)) {
        parts.push(step);
      } else if (last && isKnownOperation(last, Types.BGP)) {
        last.patterns.push(step);
      } else {
        parts.push(algebra.createBgp([step]));
      }
    }
    return parts.length === 1 ? parts[0] : algebra.createJoin(parts);
  }

  private term(): RDF.Term {
    const term = this.tokens.term();
    this.noteTerm(term);
    return term;
  }

  private triplesOf(subject: RDF.Term, steps: Operation[]): void {
    const { tokens, algebra } = this;
    ensure(subject.termType !== 'Literal');
    do {
      const predicate = isVariableToken(tokens.peek()) ? this.term() : this.alternatives();
      do {
        if ('termType' in predicate) {
          steps.push(algebra.createPattern(subject, predicate, this.term()));
        } else {
          this.addPath(subject, predicate, this.term(), steps);
        }
      } while (tokens.accept(','));
    } while (tokens.accept(';') && !END_OF_TRIPLES.test(tokens.peek()));
  }

  /** Links, inverses and sequences become plain patterns, as section 18.2.2.4 of SPARQL has it. */
  private addPath(subject: RDF.Term, path: Operation, object: RDF.Term, steps: Operation[]): void {
    if (isKnownOperation(path, Types.LINK)) {
      steps.push(this.algebra.createPattern(subject, path.iri, object));
    } else if (isKnownOperation(path, Types.INV)) {
      this.addPath(object, path.path, subject, steps);
    } else if (isKnownOperation(path, Types.SEQ)) {
      let start = subject;
      for (const part of path.input) {
        const end = part === path.input.at(-1) ? object : this.tokens.freshVariable();
        this.addPath(start, part, end, steps);
        start = end;
      }
    } else {
      steps.push(this.algebra.createPath(subject, path, object));
    }
  }

  private alternatives(): Operation {
    const parts = [this.sequence()];
    while (this.tokens.accept('|')) {
      parts.push(this.sequence());
    }
    return parts.length === 1 ? parts[0] : this.algebra.createAlt(parts);
  }

  private sequence(): Operation {
    const parts: Operation[] = [];
    do {
      parts.push(this.tokens.accept('^') ? this.algebra.createInv(this.repetition()) : this.repetition());
    } while (this.tokens.accept('/'));
    return parts.length === 1 ? parts[0] : this.algebra.createSeq(parts);
  }

  private repetition(): Operation {
    const { tokens, algebra } = this;
    const path = this.primary();
    if (tokens.accept('*')) {
      return algebra.createZeroOrMorePath(path);
    }
    if (tokens.accept('+')) {
      return algebra.createOneOrMorePath(path);
    }
    return tokens.accept('?') ? algebra.createZeroOrOnePath(path) : path;
  }

  private primary(): Operation {
    const { tokens, algebra } = this;
    if (!tokens.accept('(')) {
      return algebra.createLink(tokens.accept('a') ? tokens.dataFactory.namedNode(RDF_TYPE) : tokens.iri());
    }
    const inner = this.alternatives();
    tokens.expect(')');
    return inner;
  }
}

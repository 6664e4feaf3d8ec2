import {
  type Entailment,
  type Expansion,
  type PatternInContext,
  type PatternInference,
  type Regime,
  relationNameOf,
  type Switches,
} from '@comunica-sparql-geo/query-context';
import { Algebra, isKnownOperation } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { AlignedGraph } from './AlignedGraph';
import { narrowingOf } from './narrowing';
import { type End, RelationRules, RULE_PROPERTIES } from './RelationRules';
import type { SourceSet } from './SourceSet';

const PLAIN: Regime = { apply: view => view, subPropertiesOf: property => [property] };

/** What a pattern matches in some sources: first the alignments apply, then RDFS, then the relations. */
export class Inference implements PatternInference {
  public constructor(private readonly data: SourceSet, private readonly switches: Switches, private readonly entailment: Entailment | undefined) {}

  public async expand(request: PatternInContext): Promise<Expansion | undefined> {
    const { data } = this;
    const { patterns } = data;
    const { subject, predicate, object, graph } = request.pattern;
    const { usual, special } = await this.entailment?.(data, graph) ?? { usual: PLAIN, special: [] };
    const isSpatial = [usual, ...special.map(([, regime]) => regime)].some(regime => this.relationsOf(predicate, regime).length > 0);
    if (isSpatial) {
      await data.probe(graph, RULE_PROPERTIES.map(iri => patterns.dataFactory.namedNode(iri)));
    }
    if (isSpatial && object.termType === 'Literal') {
      await data.probeRelation(graph, predicate);
    }
    const ends = isSpatial ? [subject, object].map(term => this.endOf(term, request, usual)) : [];

    const elsewhere = this.inGraph(request.pattern, graph, usual, ends);
    const body = special.length === 0
      ? elsewhere
      : patterns.union(
          patterns.filter(elsewhere, patterns.operator('notin', graph, ...special.map(([name]) => name))),
          ...special.map(([name, regime]) => patterns.join(patterns.table([graph], [[name]]), this.inGraph(request.pattern, name, regime, ends))),
        );
    const literalEnds = ends.filter(end => end.mayBeLiteral).map(end => end.term.value);
    return isStated(body, request.pattern) ? undefined : { body, literalEnds };
  }

  /** The local names of the relations that a predicate matches. */
  private relationsOf(predicate: RDF.Term, regime: Regime): string[] {
    const isDerived = this.switches.rewrite && predicate.termType === 'NamedNode';
    return isDerived ? regime.subPropertiesOf(predicate).flatMap(property => relationNameOf(property.value) ?? []) : [];
  }

  private endOf(term: RDF.Term, request: PatternInContext, regime: Regime): End {
    const { siblings, literalVariables } = request;
    if (term.termType !== 'Variable') {
      return { term, mayBeLiteral: false };
    }
    const isSpatial = (other: Algebra.Pattern): boolean => this.relationsOf(other.predicate, regime).length > 0;
    // What is the subject of an ordinary pattern is no literal.
    const isSubject = siblings.some(other => isKnownOperation(other, Algebra.Types.PATTERN) && other.subject.equals(term) && !isSpatial(other));
    const narrowing = narrowingOf(term.value, request, isSpatial, this.data.patterns.algebra);
    return { term, mayBeLiteral: literalVariables.has(term.value) && !isSubject, narrowing };
  }

  private inGraph(
    { subject, predicate, object }: Algebra.Pattern,
    graph: RDF.Term,
    regime: Regime,
    [first, second]: readonly End[],
  ): Algebra.Operation {
    const { data, switches } = this;
    const { patterns } = data;
    const stated = data.viewOf(graph);
    const whole = regime.apply(switches.alignments ? new AlignedGraph(stated, patterns, regime !== PLAIN) : stated);
    const matches = whole.match(subject, predicate, object);
    const relations = this.relationsOf(predicate, regime);
    if (relations.length === 0) {
      return matches;
    }
    const rules = new RelationRules({ whole, isEntailed: regime !== PLAIN }, patterns, switches.geometryFallback);
    return patterns.union(matches, ...relations.map(relation => rules.derive(first, relation, second)));
  }
}

/** Whether a body is just the pattern itself, in each source and graph. */
function isStated(body: Algebra.Operation, pattern: Algebra.Pattern): boolean {
  if (isKnownOperation(body, Algebra.Types.UNION)) {
    return body.input.every(branch => isStated(branch, pattern));
  }
  return isKnownOperation(body, Algebra.Types.PATTERN) && (['subject', 'predicate', 'object'] as const).every(key => body[key].equals(pattern[key]));
}

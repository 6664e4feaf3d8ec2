import type { Patterns } from '@comunica-sparql-geo/query-algebra';
import type { GraphView } from '@comunica-sparql-geo/query-context';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { distinct, type Hierarchy, includes, keyOf, type Pair } from './Hierarchy';
import type { Schema } from './Schema';
import { BUILT_IN, CLASS, isMembership, MEMBER, MEMBERSHIP, MEMBERSHIP_IRI, PROPERTY, RESOURCE, SUB_CLASS, SUB_PROPERTY, TYPE } from './vocabulary';

type Operation = Algebra.Operation;
type Term = RDF.Term;

/** More alternatives than this are listed in VALUES, and not matched one by one. */
const MAX_BRANCHES = 12;
/** The properties that rules give triples of, and not only their subproperties. */
const DERIVED = [TYPE, SUB_CLASS, SUB_PROPERTY];

const BUILT_IN_BY_PREDICATE = new Map(distinct(BUILT_IN.map(triple => triple[1]))
  .map(predicate => [keyOf(predicate), BUILT_IN.filter(triple => triple[1].equals(predicate))]));

function builtInWith(predicates: readonly Term[]): (typeof BUILT_IN)[number][] {
  return predicates.flatMap(predicate => BUILT_IN_BY_PREDICATE.get(keyOf(predicate)) ?? []);
}

/** A graph under the RDFS entailment regime, by backward chaining: the schema is known, so each pattern unfolds into stated ones. */
export class EntailedGraph implements GraphView {
  public constructor(private readonly base: GraphView, private readonly schema: Schema, private readonly patterns: Patterns) {}

  public mayHave(): boolean {
    return true;
  }

  public exists(): Operation {
    return this.base.exists();
  }

  public match(subject: Term, predicate: Term, object: Term): Operation {
    const { patterns, schema: { properties } } = this;
    if (predicate.termType !== 'Variable') {
      const lower = properties.below(predicate);
      const typing = includes(lower, TYPE) ? properties.below(TYPE) : [];
      return patterns.union(
        this.statedWithAny(subject, lower.filter(property => !includes(typing, property)), object),
        ...DERIVED.filter(property => includes(lower, property)).map(property => this.derived(subject, property, object)),
      );
    }
    const stated = patterns.fresh();
    const upFrom = (property: Term): Operation => this.oneOf(predicate, properties.above(property).filter(term => term.termType === 'NamedNode'));
    const pairs = properties.pairs(stated, predicate).filter(([, upper]) => upper.termType === 'NamedNode');
    return patterns.union(
      this.stated(subject, predicate, object),
      patterns.join(this.stated(subject, stated, object), patterns.table([stated, predicate], pairs)),
      patterns.join(this.memberships(subject, patterns.fresh(), object), upFrom(MEMBER)),
      ...DERIVED.map(property => patterns.join(this.derived(subject, property, object), upFrom(property))),
    );
  }

  private derived(subject: Term, property: Term, object: Term): Operation {
    const { patterns, schema } = this;
    if (property === TYPE) {
      return object.termType === 'Variable' ? this.typesOf(subject, object) : this.membersOf(subject, object);
    }
    const [hierarchy, kind, topKind, top]: [Hierarchy, Term, Term, Term] = property === SUB_CLASS
      ? [schema.classes, CLASS, CLASS, RESOURCE]
      : [schema.properties, PROPERTY, MEMBERSHIP, MEMBER];
    const [known, same] = subject.termType === 'Variable' && object.termType !== 'Variable' ? [object, subject] : [subject, object];
    const reflexive = this.membersOf(known, kind);
    return patterns.union(
      this.known(patterns.table([subject, object], hierarchy.pairs(subject, object))),
      known.equals(same) ? reflexive : known.termType === 'Variable' ? patterns.assign(reflexive, same, known) : patterns.join(reflexive, this.oneOf(same, [known])),
      patterns.join(this.membersOf(subject, topKind), this.oneOf(object, hierarchy.above(top))),
    );
  }

  private membersOf(member: Term, type: Term): Operation {
    const { patterns, schema } = this;
    const types = schema.typing.below(type);
    if (includes(types, RESOURCE)) {
      return this.anyResource(member);
    }
    const keys = new Set(types.map(keyOf));
    const [domains, ranges] = [schema.domains, schema.ranges]
      .map(pairs => distinct(pairs.filter(([, upper]) => keys.has(keyOf(upper))).map(([property]) => property)));
    return patterns.union(
      ...schema.properties.below(TYPE).map(property => this.statedAsAny(member, property, types)),
      this.statedWithAny(member, domains, patterns.fresh()),
      patterns.whereLiteral(this.statedWithAny(patterns.fresh(), ranges, member), member, false),
      includes(types, PROPERTY) ? this.stated(patterns.fresh(), member, patterns.fresh()) : patterns.none,
      includes(types, MEMBERSHIP) ? this.anyMembership(member) : patterns.none,
    );
  }

  private typesOf(member: Term, type: Term): Operation {
    const { patterns, schema: { typing, properties, domains, ranges } } = this;
    const [stated, property] = [patterns.fresh(), patterns.fresh()];
    const typesBy = (pairs: readonly Pair[]): Operation => patterns.table([property, type], pairs
      .flatMap(([lower, upper]) => typing.above(upper).filter(term => !term.equals(RESOURCE)).map(term => [lower, term])));
    const ofMembers = (pairs: readonly Pair[]): Operation =>
      this.oneOf(type, distinct(pairs.filter(([lower]) => lower.equals(MEMBER))
        .flatMap(([, upper]) => typing.above(upper).filter(term => !term.equals(RESOURCE)))));
    const asObject = (operation: Operation): Operation => patterns.whereLiteral(operation, member, false);
    return patterns.union(
      this.statedWithAny(member, properties.below(TYPE), type),
      patterns.join(this.statedWithAny(member, properties.below(TYPE), stated), patterns.table([stated, type], typing.pairs(stated, type))),
      patterns.join(this.stated(member, property, patterns.fresh()), typesBy(domains)),
      asObject(patterns.join(this.stated(patterns.fresh(), property, member), typesBy(ranges))),
      patterns.join(this.memberships(member, property, patterns.fresh()), ofMembers(domains)),
      asObject(patterns.join(this.memberships(patterns.fresh(), property, member), ofMembers(ranges))),
      patterns.join(this.stated(patterns.fresh(), member, patterns.fresh()), this.oneOf(type, typing.above(PROPERTY))),
      patterns.join(this.anyMembership(member), this.oneOf(type, typing.above(MEMBERSHIP))),
      patterns.join(this.anyResource(member), this.oneOf(type, typing.above(RESOURCE))),
    );
  }

  private anyResource(term: Term): Operation {
    const { patterns } = this;
    const [a, b] = [patterns.fresh(), patterns.fresh()];
    return patterns.union(this.stated(term, a, b), this.stated(a, term, b), patterns.whereLiteral(this.stated(a, b, term), term, false));
  }

  private anyMembership(term: Term): Operation {
    if (term.termType !== 'Variable') {
      return isMembership(term) ? this.base.exists() : this.patterns.none;
    }
    const [a, b] = [this.patterns.fresh(), this.patterns.fresh()];
    return this.whereMembership(this.patterns.union(this.base.match(term, a, b), this.base.match(a, term, b), this.base.match(a, b, term)), term);
  }

  /** The triples whose predicate is rdf:_1, rdf:_2 and so on. */
  private memberships(subject: Term, predicate: Term, object: Term): Operation {
    return this.whereMembership(this.base.match(subject, predicate, object), predicate);
  }

  private whereMembership(input: Operation, term: Term): Operation {
    const { patterns } = this;
    const matches = patterns.operator('regex', patterns.operator('str', term), patterns.dataFactory.literal(MEMBERSHIP_IRI));
    return patterns.filter(input, patterns.operator('&&', patterns.operator('isiri', term), matches));
  }

  private stated(subject: Term, predicate: Term, object: Term): Operation {
    return this.patterns.union(this.base.match(subject, predicate, object), this.known(this.patterns.table([subject, predicate, object], BUILT_IN)));
  }

  private statedWithAny(subject: Term, predicates: readonly Term[], object: Term): Operation {
    const { patterns } = this;
    return patterns.union(
      this.each(predicates, predicate => this.base.match(subject, predicate, object)),
      this.known(patterns.table([subject, object], builtInWith(predicates).map(triple => [triple[0], triple[2]]))),
      includes(predicates, MEMBER) ? this.memberships(subject, patterns.fresh(), object) : patterns.none,
    );
  }

  private statedAsAny(subject: Term, predicate: Term, objects: readonly Term[]): Operation {
    const subjects = builtInWith([predicate]).filter(triple => includes(objects, triple[2])).map(triple => triple[0]);
    return this.patterns.union(this.each(objects, object => this.base.match(subject, predicate, object)), this.known(this.oneOf(subject, subjects)));
  }

  private each(terms: readonly Term[], match: (term: Term) => Operation): Operation {
    const present = terms.length === 1 ? terms : terms.filter(term => this.base.mayHave(term));
    if (present.length <= MAX_BRANCHES) {
      return this.patterns.union(...present.map(match));
    }
    const variable = this.patterns.fresh();
    return this.patterns.join(this.oneOf(variable, present), match(variable));
  }

  private oneOf(term: Term, values: readonly Term[]): Operation {
    return this.patterns.table([term], values.map(value => [value]));
  }

  /** Rows that come from the schema and not from a pattern hold only in a graph that exists. */
  private known(rows: Operation): Operation {
    return rows === this.patterns.none ? rows : this.patterns.join(rows, this.base.exists());
  }
}

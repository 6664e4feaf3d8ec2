import { NAMESPACES, SERIALIZATIONS } from '@comunica-sparql-geo/geosparql-vocabulary';
import { operationsIn, predicatesIn } from '@comunica-sparql-geo/query-algebra';
import { type Expression, expressionsOf, partsOf, type Plan, type Remote, type Variable, XSD } from '@comunica-sparql-geo/query-plan';
import { Algebra } from '@comunica/utils-algebra';

const SERIALIZATION_IRIS = new Set([...SERIALIZATIONS, 'hasSerialization'].map(name => NAMESPACES.geo + name));

/** Every function with an IRI that is no cast is taken for a spatial one. */
function spatialArgumentsOf(expression: Expression): readonly Expression[] {
  return expression.type === 'call' && expression.name.includes(':') && !expression.name.startsWith(XSD) ? expression.args : [];
}

/** The variables that some nodes of a plan use as geometries. */
export function variablesUsedAsGeometries(nodes: readonly Plan[]): Set<Variable> {
  const args = nodes.flatMap(expressionsOf).flatMap(partsOf).flatMap(spatialArgumentsOf);
  return new Set(args.flatMap(arg => arg.type === 'variable' ? [arg.name] : []));
}

/** The names that stand for the object of `geo:asWKT` or its like in the operation of a leaf. */
export function serializationsIn({ operation }: Remote): Set<string> {
  const patterns = operationsIn<Algebra.Pattern>(operation, Algebra.Types.PATTERN);
  const paths = operationsIn<Algebra.Path>(operation, Algebra.Types.PATH);
  const objects = [...patterns, ...paths].filter(each => predicatesIn(each).some(iri => SERIALIZATION_IRIS.has(iri))).map(({ object }) => object);
  return new Set(objects.filter(({ termType }) => termType === 'Variable').map(({ value }) => value));
}

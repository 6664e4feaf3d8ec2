export { DEFAULT_GRAPH, Dictionary, IRI_KIND, kindKeyOf, NONE } from './Dictionary';
export { EncodedQuads, type Overflow } from './EncodedQuads';
export { Geometries } from './Geometries';
export { GRAPH, OBJECT, PREDICATE, type Span, SUBJECT } from './Ordering';
export { Pacer, type Turns } from './Pacer';
export type { PackedTerms, Texts } from './PackedTerms';
export { emptySpan, type IdPattern, type Layer, type Snapshot } from './Snapshot';
export { quadSetOf, SpatialStore, storeOver } from './SpatialStore';
export type * from './StoreReader';
export { indexTerms, TermIndex } from './TermIndex';
export { textKeyOf } from './textKey';
export { UnionSet } from './union/UnionSet';
export {
  createValues,
  declaredKindOf,
  type Domain,
  domainOf,
  hasNumber,
  isInstant,
  isNumeric,
  isText,
  Kind,
  readTermValue,
  readValue,
  slackOf,
  type Values,
} from './values';

export { booleanLiteral, conjunctsOf, operandsOf, termOf, VOLATILE_OPERATORS } from './expressions';
export { isWith, WITH_GRAPH, withGraphsInPatterns } from './graphs';
export { isUpdate } from './isUpdate';
export { LATERAL, type LateralOperation, TOP_K, type TopKOperation } from './lateral';
export { Patterns } from './Patterns';
export { expressionsIn, functionsCalledIn, graphVariablesIn, operationKey, operationsIn, predicatesIn, variablesMentionedIn } from './walk';

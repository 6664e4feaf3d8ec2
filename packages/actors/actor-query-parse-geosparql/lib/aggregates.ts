// The parser takes any call by IRI for a plain function. Put inside SAMPLE, it gets all the checks and rewriting of an aggregate.
import { functionCalled, FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { aggregateParts } from '@comunica-sparql-geo/query-context';
import type { ComunicaDataFactory } from '@comunica/types';
import { Algebra, algebraUtils, isKnownSubType } from '@comunica/utils-algebra';
import type { Edit } from './edits';
import { Namespaces } from './Namespaces';
import { type Token, tokensOf } from './tokens';

/** Writes each `geof:aggX(DISTINCT …)` as `SAMPLE(DISTINCT geof:aggX(…))`. */
export function aggregateEdits(query: string, baseIri: string | undefined): Edit[] {
  const tokens = tokensOf(query);
  const namespaces = new Namespaces(baseIri);
  const replacements: Edit[] = [];
  const opensAggregate: boolean[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const before = tokens[i - 1] as Token | undefined;
    namespaces.note(token, before);
    if (token.text === '(') {
      const isAggregate = before !== undefined && FUNCTIONS.get(namespaces.iriOf(before) ?? '')?.isAggregate === true;
      opensAggregate.push(isAggregate);
      if (isAggregate) {
        const after = tokens.at(i + 1);
        const isDistinct = after?.text.toUpperCase() === 'DISTINCT';
        replacements.push([before, `SAMPLE(${isDistinct ? 'DISTINCT ' : ''}${before.text}`], ...isDistinct ? [[after, ''] as Edit] : []);
      }
    } else if (token.text === ')' && opensAggregate.pop()) {
      replacements.push([token, '))']);
    }
  }
  return replacements;
}

/** The parsed query with each such SAMPLE turned into the aggregate that it holds. */
export function unwrapAggregates(operation: Algebra.Operation, dataFactory: ComunicaDataFactory): Algebra.Operation {
  const unwrap = (sample: Algebra.BoundAggregate): Algebra.BoundAggregate => {
    const call = sample.expression;
    if (!isKnownSubType(call, Algebra.ExpressionTypes.NAMED) || !FUNCTIONS.get(call.name.value)?.isAggregate) {
      return sample;
    }
    functionCalled(call.name.value, call.args.length);
    return { ...sample, ...aggregateParts(call, dataFactory) } as Algebra.BoundAggregate;
  };
  return algebraUtils.mapOperation(operation, {
    [Algebra.Types.GROUP]: { transform: group => ({ ...group, aggregates: group.aggregates.map(unwrap) }) },
  });
}

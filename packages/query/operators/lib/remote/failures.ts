import { GAP_PREFIX, SourceError } from '@comunica-sparql-geo/query-context';
import type { Source } from '@comunica-sparql-geo/query-plan';
import { KeysCore, KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';

/** @throws SourceError unless the query is lenient, in which case it warns. */
export function reportFailure({ wrapper }: Source, cause: Error, context: IActionContext): void {
  const error = SourceError.of(wrapper.source.referenceValue as string, cause);
  if (!(wrapper.context?.get(KeysInitQuery.lenient) ?? context.get(KeysInitQuery.lenient))) {
    throw error;
  }
  context.get(KeysCore.log)?.warn(GAP_PREFIX + error.message);
}

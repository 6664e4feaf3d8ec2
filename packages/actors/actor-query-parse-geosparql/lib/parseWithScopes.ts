// Parses as Comunica does, but for two rules of the translation to algebra, which Traqula lets one replace.
import { WITH_GRAPH } from '@comunica-sparql-geo/query-algebra';
import type { ActorQueryParse, IActionQueryParse, IActorQueryParseOutput } from '@comunica/bus-query-parse';
import { KeysInitQuery } from '@comunica/context-entries';
import type { Algebra } from '@comunica/utils-algebra';
import { toAlgebra12Builder } from '@traqula/algebra-sparql-1-2';
import { createAlgebraContext } from '@traqula/algebra-transformations-1-2';
import { IndirBuilder } from '@traqula/core';
import type { Parser } from '@traqula/parser-sparql-1-2';

type Rules = ReturnType<typeof toAlgebra12Builder.build>;

/** Comunica's actor, whose parser takes a tenth of a second to build. */
export type SparqlParser = ActorQueryParse & { readonly parser?: Parser; readonly prefixes?: Record<string, string> };

const MAY_HAVE_SCOPES = /\b(?:GRAPH|WITH)\b|\{[^]*\bSELECT\b/i;

let rules: Rules | undefined;

function buildRules(): Rules {
  const findAllVariables = toAlgebra12Builder.getRule('findAllVariables');
  const translateInsertDelete = toAlgebra12Builder.getRule('translateInsertDelete');
  const variablesByQuery = new WeakMap<object, Set<string>>();
  return IndirBuilder.create(toAlgebra12Builder)
    .patchRule({
      name: 'recurseGraph',
      fun: () => ({ algebraFactory }, input: Algebra.Operation, graph) => algebraFactory.createGraph(input, graph as never),
    })
    .patchRule({
      name: 'translateInsertDelete',
      fun: subrules => (context, update) => {
        const operation = translateInsertDelete.fun(subrules)(context, update) as Algebra.DeleteInsert;
        const isWith = 'graph' in update && update.graph && operation.where?.type === 'graph';
        return isWith ? { ...operation, where: { ...operation.where, metadata: WITH_GRAPH } } : operation;
      },
    } as typeof translateInsertDelete)
    // Each subquery would start the new names afresh, so that two paths on either side of it would share their middle.
    .patchRule({
      name: 'findAllVariables',
      fun: subrules => (context, query: object) => {
        context.variables = variablesByQuery.get(context) ?? context.variables;
        variablesByQuery.set(context, context.variables);
        findAllVariables.fun(subrules)(context, query);
      },
    })
    .build();
}

/** Whether Comunica's own translation may lose the scope of a GRAPH or a subquery in this text. */
export function mayHaveScopes(query: string): boolean {
  return MAY_HAVE_SCOPES.test(query);
}

/** Gives algebra in which GRAPH is an operation. */
export async function parseWithScopes(actor: SparqlParser, action: IActionQueryParse): Promise<IActorQueryParseOutput> {
  const { parser, prefixes } = actor;
  if (!parser) {
    return actor.run(action, undefined);
  }
  const context = createAlgebraContext({ prefixes, baseIRI: action.baseIRI, dataFactory: action.context.getSafe(KeysInitQuery.dataFactory) });
  const syntax = parser.parse(action.query, { prefixes, baseIRI: action.baseIRI, astFactory: context.astFactory });
  const base = syntax.type === 'query' ? syntax.context.findLast(definition => definition.subType === 'base') : undefined;
  rules ??= buildRules();
  return { baseIRI: base?.value.value, operation: rules.translateQuery(context, syntax, true, true) };
}

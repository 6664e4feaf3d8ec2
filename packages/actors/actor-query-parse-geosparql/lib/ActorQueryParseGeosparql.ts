import type { IActionQueryParse, IActorQueryParseArgs, IActorQueryParseOutput } from '@comunica/bus-query-parse';
import { ActorQueryParse } from '@comunica/bus-query-parse';
import { KeysInitQuery } from '@comunica/context-entries';
import { failTest, type IActorTest, passTestVoid, type TestResult } from '@comunica/core';
import { aggregateEdits, unwrapAggregates } from './aggregates';
import { prefixEdits } from './declarePrefixes';
import { applyEdits, offsetBefore } from './edits';
import { mayHaveScopes, parseWithScopes, type SparqlParser } from './parseWithScopes';
import { parsePlainQuery } from './plain/parsePlainQuery';
import { decimalEdits, droppingPadding, paddingFor } from './shortDecimals';
import { nameEdits } from './spellOutNames';
import { offsetOfParserError, syntaxErrorOf } from './syntaxErrors/syntaxErrorOf';

/**
 * Parses SPARQL that calls a GeoSPARQL aggregate, or uses the geo, geof, sf, gml, uom and unit prefixes without declaring them.
 * It can also keep the scopes of GRAPH and of subqueries, which Comunica's parser loses. Its syntax errors show their place.
 */
export class ActorQueryParseGeosparql extends ActorQueryParse {
  private readonly sparqlParser: ActorQueryParse;
  private readonly keepsScopes: boolean;

  public constructor(args: IActorQueryParseGeosparqlArgs) {
    super(args);
    this.sparqlParser = args.sparqlParser;
    this.keepsScopes = args.keepsScopes ?? false;
  }

  public async test({ queryFormat }: IActionQueryParse): Promise<TestResult<IActorTest>> {
    return (queryFormat?.language ?? 'sparql') === 'sparql' ? passTestVoid() : failTest(`Actor ${this.name} only parses SPARQL.`);
  }

  public async run(action: IActionQueryParse): Promise<IActorQueryParseOutput> {
    const declarations = prefixEdits(action.query);
    const declared = applyEdits(action.query, declarations);
    const names = nameEdits(declared, action.baseIRI, (this.sparqlParser as SparqlParser).prefixes);
    const spelledOut = applyEdits(declared, names);
    const decimals = decimalEdits(spelledOut);
    const padded = applyEdits(spelledOut, decimals);
    const wrappers = aggregateEdits(padded, action.baseIRI);
    const query = applyEdits(padded, wrappers);
    const dataFactory = action.context.getSafe(KeysInitQuery.dataFactory);
    const context = decimals.length === 0
      ? action.context
      : action.context.set(KeysInitQuery.dataFactory, droppingPadding(dataFactory, paddingFor(spelledOut)));
    const output = await this.parse({ ...action, query, context }).catch(async (error: Error) => {
      const offset = await this.offsetOf(error, { ...action, query });
      const steps = [wrappers, decimals, names, declarations];
      throw syntaxErrorOf(error, action.query, offset === undefined ? undefined : steps.reduce((at, edits) => offsetBefore(edits, at), offset));
    });
    return wrappers.length === 0 ? output : { ...output, operation: unwrapAggregates(output.operation, dataFactory) };
  }

  private async offsetOf(error: Error, action: IActionQueryParse): Promise<number | undefined> {
    // The parser counts most CRLFs as two lines.
    const query = action.query.replaceAll('\r\n', ' \n');
    const again = query === action.query ? error : await this.parse({ ...action, query }).then(() => error, (other: Error) => other);
    return offsetOfParserError(again, query);
  }

  private async parse(action: IActionQueryParse): Promise<IActorQueryParseOutput> {
    // Another parser than Comunica's may read a query differently.
    const { parser, prefixes = {} } = this.sparqlParser as SparqlParser;
    const operation = parser && parsePlainQuery(action.query, prefixes, action.context.getSafe(KeysInitQuery.dataFactory));
    if (operation) {
      return { operation };
    }
    return this.keepsScopes && mayHaveScopes(action.query) ? parseWithScopes(this.sparqlParser, action) : this.sparqlParser.run(action, undefined);
  }
}

export interface IActorQueryParseGeosparqlArgs extends IActorQueryParseArgs {
  /** The actor that parses the query once it is plain SPARQL. */
  sparqlParser: ActorQueryParse;
  /** Whether GRAPH stays an operation of its own. Only an engine with the shield actor can evaluate that. */
  keepsScopes?: boolean;
}

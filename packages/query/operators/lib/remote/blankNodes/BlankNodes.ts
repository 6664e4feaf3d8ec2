import { variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { dataFactory, type Source, strictWrapper } from '@comunica-sparql-geo/query-plan';
import { KeysCore } from '@comunica/context-entries';
import type { Algebra } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { type Execution, toArray } from '../../Operator';
import type { LongGeometries } from '../digests/LongGeometries';
import { reportFailure } from '../failures';
import { algebra, chain, joinOf, operandOf, operator, type Request, type Row, select, unusedName, variableNamed } from '../Request';
import { Turns } from '../Turns';
import { Digests, hasGeometries } from './Digests';
import { blankNodesIn, matchLabels } from './matchLabels';

/** With more rows than this to fetch again, a request is first tried alone, to see whether it has any rows. */
const FEW_ROWS = 500;
/** Virtuoso's labels are the numbers under which it stores the nodes, and are the same in every reply. */
const LASTING_LABEL = /nodeID:\/\/b\d+$/;
const CHANGED = 'it gave other rows when it was asked again, so its blank nodes cannot be joined. Its data may have changed during the query.';

/** The rows with blank nodes that a request has given. */
interface Part extends Request {
  readonly rows: readonly Row[];
  /** How many requests are nested in it. */
  readonly depth: number;
}

/** The column of an earlier reply in which a blank node first came. */
export interface Origin {
  readonly part: Part;
  readonly name: string;
}

/**
 * The blank nodes that one endpoint has given in a query. A label means nothing outside its reply, and cannot be sent back.
 * So each request that has blank nodes is sent in one UNION with all earlier ones that had any. Their rows, which are known,
 * tell which nodes of the reply have been seen before. These get the labels that they had then.
 */
export class BlankNodes {
  /** How many rows have been fetched again. */
  public overhead = 0;
  private readonly parts: Part[] = [];
  private readonly known = new Map<string, { term: RDF.Term; origin?: Origin }>();
  private readonly turns = new Turns();
  private areLabelsLasting = true;
  /** Unset once the endpoint has failed at them. */
  private digests: Digests | undefined = new Digests();

  public constructor(private readonly geometries: LongGeometries, private readonly execution: Execution) {}

  public originOf(node: RDF.Term): Origin | undefined {
    return this.known.get(node.value)?.origin;
  }

  /** Takes all rows with blank nodes of one reply, and gives them with the labels that those have throughout the query. */
  public identify(request: Request, rows: readonly Row[], source: Source): Promise<readonly Row[]> {
    return this.turns.take(async () => {
      const isKnown = this.parts.length === 0 || (this.areLabelsLasting && hasLastingLabels(rows));
      const operation = withBlankNodes(request, rows);
      const labelled = isKnown ? rows : await this.askWithEarlier({ ...request, operation }, rows, source);
      return this.keep({ ...request, operation, depth: 0, rows: labelled });
    });
  }

  /** The rows of a request in which a variable is one of the blank nodes of an origin. The endpoint does the join. */
  public follow(origin: Origin, name: string, { operation, names }: Request, source: Source): Promise<readonly Row[]> {
    const request = { operation: joinOf(nodesOf(origin, name), operation), names };
    return this.turns.take(async () => {
      const rows = await this.askFollowing(request, name, source);
      return rows.length > 0 ? this.keep({ ...request, rows, depth: origin.part.depth + 1 }) : rows;
    });
  }

  private async askFollowing(request: Request, name: string, source: Source): Promise<readonly Row[]> {
    if (this.areLabelsLasting) {
      return this.ask({ ...request, operation: select(request.operation, request.names) }, source);
    }
    const firstNode = { operation: algebra.createSlice(select(request.operation, [name]), 0, 1), names: [name] };
    const mayHaveRows = this.size <= FEW_ROWS || (await this.ask(firstNode, source)).length > 0;
    return mayHaveRows ? this.askWithEarlier(request, [], source) : [];
  }

  private get size(): number {
    return this.parts.reduce((sum, { rows }) => sum + rows.length, 0);
  }

  private async ask(request: Request, source: Source): Promise<Row[]> {
    return (await toArray(this.geometries.rowsOf(request, source))).flat();
  }

  /** The rows with blank nodes of several requests, from one reply. */
  private async askTogether(requests: readonly Request[], source: Source): Promise<Row[][]> {
    const marker = unusedName('part', variablesMentionedIn(requests.map(({ operation }) => operation)));
    const branches = requests.map(({ operation, names }, i) =>
      algebra.createExtend(select(operation, names), variableNamed(marker), algebra.createTermExpression(dataFactory.literal(String(i)))));
    const columns = [marker, ...new Set(requests.flatMap(({ names }) => names))];
    const tables: Row[][] = requests.map(() => []);
    for (const row of await this.ask({ operation: algebra.createUnion(branches, false), names: columns }, source)) {
      const part = Number(row[0]?.value);
      const own = requests[part]?.names.map(name => row[columns.indexOf(name)]) ?? [];
      if (blankNodesIn(own).length > 0) {
        tables[part].push(own);
      }
    }
    return tables;
  }

  /** As {@link askTogether}, without fetching the known geometries again. Returns undefined if the endpoint cannot do that. */
  private async askAbridged(parts: readonly Omit<Part, 'depth'>[], source: Source): Promise<Row[][] | undefined> {
    const { digests } = this;
    if (!digests || !this.geometries.takesDigests || !parts.some(({ rows }) => hasGeometries(rows))) {
      return undefined;
    }
    // A refusal must be seen, also in a lenient query.
    const strict = { ...source, wrapper: strictWrapper(source.wrapper) };
    try {
      const reply = await this.askTogether(parts.map(part => digests.abridged(part, part.rows)), strict);
      const tables = reply.map(rows => digests.restored(rows));
      if (tables.every(rows => rows !== undefined)) {
        return tables;
      }
    } catch (error) {
      this.execution.pacer.throwIfStopped();
      this.execution.context.get(KeysCore.log)?.info(`A request with digests was refused, and is sent without: ${(error as Error).message}`);
    }
    this.digests = undefined;
    return undefined;
  }

  /** @param rows What the request has given on its own, if it has been sent so. */
  private async askWithEarlier(request: Request, rows: readonly Row[], source: Source): Promise<Row[]> {
    const parts = [...this.parts, { ...request, rows }];
    const tables = await this.askAbridged(parts, source) ?? await this.askTogether(parts, source);
    this.overhead += this.size;
    const matches = matchLabels(tables.slice(0, -1), this.parts.map(({ rows }) => rows));
    if (!matches) {
      reportFailure(source, new Error(CHANGED), this.execution.context);
      return [];
    }
    return tables.at(-1)!.map(row => row.map(term => term && this.relabelled(term, matches)));
  }

  private relabelled(term: RDF.Term, matches: ReadonlyMap<string, string>): RDF.Term {
    if (term.termType === 'Quad') {
      return dataFactory.quad(this.relabelled(term.subject, matches), term.predicate, this.relabelled(term.object, matches));
    }
    if (term.termType !== 'BlankNode') {
      return term;
    }
    const earlier = matches.get(term.value);
    // A new node may have a label that another had in an earlier reply.
    return earlier === undefined ? dataFactory.blankNode(`${term.value}_part${this.parts.length}`) : this.known.get(earlier)!.term;
  }

  private keep(part: Part): readonly Row[] {
    this.parts.push(part);
    this.areLabelsLasting &&= hasLastingLabels(part.rows);
    const origins = part.names.map(name => ({ part, name }));
    for (const row of part.rows) {
      for (const [i, term] of row.entries()) {
        for (const node of blankNodesIn([term]).filter(({ value }) => !this.known.has(value))) {
          this.known.set(node.value, { term: node, origin: node === term ? origins[i] : undefined });
        }
      }
    }
    return part.rows;
  }
}

function hasLastingLabels(rows: readonly Row[]): boolean {
  return rows.every(row => blankNodesIn(row).every(({ value }) => LASTING_LABEL.test(value)));
}

/** The operation, narrowed to the rows that have a blank node in a column in which the given ones have one. */
function withBlankNodes({ operation, names }: Request, rows: readonly Row[]): Algebra.Operation {
  // SPARQL 1.1 has no test for what is inside a triple term.
  if (rows.some(row => row.some(term => term?.termType === 'Quad'))) {
    return operation;
  }
  const blank = names.filter((_, i) => rows.some(row => row[i]?.termType === 'BlankNode'));
  return algebra.createFilter(operandOf(operation), chain('||', blank.map(name => operator('isblank', variableNamed(name)))));
}

/** Binds a variable to each blank node of an origin, once. */
function nodesOf({ part, name: own }: Origin, name: string): Algebra.Operation {
  const nodes = algebra.createFilter(select(part.operation, [own]), operator('isblank', variableNamed(own)));
  const named = own === name ? nodes : algebra.createExtend(nodes, variableNamed(name), algebra.createTermExpression(variableNamed(own)));
  return algebra.createDistinct(select(named, [name]));
}

import { operationKey, variablesMentionedIn } from '@comunica-sparql-geo/query-algebra';
import { nodesOf, type Plan, type Remote, type Source, type Variable } from '@comunica-sparql-geo/query-plan';
import type { Execution } from '../Operator';
import { BlankNodes } from './blankNodes/BlankNodes';
import { serializationsIn, variablesUsedAsGeometries } from './digests/geometryVariables';
import { LongGeometries } from './digests/LongGeometries';
import { FetchedRows, type Given } from './FetchedRows';

/** A server that is both a source and a SERVICE has the same blank nodes in both. */
function addressOf(source: Source | undefined): unknown {
  return source?.wrapper.source.referenceValue;
}

/** All that one query has fetched. Leaves whose operations differ only in the names of their variables get the same rows. */
export class RemoteRows {
  private readonly fetched = new Map<Source, Map<string, FetchedRows>>();
  private readonly given = new Map<unknown, Given>();
  private addresses: unknown[] = [];
  private geometryVariables = new Set<Variable>();

  public constructor(private readonly execution: Execution) {}

  /** Must be told the plan before it runs. */
  public expect(plan: Plan): void {
    const nodes = nodesOf(plan);
    this.addresses = nodes.flatMap(node => node.type === 'scan' || node.type === 'remote' ? [addressOf(node.source)] : []);
    this.geometryVariables = variablesUsedAsGeometries(nodes);
  }

  public hasOneLeaf(source: Source | undefined): boolean {
    return this.addresses.filter(address => address === addressOf(source)).length === 1;
  }

  /** Returns undefined unless the source is an endpoint. */
  public givenBy(source: Source | undefined): Given | undefined {
    const address = addressOf(source);
    if (source?.kind === 'endpoint' && !this.given.has(address)) {
      const geometries = new LongGeometries(this.execution);
      this.given.set(address, { geometries, blankNodes: new BlankNodes(geometries, this.execution) });
    }
    return this.given.get(address);
  }

  /** The rows of a leaf, and for each of its variables the column that has it. */
  public of(plan: Remote): { rows: FetchedRows; columns: ReadonlyMap<Variable, string> } {
    const { operation, source } = plan;
    const names = [...plan.names.values()];
    const mentioned = [...variablesMentionedIn(operation)];
    const key = `${operationKey(operation)} ${names.map(name => mentioned.indexOf(name)).join()}`;
    const known = source && !plan.isVerbatim ? this.fetchedAt(source) : new Map<string, FetchedRows>();
    const rows = known.get(key) ?? new FetchedRows({ operation, names }, plan, this.givenBy(source), this.execution);
    known.set(key, rows);
    rows.readers++;
    const columns = new Map([...plan.names.keys()].map((variable, i) => [variable, rows.request.names[i]]));
    const geometries = this.givenBy(source)?.geometries;
    if (geometries && !plan.isVerbatim) {
      const serializations = serializationsIn(plan);
      for (const [variable, name] of plan.names) {
        if (this.geometryVariables.has(variable) || serializations.has(name)) {
          geometries.columns.add(columns.get(variable)!);
        }
      }
    }
    return { rows, columns };
  }

  private fetchedAt(source: Source): Map<string, FetchedRows> {
    const known = this.fetched.get(source) ?? new Map<string, FetchedRows>();
    this.fetched.set(source, known);
    return known;
  }
}

import { freshLabel, KeySet } from '@comunica-sparql-geo/query-expressions';
import { type Plan, type QuadPattern, termsOfPattern, variablesOfTerms } from '@comunica-sparql-geo/query-plan';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';
import type { QueryExecution } from '../QueryExecution';
import { type ResultBatch, ResultStream } from './ResultStream';
import type { TermTable } from './RowBindings';
import { termTableOf } from './solutions';

/**
 * The results of CONSTRUCT. A triple with an unbound variable, or with a term where RDF allows none of its type, is left out.
 *
 * @param isDistinct Whether a quad that comes again is left out too, which takes memory for all of them.
 */
export function construct(plan: Plan, template: readonly QuadPattern[], isDistinct: boolean, execution: QueryExecution): AsyncIterator<RDF.Quad> {
  const { terms } = execution.converter;
  const variables = [...variablesOfTerms(template.flatMap(termsOfPattern))];
  const seen = new KeySet(4);

  async function newAmong(quads: readonly RDF.Quad[]): Promise<RDF.Quad[]> {
    const ids = await Promise.all((['subject', 'predicate', 'object', 'graph'] as const).map(position => terms.idsOf(quads.map(quad => quad[position]))));
    return Array.from(seen.addNew(ids, quads.length), index => quads[index]);
  }

  async function* batches(): AsyncGenerator<ResultBatch<RDF.Quad>> {
    for await (const batch of execution.run(plan)) {
      const table = await termTableOf(batch, variables, execution);
      const all = Array.from({ length: batch.size }, (_, row) => instantiate(template, table, row, terms.dataFactory)).flat();
      const quads = isDistinct ? await newAmong(all) : all;
      yield { size: quads.length, at: index => quads[index] };
    }
  }
  return new ResultStream(batches(), reason => execution.stop(reason));
}

function instantiate(template: readonly QuadPattern[], { indexes, columns }: TermTable, row: number, dataFactory: ComunicaDataFactory): RDF.Quad[] {
  let solutionLabel: string | undefined;

  function termOf(term: RDF.Term): RDF.Term | undefined {
    if (term.termType === 'BlankNode') {
      solutionLabel ??= freshLabel();
      return dataFactory.blankNode(`${solutionLabel}_${term.value}`);
    }
    if (term.termType === 'Variable') {
      return columns[indexes.get(term.value)!].at(row);
    }
    return term.termType === 'Quad' ? quadOf(term) : term;
  }

  function quadOf(pattern: QuadPattern): RDF.Quad | undefined {
    const [subject, predicate, object, graph] = termsOfPattern(pattern).map(termOf);
    const isTriple = subject && subject.termType !== 'Literal' && predicate?.termType === 'NamedNode' && object;
    return isTriple && graph
      ? dataFactory.quad(subject as RDF.Quad_Subject, predicate, object as RDF.Quad_Object, graph as RDF.Quad_Graph)
      : undefined;
  }

  return template.map(quadOf).filter(quad => quad !== undefined);
}

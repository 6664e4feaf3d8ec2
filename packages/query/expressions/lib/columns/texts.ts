// Between terms and their texts. A function on strings is several times quicker without an object for each row.
import { createValues, Kind, textKeyOf, type Texts, type Values } from '@comunica-sparql-geo/spatial-store';
import type { ComunicaDataFactory } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import type { TextColumn } from './Column';

function isAlike(term: RDF.Term, sample: RDF.Term): boolean {
  if (term.termType !== 'Literal' || sample.termType !== 'Literal') {
    return term.termType === 'NamedNode' && sample.termType === 'NamedNode';
  }
  return term.language === sample.language && term.direction === sample.direction && term.datatype.value === sample.datatype.value;
}

/** Returns undefined unless some rows are bound, and those are all IRIs or all literals of one type. */
export function textsOfTerms(terms: readonly (RDF.Term | undefined)[], maxLength: number): Texts | undefined {
  const sample = terms.find(term => term !== undefined);
  if (!sample) {
    return undefined;
  }
  const texts = new Array<string | undefined>(terms.length);
  for (let row = 0; row < terms.length; row++) {
    const term = terms[row];
    if (term && (!isAlike(term, sample) || term.value.length > maxLength)) {
      return undefined;
    }
    texts[row] = term?.value;
  }
  return { texts, sample };
}

export function literalOfText(text: string, language: string, dataFactory: ComunicaDataFactory): RDF.Literal {
  return language ? dataFactory.literal(text, language) : dataFactory.literal(text);
}

export function termsOfTexts({ texts, language }: TextColumn, dataFactory: ComunicaDataFactory): (RDF.Term | undefined)[] {
  const terms = new Array<RDF.Term | undefined>(texts.length);
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    terms[row] = text === undefined ? undefined : literalOfText(text, language, dataFactory);
  }
  return terms;
}

export function valuesOfTexts({ texts, language }: TextColumn): Values {
  const values = createValues(texts.length);
  const kind = language ? Kind.LanguageString : Kind.String;
  const keyOf = textKeyOf;
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    if (text !== undefined) {
      values.kinds[row] = kind;
      values.numbers[row] = keyOf(text);
    }
  }
  return values;
}

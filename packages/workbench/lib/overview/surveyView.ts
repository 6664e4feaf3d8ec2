import { element } from '../dom';
import { nameOf, type Prefixes } from '../prefixes';
import { type Extent, isExact, type Survey, type Tallies } from './Survey';

/** How many classes or properties are listed at first, and at most. */
const SHOWN = 12;
const MAX_LISTED = 300;

export interface SurveyListeners {
  readonly onPick: (by: 'class' | 'property', iri: string) => void;
  /** Absent where counting has been tried. */
  readonly onCount?: () => void;
}

/** What a source holds, with a button for each class and property. */
export function surveyView(survey: Survey, prefixes: Prefixes, { onPick, onCount }: SurveyListeners): HTMLElement[] {
  const { classes, properties, extent, isExtentExact, warnings } = survey;
  const triples = properties.counts.reduce((sum, [, count]) => sum + count, 0);
  const size = properties.isExact ? `${triples.toLocaleString('en')} ${triples === 1 ? 'triple' : 'triples'}` : 'From a sample';
  const place = extent ? `${isExtentExact ? '' : 'at least '}${describeExtent(extent)}` : 'no geometries found';
  const isEmpty = properties.isExact && triples === 0;
  const summary = element('p', {}, isEmpty ? 'It has no triples in its default graph.' : `${size} · ${place} `);
  if (onCount && !isExact(survey)) {
    summary.append(element('button', { type: 'button', className: 'count', onclick: onCount }, 'Count everything'));
  }
  return [
    summary,
    ...warnings.map(text => element('p', { className: 'warning' }, text)),
    ...tallyList('Classes', classes, prefixes, iri => onPick('class', iri)),
    ...tallyList('Properties', properties, prefixes, iri => onPick('property', iri)),
  ];
}

function describeExtent({ minX, minY, maxX, maxY }: Extent): string {
  const digits = Math.max(maxX - minX, maxY - minY) < 2 ? 3 : 1;
  const angle = (value: number, signs: string): string => `${Number(Math.abs(value).toFixed(digits))}°${signs[Number(value < 0)]}`;
  return `${angle(minX, 'EW')} to ${angle(maxX, 'EW')}, ${angle(minY, 'NS')} to ${angle(maxY, 'NS')}`;
}

function tallyList(title: string, { counts, isExact: isWhole }: Tallies, prefixes: Prefixes, onPick: (iri: string) => void): HTMLElement[] {
  const buttons = counts.slice(0, MAX_LISTED).map(([iri, count]) => {
    const amount = element('small', {}, `${count.toLocaleString('en')}${isWhole ? '' : '+'}`);
    return element('button', { type: 'button', title: iri, onclick: () => onPick(iri) }, nameOf(iri, prefixes), ' ', amount);
  });
  const more = element('button', { type: 'button' }, `${buttons.length - SHOWN} more…`);
  more.onclick = () => more.replaceWith(...buttons.slice(SHOWN));
  const shown = buttons.length > SHOWN ? [...buttons.slice(0, SHOWN), more] : buttons;
  return buttons.length === 0 ? [] : [element('div', { className: 'tallies' }, element('h3', {}, title), element('div', {}, ...shown))];
}

// The worker takes half a second to load. Meanwhile the page asks its endpoint for enough to show what the data holds.
import { isWritable } from '../prefixes';
import type { Extent, Survey, Tallies } from './Survey';

const MAX_ROWS = 1_000_000;
const MAX_SHAPES = 100;
const CRS84 = '<http://www.opengis.net/def/crs/OGC/1.3/CRS84>';

declare global {
  interface Window {
    /** Set by the page's first script, where the endpoint has added that. */
    earlyPreview?: Promise<Survey | undefined>;
  }
}

type Row = Readonly<Record<string, { readonly type: string; readonly value: string } | undefined>>;

async function send(url: string, parameters: Record<string, string>): Promise<Response> {
  const body = new URLSearchParams({ entailment: 'none', alignments: 'false', ...parameters });
  const response = await fetch(url, { method: 'POST', body, headers: { accept: 'application/sparql-results+json' } });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

async function select(url: string, query: string): Promise<Row[]> {
  const { results } = await (await send(url, { query })).json() as { results: { bindings: Row[] } };
  return results.bindings;
}

async function tally(url: string, pattern: string): Promise<Tallies> {
  const rows = await select(url, `SELECT ?key (COUNT(*) AS ?count) { { SELECT ?key { ${pattern} } LIMIT ${MAX_ROWS} } } GROUP BY ?key ORDER BY DESC(?count)`);
  const total = rows.reduce((sum, { count }) => sum + Number(count!.value), 0);
  const named = rows.filter(({ key }) => key?.type === 'uri' && isWritable(key.value));
  return { counts: named.map(({ key, count }) => [key!.value, Number(count!.value)]), isExact: total < MAX_ROWS };
}

async function sampledExtent(url: string): Promise<Extent | undefined> {
  const [bounds] = await select(url, `SELECT (MIN(?west) AS ?minX) (MIN(geof:minY(?g)) AS ?minY) (MAX(geof:maxX(?g)) AS ?maxX) (MAX(geof:maxY(?g)) AS ?maxY) {
    { SELECT ?shape { ?s geo:asWKT|geo:asGeoJSON|geo:asGML|geo:asKML ?shape } LIMIT ${MAX_SHAPES} }
    BIND(geof:transform(?shape, ${CRS84}) AS ?g) BIND(geof:minX(?g) AS ?west) FILTER(BOUND(?west)) }`);
  const [minX, minY, maxX, maxY] = ['minX', 'minY', 'maxX', 'maxY'].map(name => Number(bounds?.[name]?.value));
  return Number.isNaN(minX) ? undefined : { minX, minY, maxX, maxY };
}

/** For an endpoint that holds its data itself. Returns undefined if only a survey can find its geometries. */
export async function previewOfLocalData(url: string): Promise<Survey | undefined> {
  const [classes, properties, extent] = await Promise.all([tally(url, '?s a ?key'), tally(url, '?s ?key ?o'), sampledExtent(url)]);
  return extent && { isLocal: true, classes, properties, extent, isExtentExact: false, featureTypes: [], prefixes: {}, warnings: [] };
}

/** Returns undefined for an endpoint that would pass these questions on to other servers. */
export async function previewEndpoint(url: string): Promise<Survey | undefined> {
  const { earlyPreview } = window;
  if (earlyPreview) {
    delete window.earlyPreview;
    return earlyPreview;
  }
  const plan = await (await send(url, { query: 'SELECT ?s { ?s ?p ?o } LIMIT 1', explain: 'physical' })).text();
  const isLocal = /^\s*scan\(/m.test(plan) && !/^\s*remote\(/m.test(plan);
  return isLocal ? previewOfLocalData(url) : undefined;
}

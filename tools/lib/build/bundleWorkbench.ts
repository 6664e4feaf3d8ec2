// Builds the workbench as a static site. The endpoint serves the same files.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { SIDE_EXTENSIONS } from '@comunica-sparql-geo/feature-files';
import { FUNCTION_NAMESPACES, FUNCTIONS } from '@comunica-sparql-geo/geosparql-functions';
import { SWITCH_VALUES } from '@comunica-sparql-geo/query-context';
import { bundleForBrowser } from './browserBundle';
import { FORM_HELP, FORM_PREFIXES } from './formHelp';
import { writeNotices } from './notices';
import { countryOutlines } from './outlines';
import { sideBundleOptions } from './sideBundles';

const [FROM, SITE] = ['packages/workbench', 'packages/query-sparql-geo/dist/workbench'];

const help = Array.from(FUNCTIONS.values(), ({ name, parameters, returns, summary, example: [args, result] }) => ({
  name,
  parameters: parameters.map(parameter => parameter.name + (parameter.isOptional ? '?' : '')),
  returns,
  summary,
  example: `${name}(${args}) → ${result}`,
}));
// The engine knows bif: without a declaration.
const prefixes = { ...FUNCTION_NAMESPACES, ...FORM_PREFIXES, bif: undefined };
const builtIn = { FUNCTION_HELP: [...help, ...FORM_HELP], FUNCTION_PREFIXES: prefixes, SIDE_EXTENSIONS, SWITCH_VALUES };

rmSync(SITE, { recursive: true, force: true });
void Promise.all([
  // The engine gets a file of its own, which the page of an endpoint opens without.
  bundleForBrowser({
    entryPoints: { worker: `${FROM}/lib/worker/main.ts` },
    outdir: SITE,
    format: 'esm',
    splitting: true,
    chunkNames: 'worker-[hash]',
  }),
  bundleForBrowser({ entryPoints: [`${FROM}/lib/painter/main.ts`], outfile: `${SITE}/painter.js` }),
  bundleForBrowser({ entryPoints: [`${FROM}/lib/earlyPreview.ts`], outfile: `${SITE}/early-preview.js` }),
  ...sideBundleOptions(SITE).map(bundleForBrowser),
  bundleForBrowser({
    entryPoints: [`${FROM}/lib/main.ts`, `${FROM}/page/workbench.css`].map(path => ({ in: path, out: 'workbench' })),
    outdir: SITE,
    loader: { '.png': 'empty' },
    define: { BUILT_IN: JSON.stringify(builtIn) },
  }),
]).then((metafiles) => {
  ['index.html', 'icon.svg'].forEach(name => cpSync(`${FROM}/page/${name}`, `${SITE}/${name}`));
  cpSync('examples/data', `${SITE}/samples`, { recursive: true });
  writeFileSync(`${SITE}/outlines.json`, JSON.stringify(countryOutlines()));
  writeNotices(`${SITE}/licenses.txt`, ...metafiles);
});

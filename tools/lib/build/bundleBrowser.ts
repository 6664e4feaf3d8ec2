import { readFileSync, writeFileSync } from 'node:fs';
import { bundleForBrowser, minifyFurther } from './browserBundle';
import { writeNotices } from './notices';
import { sideBundleOptions } from './sideBundles';

const FOLDER = 'packages/query-sparql-geo/dist/bundles';
const OUT = `${FOLDER}/comunica-sparql-geo`;
const EXPORT_LIST = /export\{([^{}]+)\};?\s*$/;

/** The classic script is the module with its exports in a global variable. Bundling it apart would take as long again. */
function asClassicScript(module: string): string {
  const match = EXPORT_LIST.exec(module);
  if (!match) {
    throw new Error('The browser bundle does not end with its exports.');
  }
  const properties = match[1].replace(/([\w$]+) as (\w+)/g, '$2:$1');
  return `"use strict";var Comunica=(()=>{${module.slice(0, match.index)};return{${properties}}})();`;
}

async function bundleBrowser(): Promise<void> {
  const metafiles = await Promise.all([
    bundleForBrowser({ entryPoints: ['packages/query-sparql-geo/lib/browser.ts'], outfile: `${OUT}.mjs`, format: 'esm' }),
    ...sideBundleOptions(FOLDER).map(bundleForBrowser),
  ]);
  await Promise.all(metafiles.flatMap(({ outputs }) => Object.keys(outputs)).map(minifyFurther));
  writeFileSync(`${OUT}.js`, asClassicScript(readFileSync(`${OUT}.mjs`, 'utf8')));
  writeNotices(`${OUT}.licenses.txt`, ...metafiles);
}

void bundleBrowser();

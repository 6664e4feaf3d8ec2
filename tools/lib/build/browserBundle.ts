import { readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { esModules } from './esModules';
import { packEntities } from './packEntities';
import { packEpsg } from './packEpsg';
import { plainIndexes } from './plainIndexes';
import { importSideBundles } from './sideBundles';
import { standIns } from './standIns';

const STAND_INS: Record<string, string> = {
  // All that wkx needs of Node.
  'util': 'exports.inherits = (child, parent) => Object.setPrototypeOf(child.prototype, parent.prototype);',
  'global-buffer': 'export { Buffer } from "buffer";',
  // Every browser that can run the bundle has fetch.
  'cross-fetch': 'export const fetch = (...args) => globalThis.fetch(...args);',
  'cross-fetch/polyfill': '',
  // Comunica's parsers bring three copies of this, each with a table of entities and a DOM that none of them uses.
  'htmlparser2': 'export { Parser } from "./node_modules/htmlparser2/dist/esm/Parser.js";',
  // Each of these three is used for one or two of its many exports.
  'uuid': 'export { default as v4 } from "./node_modules/uuid/dist/esm-browser/v4.js";',
  'graphql/language': 'export { parse } from "graphql/language/parser";',
  'hash.js': 'module.exports = require("hash.js/lib/hash/sha.js");',
  // Nothing asks N3.js to reason.
  './N3Reasoner': 'export default undefined; export const getRulesFromDataset = undefined;',
  // Only the repair in the Douglas–Peucker simplifier of jsts asks for its buffers, and that is turned off.
  '../operation/buffer/BufferOp.js': 'export default undefined;',
  // The messages of jsts use a static method of its WKT writer, which needs no parser.
  './WKTParser.js': 'export default undefined;',
};

const smallerTables: Plugin = {
  name: 'smaller-tables',
  setup(bundler) {
    bundler.onLoad({ filter: /epsg\.json$/ }, ({ path }) => ({ contents: packEpsg(path) }));
    bundler.onLoad({ filter: /decode-data-html\.js$/ }, async ({ path }) => ({ contents: await packEntities(path) }));
  },
};

/** Takes one copy of a package that npm has installed in several places at one version. */
const oneCopy: Plugin = {
  name: 'one-copy',
  setup(bundler) {
    const firsts = new Map<string, string>();
    bundler.onResolve({ filter: /^jsonld-context-parser$/ }, ({ path: name, importer, resolveDir }) => {
      const paths = { paths: [resolveDir] };
      // Comunica has a version of its own, of which it uses one class.
      if (importer.endsWith('DocumentLoaderMediated.js')) {
        return { path: require.resolve(`${name}/lib/FetchDocumentLoader.js`, paths) };
      }
      const { version } = JSON.parse(readFileSync(require.resolve(`${name}/package.json`, paths), 'utf8')) as { version: string };
      return { path: firsts.get(version) ?? firsts.set(version, require.resolve(name, paths)).get(version) };
    });
  },
};

/** Bundles code that runs in a page or a worker. */
export async function bundleForBrowser(options: BuildOptions): Promise<Metafile> {
  const { metafile } = await build({
    bundle: true,
    minify: true,
    platform: 'browser',
    target: 'es2022',
    // The writer of trees has older copies of these, which do the same.
    alias: { 'rdf-literal': 'rdf-literal', 'rdf-data-factory': 'rdf-data-factory' },
    inject: ['global-buffer'],
    legalComments: 'none',
    logLevel: 'error',
    plugins: [standIns(STAND_INS), smallerTables, oneCopy, importSideBundles, esModules, plainIndexes],
    ...options,
    define: { global: 'globalThis', ...options.define },
    metafile: true,
  });
  return metafile;
}

/** Oxc's minifier takes a few per cent more off a module, which is worth its time for those that other people's pages load. */
export async function minifyFurther(path: string): Promise<void> {
  const { minifySync } = await import('vite');
  const { code } = minifySync(path, readFileSync(path, 'utf8'), { module: true });
  // A page may load a script in any encoding.
  writeFileSync(path, code.replace(/[\u0080-\uFFFF]/g, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`));
}

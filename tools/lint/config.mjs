import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SCOPE = '@comunica-sparql-geo';
/** The packages that know nothing of Comunica, each of which may import only those before it. */
const FOUNDATION = Object.entries({
  'geosparql-vocabulary': 'geometry/vocabulary',
  'geometry-literal': 'geometry/literal',
  'geometry-operations': 'geometry/operations',
  'geometry-dggs': 'geometry/dggs',
  'geosparql-functions': 'geometry/functions',
  'spatial-store': 'data/store',
  'saved-index': 'data/saved-index',
  'index-builder': 'data/index-builder',
  'geosparql-validator': 'data/validator',
  'feature-files': 'data/feature-files',
});

/** The packages of the query engine, each with those of the others that it may import. */
const QUERY_LAYERS = {
  algebra: [],
  context: ['algebra'],
  dialects: ['algebra', 'context'],
  hints: ['algebra', 'context'],
  plan: ['algebra', 'context'],
  optimizer: ['algebra', 'context', 'plan'],
  expressions: ['algebra', 'context', 'plan'],
  operators: ['algebra', 'context', 'plan', 'expressions'],
};

function forbidImports(files, group) {
  const patterns = [
    { group: [...group, `${SCOPE}/workbench`, '/comunica-sparql-geo', '../**/lib/**'], message: 'Imports run one way: see docs/architecture.md.' },
    ...files.includes('geometry/operations') ? [] : [{ group: ['jsts'], message: 'Only geometry-operations uses jsts.' }],
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  stylistic.configs.customize({ semi: true, braceStyle: '1tbs' }),
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@stylistic/max-len': ['error', { code: 150, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true }],
      'curly': 'error',
      'eqeqeq': 'error',
    },
  },
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.mjs'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.mjs'] })],
      // Between packages, the layers below and TypeScript's project references rule out cycles.
      'import-x/ignore': ['node_modules', '/dist/'],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-member-accessibility': 'error',
      // Comunica's actors must return promises, whether or not they wait for anything.
      '@typescript-eslint/require-await': 'off',
      // An operation's type is a string, which Comunica names with an enum.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  FOUNDATION.map(([, folder], i) =>
    forbidImports(`packages/${folder}/lib/**`, ['@comunica/*', `${SCOPE}/*`, ...FOUNDATION.slice(0, i).map(([below]) => `!${SCOPE}/${below}`)])),
  Object.entries(QUERY_LAYERS).map(([folder, below]) =>
    forbidImports(`packages/query/${folder}/lib/**`, [`${SCOPE}/actor-*`, `${SCOPE}/query-*`, ...below.map(name => `!${SCOPE}/query-${name}`)])),
  forbidImports('packages/actors/*/lib/**', [`${SCOPE}/actor-*`, `${SCOPE}/query-sparql-geo`]),
  forbidImports('packages/ogc-api-features/lib/**', [`${SCOPE}/actor-*`, `${SCOPE}/query-sparql-geo`]),
  forbidImports('packages/query-sparql-geo/lib/**', []),
  forbidImports('packages/workbench/lib/**', [`${SCOPE}/actor-*`]),
);

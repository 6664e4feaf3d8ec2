// Installs the package as a user would. It needs the npm registry and takes minutes, so it is not part of `npm test`.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '../support/command.mjs';
import { scratch } from '../support/engine.mjs';
import { SAMPLES } from '../support/featureFiles.mjs';
import { samplesOf } from '../support/manual.mjs';
import { startEndpointOf } from '../support/ourEndpoint.mjs';

const EXAMPLES = 'node_modules/comunica-sparql-geo/examples';
const ASK = JSON.stringify('ASK { FILTER(geof:sfWithin("<http://www.opengis.net/def/crs/EPSG/0/3857> POINT(9 9)", "POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))")) }');
const PRINT_ANSWER = `.queryBoolean(${ASK}, { sources: [] }).then(console.log);`;
const README_SAMPLES = samplesOf('README.md');

async function succeed(folder, file, ...args) {
  const { code, stdout, stderr } = await run(file, args, folder);
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}

const tarball = join(scratch, (await succeed(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch)).trim().split('\n').at(-1));

it('the tarball installs globally', async () => {
  const prefix = join(scratch, 'global');
  await succeed(scratch, 'npm', 'install', '--global', '--prefix', prefix, '--prefer-offline', tarball);
  const output = await succeed(ROOT, join(prefix, 'bin/comunica-sparql-geo'), 'examples/data/countries.ttl', '-f', 'examples/queries/neighbours.rq');
  assert.match(output, /Paraguay/);
});

for (const [origin, specifier] of Object.entries({ tarball, git: `git+${pathToFileURL(ROOT)}` })) {
  describe(`installed from ${origin}`, () => {
    const folder = join(scratch, origin);
    const write = (name, content) => writeFileSync(join(folder, name), content);
    const evaluate = (type, code) => succeed(folder, process.execPath, `--input-type=${type}`, '--eval', code);
    let installation;

    before(async () => {
      mkdirSync(folder);
      installation = await run('npm', ['install', '--prefix', folder, '--prefer-offline', '--foreground-scripts', specifier], folder);
      assert.equal(installation.code, 0, installation.stderr);
    });

    it('every dependency supports this version of Node.js', () => assert.doesNotMatch(installation.stderr, /EBADENGINE/));

    // Only the second run of the prepare script can be seen.
    it('it is not built again for packing', () => assert.doesNotMatch(installation.stdout, /build:bundles/));

    it('the first command and the program of the README work after its install', async () => {
      const [install, first] = README_SAMPLES.slice(README_SAMPLES.findIndex(({ code }) => code.startsWith('npm install')));
      assert.match(await succeed(folder, 'sh', '-ec', install.code.replace(/^npm install.*/, '') + first.code), /Paraguay/);
      assert.equal(await evaluate('module', README_SAMPLES.find(({ language }) => language === 'js').code), 'Uruguay\n');
    });

    it('no link in its pages is dead', () => {
      const root = join(folder, 'node_modules/comunica-sparql-geo');
      const isOurPage = path => path.endsWith('.md') && !/node_modules\/(?!@comunica-sparql-geo)/.test(path);
      const links = readdirSync(root, { recursive: true }).filter(isOurPage).flatMap(page =>
        Array.from(readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g), ([, path]) => [page, path]));
      assert.ok(links.some(([page]) => page === 'README.md'));
      assert.deepEqual(links.filter(([page, path]) => !existsSync(join(root, dirname(page), path))), []);
    });

    it('the command runs the example', async () => {
      const data = ['countries', 'cities'].map(name => `${EXAMPLES}/data/${name}.ttl`);
      const output = await succeed(folder, 'node_modules/.bin/comunica-sparql-geo', ...data, '-f', `${EXAMPLES}/queries/cities-per-country.rq`, '-t', 'text/csv');
      assert.match(output, /^Uruguay,1,1270737\r$/m);
    });

    it('the command reads GIS files, with the libraries that load on first use', async () => {
      const names = ['parks.zip', 'wells.gpkg', 'wells.parquet', 'land.topojson', 'trip.kmz'];
      names.forEach(name => write(name, SAMPLES[name]));
      const output = await succeed(folder, 'node_modules/.bin/comunica-sparql-geo', ...names, 'SELECT (COUNT(*) AS ?n) { ?f a geo:Feature }', '-t', 'csv');
      assert.equal(output, 'n\r\n12\r\n');
    });

    it('the index builder writes a file that the command reads', async () => {
      await succeed(folder, 'node_modules/.bin/comunica-sparql-geo-index', `${EXAMPLES}/data/countries.ttl`, '-o', 'countries.geordf');
      assert.match(await succeed(folder, 'node_modules/.bin/comunica-sparql-geo', 'countries.geordf', '-f', `${EXAMPLES}/queries/neighbours.rq`), /Paraguay/);
    });

    it('the validator finds the mistakes in the example', async () => {
      const { code, stdout } = await run('node_modules/.bin/comunica-sparql-geo-validate', [`${EXAMPLES}/data/mistakes.ttl`], folder);
      assert.equal(code, 1);
      assert.match(stdout, /swapped axes/);
    });

    it('the endpoint answers, and serves the workbench', async () => {
      const { url, origin } = await startEndpointOf(join(folder, 'node_modules/.bin/comunica-sparql-geo-http'), join(folder, EXAMPLES, 'data/cities.ttl'));
      const reply = await fetch(`${url}?${new URLSearchParams({ query: JSON.parse(ASK) })}`, { headers: { accept: 'application/sparql-results+json' } });
      assert.equal((await reply.json()).boolean, true);
      assert.match(await (await fetch(origin)).text(), /<title>/);
    });

    it('the engine works from require and import', async () => {
      assert.equal(await evaluate('commonjs', `new (require('comunica-sparql-geo').QueryEngine)()${PRINT_ANSWER}`), 'true\n');
      assert.equal(await evaluate('module', `import { QueryEngine } from 'comunica-sparql-geo'; new QueryEngine()${PRINT_ANSWER}`), 'true\n');
    });

    it('it has types, with which the program of the README compiles strictly', async () => {
      const program = `import { QueryEngine } from 'comunica-sparql-geo';
        export const answer: Promise<boolean> = new QueryEngine().queryBoolean('ASK {}', { sources: ['a.ttl'] });
        // @ts-expect-error: this line compiles only if the types are missing
        new QueryEngine().queryBoolean(42);`;
      ['user.mts', 'user.cts'].forEach(name => write(name, program));
      write('readme.mts', README_SAMPLES.find(({ language }) => language === 'js').code);
      const options = ['--strict', '--noEmit', '--module', 'nodenext'];
      assert.equal(await succeed(folder, `${ROOT}node_modules/typescript/bin/tsc`, ...options, 'user.mts', 'user.cts', 'readme.mts'), '');
    });

    it('an engine of your own reads local files, as its page says', async () => {
      const [config, compile, ...programs] = samplesOf('docs/drop-in.md');
      write('config.json', config.code);
      await succeed(folder, 'sh', '-ec', `cp -r ${EXAMPLES} .\n${compile.code}`);
      assert.equal(await evaluate('module', programs[0].code), 'Uruguay\n');
      assert.equal(await evaluate('module', programs[1].code), 'true\n');
    });

    it('the config of the README compiles to an engine', async () => {
      write('config.json', /```json\n(.*?)```/s.exec(readFileSync(`${ROOT}README.md`, 'utf8'))[1]);
      write('engine.js', await succeed(folder, 'node_modules/.bin/comunica-compile-config', 'config.json'));
      const engine = `new (require('@comunica/actor-init-query').QueryEngineBase)(require('./engine.js')())`;
      assert.equal(await evaluate('commonjs', engine + PRINT_ANSWER), 'true\n');
    });
  });
}

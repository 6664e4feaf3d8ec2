// Compiles each configuration to a module that makes its engine. In one process, the second takes half as long as the first.
import { writeFileSync } from 'node:fs';
import { compileConfig } from 'componentsjs';

const RUNNER = 'urn:comunica:default:Runner';
const QUERY_ACTOR = 'urn:comunica:default:init/actors#query';
/** Nothing uses the runner, which would bring Components.js into a browser. */
const NEW_RUNNER = 'new (require(\'@comunica/runner\').Runner)';

async function compileEngines(): Promise<void> {
  for (const name of ['default', 'browser']) {
    const code = await compileConfig(process.cwd(), `engine-config/config/config-${name}.json`, RUNNER, QUERY_ACTOR, true, true);
    writeFileSync(`packages/query-sparql-geo/dist/engine-${name}.js`, `${code.replace(NEW_RUNNER, '')}\n`);
  }
}

void compileEngines();

// Most of this is the parsing of JSON-LD, which in one process is loaded and warmed up only once.
import { readdirSync } from 'node:fs';
import { GeneratorFactory } from 'componentsjs-generator/lib/config/GeneratorFactory';
import { ResolutionContext } from 'componentsjs-generator/lib/resolution/ResolutionContext';
import { compileEngines } from './compileEngines';
import { requireFromRoot } from './requireFromRoot';

/** The generator takes forward slashes on every system. */
const ROOT = process.cwd().replaceAll('\\', '/');

async function buildEngines(): Promise<void> {
  const actors = readdirSync('packages/actors').map(name => `${ROOT}/packages/actors/${name}`);
  const generator = await new GeneratorFactory({ resolutionContext: new ResolutionContext() }).createGenerator(ROOT, {}, actors);
  await generator.generateComponents();
  await compileEngines();
  requireFromRoot(actors);
}

void buildEngines();

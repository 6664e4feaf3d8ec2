// Compiles each configuration to a module that makes its engine. The components, which take most of the time, are parsed once for all.
import { writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import type * as RDF from '@rdfjs/types';
import { ComponentsManager, ConstructionStrategyCommonJsString, type IModuleState, ModuleStateBuilder, RdfParser } from 'componentsjs';

const RUNNER = 'urn:comunica:default:Runner';
const QUERY_ACTOR = 'urn:comunica:default:init/actors#query';
/** Nothing uses the runner, which would bring Components.js into a browser. */
const NEW_RUNNER = 'new (require(\'@comunica/runner\').Runner)';

async function parseModule(path: string, { contexts, importPaths }: IModuleState): Promise<RDF.Quad[]> {
  const text = await RdfParser.fetchFileOrUrl(path);
  return new RdfParser().parse(text, { path, contexts, importPaths, skipContextValidation: true }).toArray() as Promise<RDF.Quad[]>;
}

async function compile(config: string, moduleState: IModuleState, components: readonly RDF.Quad[]): Promise<string> {
  const strategy = new ConstructionStrategyCommonJsString({ asFunction: true, req: require });
  const manager = await ComponentsManager.build<string>({
    mainModulePath: process.cwd(),
    moduleState,
    constructionStrategy: strategy,
    moduleLoader: registry => registry.registerModuleStream(Readable.from(components)),
    configLoader: registry => registry.register(config),
    skipContextValidation: true,
  });
  return strategy.serializeDocument(await manager.instantiate(RUNNER), QUERY_ACTOR).replace(NEW_RUNNER, '');
}

export async function compileEngines(): Promise<void> {
  const moduleState = await new ModuleStateBuilder().buildModuleState(require, process.cwd());
  // Components.js brings parts of an older Comunica for its own use.
  const paths = Object.values(moduleState.componentModules).map(byMajorVersion => Object.values(byMajorVersion).at(-1)!);
  const components = (await Promise.all(paths.map(path => parseModule(path, moduleState)))).flat();
  for (const name of ['default', 'browser']) {
    const code = await compile(`engine-config/config/config-${name}.json`, moduleState, components);
    writeFileSync(`packages/query-sparql-geo/dist/engine-${name}.js`, `${code}\n`);
  }
}

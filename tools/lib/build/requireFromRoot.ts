import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const readJson = (path: string): Record<string, unknown> => JSON.parse(readFileSync(path, 'utf8')) as Record<string, unknown>;

/**
 * Once installed, the workspaces lie inside comunica-sparql-geo, where the engine of a user cannot require them by name.
 * So the generated components are made to name the root package, which exports every actor.
 */
export function requireFromRoot(actorFolders: readonly string[]): void {
  const { name } = readJson('package.json');
  for (const path of actorFolders.map(folder => `${folder}/components/components.jsonld`).filter(existsSync)) {
    writeFileSync(path, JSON.stringify({ ...readJson(path), requireName: name }, undefined, 2));
  }
}

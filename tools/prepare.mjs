// The `prepare` script. To install from git, npm runs it twice in a clone of its own: after it has installed that, and before it packs it.
import { execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';

const BUILT_MARK = 'node_modules/.built-for-git-install';
// npm sets this for the first of those runs. If it ever stops, both runs are whole builds, which is only slower.
const isGitInstall = process.env._PACOTE_NO_PREPARE_ !== undefined;

function run(command) {
  // With more room, TypeScript and esbuild, which are written in Go, spend far less time on collecting garbage.
  execSync(command, { stdio: 'inherit', env: { ...process.env, GOGC: '400' } });
}

if (existsSync(BUILT_MARK)) {
  console.log('This clone has been built already.');
} else if (isGitInstall) {
  // A commit has had its types checked, and the benchmarks are not shipped. Threads would repeat each other's work.
  run('npm run tsc -- --build --noCheck --singleThreaded packages/query-sparql-geo tools && npm run build:engine && npm run build:bundles');
  writeFileSync(BUILT_MARK, '');
} else {
  run('npm run build');
}

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { after } from 'node:test';
import { ROOT } from './command.mjs';
import { PREFIXES } from './engine.mjs';

export const HTTP_COMMAND = `${ROOT}packages/query-sparql-geo/dist/bin/http.js`;

const children = [];
const stopAll = () => children.forEach(child => child.kill());
after(stopAll);
process.on('exit', stopAll);

/** Starts `comunica-sparql-geo-http` on a free port. `log()` gives all that it has printed. */
export const startEndpoint = (...args) => startEndpointOf(HTTP_COMMAND, ...args);

export async function startEndpointOf(program, ...args) {
  const child = spawn(process.execPath, [program, ...args, '--port', '0', ...args.includes('-w') ? [] : ['-w', '1']]);
  children.push(child);
  let output = '';
  const exited = once(child, 'close');
  const url = await new Promise((resolve, reject) => {
    [child.stdout, child.stderr].forEach(stream => stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      const [, address] = /Server running on (\S+)\n/.exec(output) ?? [];
      return address && resolve(address);
    }));
    exited.then(() => reject(new Error(output)));
  });
  return { url, origin: new URL(url).origin, child, exited, log: () => output };
}

/** Their process ids. A small Linux system has no `pgrep`, and others have no /proc. */
export function workersOf({ child: { pid } }) {
  const list = `/proc/${pid}/task/${pid}/children`;
  const children = String(existsSync(list) ? readFileSync(list) : execFileSync('pgrep', ['-P', String(pid)]));
  // An empty list must not be read as the id 0, which signals the whole process group.
  return (children.match(/\d+/g) ?? []).map(Number);
}

/** A worker that is retiring, or failing to load, may end by itself between the listing and the signal. */
export function killWorkers(server) {
  for (const pid of workersOf(server)) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      assert.equal(error.code, 'ESRCH');
    }
  }
}

export const healthOf = async ({ origin }) => (await fetch(`${origin}/health`)).json();

/** Posts a query. Gives the status, the warnings, and the rows of CSV or else the text of the error. */
export async function ask({ url }, query, parameters) {
  const response = await fetch(url, { method: 'POST', headers: { accept: 'text/csv' }, body: new URLSearchParams({ query: PREFIXES + query, ...parameters }) });
  const text = await response.text();
  const warnings = JSON.parse(response.headers.get('sparql-warnings') ?? '[]');
  return { status: response.status, warnings, text: response.ok ? text.trim().split('\r\n').slice(1).join(' ') : text };
}

export async function until(holds) {
  for (const deadline = Date.now() + 60_000; !await holds();) {
    assert.ok(Date.now() < deadline, `waited in vain for ${holds}`);
    await new Promise(resolve => setTimeout(resolve, 20));
  }
}

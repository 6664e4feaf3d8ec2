// Sources that change while the endpoint runs.
import assert from 'node:assert/strict';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { fileOf, PREFIXES } from './support/engine.mjs';
import { ask, healthOf, killWorkers, startEndpoint, until, workersOf } from './support/ourEndpoint.mjs';
import { serve } from './support/servers.mjs';

const dataOf = (subject, version) => `${PREFIXES} :${subject}1 :version ${version}. :${subject}2 :version ${version}.`;
const versionsOf = subject => `SELECT DISTINCT ?v { VALUES ?s { :${subject}1 :${subject}2 } ?s :version ?v }`;

const file = fileOf('changing.ttl', dataOf('file', 1));
/** By name: the status, the type, the body and the headers. */
const documents = {
  tagged: [200, 'text/turtle', dataOf('tagged', 1), { 'etag': '"1"', 'cache-control': 'max-age=3600' }],
  dated: [200, 'text/turtle', dataOf('dated', 1), { 'last-modified': new Date(1e12).toUTCString() }],
  plain: [200, 'text/turtle', dataOf('plain', 1)],
};
const origin = await serve((url, _, headers) => {
  const document = documents[url.pathname.slice(1)];
  const isUnchanged = headers['if-none-match'] && headers['if-none-match'] === document[3]?.etag;
  return isUnchanged ? [304, 'text/turtle', '', document[3]] : document;
});
const endpoint = await startEndpoint(file, ...Object.keys(documents).map(name => `${origin}/${name}`), '-w', '2', '--checkInterval', '0.1');

const untilSources = state => until(async () => (await healthOf(endpoint)).sources === state);
const reloadCount = () => endpoint.log().split('were loaded again').length - 1;

/** Makes a change while some clients ask without a pause. Gives each answer that differs from the one before it. */
async function answersAround(subject, change, last) {
  const answers = [(await ask(endpoint, versionsOf(subject))).text];
  let repeats = 0;
  const clients = Array.from({ length: 4 }, () => until(async () => {
    const { text } = await ask(endpoint, versionsOf(subject));
    if (text !== answers.at(-1)) {
      answers.push(text);
    }
    return text === last && ++repeats > 20;
  }));
  change();
  await Promise.all(clients);
  return answers;
}

/** Waits until the workers of earlier versions have gone, so that the one given is serving. */
async function servingWorker() {
  await until(async () => (await healthOf(endpoint)).workers === 2 && workersOf(endpoint).length === 2);
  return workersOf(endpoint)[0];
}

describe('all workers take up together', () => {
  it('a file that is replaced', async () => {
    assert.deepEqual(await answersAround('file', () => renameSync(fileOf('next.ttl', dataOf('file', 2)), file), '2'), ['1', '2']);
  });

  it('a file that is written in two steps, with one worker restarting', async () => {
    const worker = await servingWorker();
    const change = () => {
      writeFileSync(file, `${PREFIXES} :file1 :version 0.`);
      setTimeout(() => writeFileSync(file, dataOf('file', 3)), 100);
      process.kill(worker, 'SIGKILL');
    };
    assert.deepEqual(await answersAround('file', change, '3'), ['2', '3']);
  });

  it('a document with a new ETag, and one with a new date', async () => {
    const change = () => {
      documents.tagged = [200, 'text/turtle', dataOf('tagged', 2), { etag: '"2"' }];
      documents.dated = [200, 'text/turtle', dataOf('dated', 2), { 'last-modified': new Date(1.1e12).toUTCString() }];
    };
    assert.deepEqual(await answersAround('dated', change, '2'), ['1', '2']);
    assert.equal((await ask(endpoint, versionsOf('tagged'))).text, '2');
  });

  it('a document without validators, once a restarted worker has seen it', async () => {
    const worker = await servingWorker();
    const change = () => {
      documents.plain = [200, 'text/turtle', dataOf('plain', 2)];
      process.kill(worker, 'SIGKILL');
    };
    assert.deepEqual(await answersAround('plain', change, '2'), ['1', '2']);
  });
});

it('a new ETag on the same content loads nothing', async () => {
  const before = reloadCount();
  documents.tagged = [200, 'text/turtle', dataOf('tagged', 2), { etag: '"mirror"' }];
  const end = Date.now() + 500;
  await until(async () => (await ask(endpoint, versionsOf('tagged'))).text === '2' && Date.now() > end);
  assert.deepEqual([reloadCount(), (await healthOf(endpoint)).sources], [before, 'current']);
});

describe('the earlier data is served with a warning', () => {
  async function assertKept(subject, version, cause) {
    await until(async () => (await healthOf(endpoint)).sources === 'unreadable' && cause.test(endpoint.log()));
    const { text, warnings } = await ask(endpoint, versionsOf(subject));
    assert.equal(text, version);
    assert.match(warnings.join(), /can no longer be read/);
  }

  it('while a server fails, or gives a page in the place of the document', async () => {
    const good = documents.tagged;
    documents.tagged = [500, 'text/plain', 'down'];
    await assertKept('tagged', '2', /Cause: .*status 500/);
    documents.tagged = [200, 'text/html', '<html><body>Back soon</body></html>', { etag: '"page"' }];
    await assertKept('tagged', '2', /Cause: .*gives no triples/);
    documents.tagged = [200, 'text/turtle', `${PREFIXES} :tagged1 :version 9. :tagged2 :ver`, { etag: '"cut"' }];
    await assertKept('tagged', '2', /Cause: .*tagged.*line/);
    documents.tagged = good;
    await untilSources('current');
    assert.deepEqual((await ask(endpoint, versionsOf('tagged'))).warnings, []);
  });

  it('while a file is damaged, until no worker has it any more', async () => {
    writeFileSync(file, `${PREFIXES} :file1 :version 4. :file2 :ver`);
    await assertKept('file', '3', /Cause: Cannot read .*changing.ttl/);
    killWorkers(endpoint);
    await until(async () => (await healthOf(endpoint)).workers === 0);
    assert.equal((await ask(endpoint, versionsOf('file'))).status, 503);
    rmSync(file);
    writeFileSync(file, dataOf('file', 5));
    await untilSources('current');
    assert.deepEqual(await ask(endpoint, versionsOf('file')), { status: 200, warnings: [], text: '5' });
  });
});

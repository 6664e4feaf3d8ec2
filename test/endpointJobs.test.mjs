// Jobs that share a worker.
import assert from 'node:assert/strict';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { fileOf, PREFIXES } from './support/engine.mjs';
import { ask, healthOf, killWorkers, startEndpoint, until, workersOf } from './support/ourEndpoint.mjs';
import { serve } from './support/servers.mjs';

const SIZE = 200;
const data = fileOf('numbers.ttl', PREFIXES + Array.from({ length: SIZE }, (_, i) => `:n${i} :value ${i}.`).join('\n'));
const zigzag = Array.from({ length: 8000 }, (_, i) => `${(i * 37) % 101} ${(i * 53) % 83}`).join();
const STUCK = `SELECT (geof:metricArea(geof:metricBuffer("LINESTRING(${zigzag})", 900)) AS ?a) {}`;
const product = names => [...names].map(name => `?${name}s :value ?${name}.`).join(' ');
const ENDLESS = `SELECT (SUM(?a * ?e) AS ?n) { ${product('abcde')} }`;
const GREEDY = `SELECT (GROUP_CONCAT(UCASE(CONCAT("${'x'.repeat(4000)}", STR(?a), STR(?e)))) AS ?n) { ${product('abcde')} }`;
/** Some megabytes, which are streamed. */
const LONG = `SELECT ?a ?b (CONCAT("${'x'.repeat(500)}", STR(?a)) AS ?padding) { ${product('ab')} }`;
const LOOKUP = 'SELECT ?v { :n7 :value ?v }';

/** A document that is not sent until its gate is opened. */
const gates = new Map();
const gated = await serve(async ({ pathname }) => {
  gates.get(pathname).visits++;
  await gates.get(pathname).opened;
  return [200, 'text/turtle', '<urn:a> <urn:b> "late".'];
});
function gate(name) {
  const state = { visits: 0, query: `SELECT ?o { SERVICE <${gated}/${name}.ttl> { ?s ?p ?o } }` };
  state.opened = new Promise(resolve => state.open = resolve);
  gates.set(`/${name}.ttl`, state);
  return state;
}

const [single, pair] = await Promise.all([
  startEndpoint(data, '-t', '2', '--allowHost', new URL(gated).host),
  startEndpoint(data, '-w', '2', '--maxMemory', '120'),
]);
const startLong = ({ url }, query, signal) => fetch(url, { method: 'POST', headers: { accept: 'text/csv' }, body: new URLSearchParams({ query: PREFIXES + query }), signal });
const untilBusy = (server, count) => until(async () => (await healthOf(server)).busy === count);

describe('a lookup is answered', () => {
  it('while every worker runs several endless joins', async () => {
    const stop = new AbortController();
    const joins = Array.from({ length: 6 }, () => startLong(pair, ENDLESS, stop.signal).catch(error => error.name));
    await untilBusy(pair, 2);
    const lookups = await Promise.all(Array.from({ length: 20 }, () => ask(pair, LOOKUP)));
    stop.abort();
    assert.deepEqual([...new Set(lookups.map(reply => reply.text))], ['7']);
    assert.deepEqual([...new Set(await Promise.all(joins))], ['AbortError']);
    await untilBusy(pair, 0);
    assert.doesNotMatch(pair.log(), /worker ended/);
  });

  it('by another worker while its own is stuck in one call', async () => {
    const stop = new AbortController();
    const stuck = startLong(pair, STUCK, stop.signal).catch(error => error.name);
    await untilBusy(pair, 1);
    const lookups = await Promise.all(Array.from({ length: 8 }, () => ask(pair, LOOKUP)));
    stop.abort();
    assert.deepEqual([[...new Set(lookups.map(reply => reply.text))], await stuck], [['7'], 'AbortError']);
    await until(async () => /worker ended/.test(pair.log()) && (await healthOf(pair)).workers === 2);
  });

  it('when a job beside it runs out of memory', async () => {
    let outcome;
    const greedy = ask(pair, GREEDY).then(reply => outcome = reply);
    const answers = new Set();
    await Promise.all(Array.from({ length: 3 }, () => until(async () => answers.add((await ask(pair, LOOKUP)).text) && outcome)));
    assert.deepEqual([[...answers], (await greedy).status], [['7'], 500]);
    assert.match(outcome.text, /out of memory/);
  });
});

describe('a job keeps its answer', () => {
  it('when the job beside it is stuck, times out and takes the worker along', async () => {
    const document = gate('beside');
    const waiting = ask(single, document.query);
    await until(() => document.visits > 0);
    const stuck = ask(single, STUCK);
    assert.equal((await stuck).status, 504);
    document.open();
    assert.deepEqual(await waiting, { status: 200, warnings: [], text: 'late' });
  });

  it('when its worker ends in the middle of its reply', async () => {
    const response = await startLong(pair, LONG);
    await until(async () => (await healthOf(pair)).busy === 1);
    const stop = new AbortController();
    const joins = [1, 2].map(() => startLong(pair, ENDLESS, stop.signal).catch(() => {}));
    await untilBusy(pair, 2);
    await ask(pair, LOOKUP);
    killWorkers(pair);
    await until(async () => (await healthOf(pair)).workers === 0);
    stop.abort();
    await Promise.all(joins);
    const rows = (await response.text()).trim().split('\r\n').slice(1);
    assert.deepEqual([rows.length, new Set(rows).size], [SIZE ** 2, SIZE ** 2]);
  });
});

it('a job times out while it waits for a source, and the worker stays', async () => {
  const before = workersOf(single);
  assert.equal((await ask(single, gate('shut').query)).status, 504);
  assert.deepEqual([(await ask(single, LOOKUP)).text, workersOf(single)], ['7', before]);
});

it('the time-out does not count the turns of other jobs', async () => {
  const start = Date.now();
  const replies = await Promise.all([1, 2].map(() => ask(single, ENDLESS)));
  assert.deepEqual(replies.map(({ status }) => status), [504, 504]);
  assert.ok(Date.now() - start > 3500);
});

describe('over HTTP/1.0', () => {
  function request({ url }, query) {
    const { port, hostname } = new URL(url);
    const socket = connect(port, hostname);
    socket.write(`GET /sparql?${new URLSearchParams({ query: PREFIXES + query })} HTTP/1.0\r\nAccept: text/csv\r\n\r\n`);
    return text(socket);
  }

  it('a query that fails after megabytes of results has its own status', async () => {
    const document = gate('failing');
    const reply = await request(single, `SELECT * { { ${LONG} LIMIT 5000 } UNION { ${document.query} } }`);
    assert.match(reply.slice(0, 100), /^HTTP\/1.1 504 /);
  });

  it('a long reply states its length', async () => {
    const [head, ...lines] = (await request(pair, `${LONG} LIMIT 5000`)).split('\r\n\r\n');
    assert.equal(Number(/content-length: (\d+)/.exec(head)[1]), lines.join().length);
    assert.ok(lines.join().length > 2 ** 21);
  });
});

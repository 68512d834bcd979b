import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { createQueue } from '@rivulet/queue';
import { expect, onTestFinished, test, vi } from 'vitest';
import { quietHost, wait } from './fixture.js';

async function listening() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, port: server.address().port, url: `http://127.0.0.1:${server.address().port}` };
}

test('serves health and metrics, and is alive but not ready while it drains', async () => {
  const { host } = quietHost({ diagnostics: { port: 0, basePath: '/debug' } });
  const mail = new EventTarget();
  const queue = createQueue(() => once(mail, 'sent'), { name: 'mail' });
  await queue.enqueue(1);
  expect(host.ready).toBe(false);
  host.worker('mail', queue).run();
  await vi.waitUntil(() => host.ready);
  const at = (path) => fetch(host.diagnosticsUrl + path);
  expect(await (await at('/ready')).json()).toEqual({
    ready: true,
    workers: [{ name: 'mail', state: 'running', restarts: 0 }],
  });
  expect(await (await at('/metrics')).text()).toContain('"mail"');
  const [foreign] = await once(
    get(`${host.diagnosticsUrl}/ready`, { headers: { host: 'a.test' } }),
    'response',
  );
  expect(foreign.resume().statusCode).toBe(403);

  const closed = host.close();
  expect([(await at('/ready')).status, (await at('/health')).status]).toEqual([503, 200]);
  mail.dispatchEvent(new Event('sent'));
  expect((await closed).exitCode).toBe(0);
  await expect(at('/ready')).rejects.toThrow();
});

async function probe(host, path) {
  await vi.waitUntil(() => host.diagnosticsUrl);
  const reply = await fetch(host.diagnosticsUrl + path);
  return { code: reply.status, ...(await reply.json()) };
}

test.each([
  [
    'waits to restart',
    { baseDelayMs: 60_000, backoff: () => 60_000 },
    ['The worker crashed once, and is restarting'],
  ],
  ['has just restarted', { baseDelayMs: 0 }, ['The worker crashed 2 times in a row, and is running']],
  ['has stayed up for resetAfterMs', { baseDelayMs: 0, resetAfterMs: 0 }, []],
])('/health tells of a crashed worker that %s', async (_, restart, messages) => {
  const { host } = quietHost({ diagnostics: { port: 0 }, restart });
  onTestFinished(() => host.close());
  let starts = 0;
  host
    .worker('feed', async ({ stopping }) => {
      if (++starts <= 2) throw new Error('down');
      await once(stopping, 'abort');
    })
    .run();
  await expect
    .poll(() => probe(host, '/health'))
    .toEqual({
      code: 200,
      status: messages.length > 0 ? 'degraded' : 'healthy',
      problems: messages.map((message) => ({ name: 'feed', reason: 'crashed', status: 'degraded', message })),
    });
});

test('a worker that crashed for good is unhealthy, even while its items are handed over', async () => {
  let health = {};
  const { host } = quietHost({
    diagnostics: { port: 0 },
    onUnfinished: async () => {
      health = await probe(host, '/health');
    },
  });
  const task = (n, { signal }) => (n === 1 ? wait(60_000, signal) : Promise.reject(new Error('down')));
  await host.worker('feed', [1, 2], task, { concurrency: 2, errorMode: 'fail-fast' }).run();
  expect(health).toMatchObject({ code: 503, problems: [{ name: 'feed', reason: 'crashed' }] });
});

test("the user's readiness and problems count beside the host's", async () => {
  const problem = { name: 'db', reason: 'stalled', status: 'degraded', message: 'Slow' };
  const readiness = async () => ({ ready: false, db: 'down' });
  const { host } = quietHost({ diagnostics: { port: 0, readiness, problems: () => [problem] } });
  onTestFinished(() => host.close());
  host.server('http', { close() {} }).run();
  expect(await probe(host, '/ready')).toEqual({ code: 503, ready: false, db: 'down', workers: [] });
  expect((await probe(host, '/health')).problems).toEqual([problem]);
});

test('a taken diagnostics port starts no worker, closes the resources and gives code 1', async () => {
  const { port } = await listening();
  const steps = [];
  const { host } = quietHost({ diagnostics: { port } });
  host.worker('w', async () => steps.push('started')).resource('pool', () => steps.push('closed'));
  expect(await host.run()).toMatchObject({ exitCode: 1, failures: [{ error: { code: 'EADDRINUSE' } }] });
  expect(steps).toEqual(['closed']);
});

test('a request in flight can still use a queue, and its kept-alive connection holds nothing up', async () => {
  const queue = createQueue((n) => n * 2);
  const { server, url } = await listening();
  server.keepAliveTimeout = 60_000;
  const { host } = quietHost({ drainTimeoutMs: 3000 });
  host.worker('jobs', queue).server('http', server).run();
  const reply = fetch(url);
  const [, response] = await once(server, 'request');
  const closed = host.close();
  await vi.waitUntil(() => !server.listening);
  response.end(String(await queue.run(21)));
  expect(await (await reply).text()).toBe('42');
  expect((await closed).exitCode).toBe(0);
});

test('a large answer reaches a slow client whole', async () => {
  const { server, url } = await listening();
  const { host } = quietHost();
  host.server('http', server).run();
  const request = get(url, { agent: false });
  const [, response] = await once(server, 'request');
  const closed = host.close();
  await vi.waitUntil(() => !server.listening);
  response.end(Buffer.alloc(2 ** 25));
  const [reply] = await once(request, 'response');
  await wait(200);
  expect((await text(reply)).length).toBe(2 ** 25);
  expect((await closed).exitCode).toBe(0);
});

test('a connection that never sent a request holds nothing up', async () => {
  const { server, port } = await listening();
  const { host } = quietHost({ drainTimeoutMs: 2000 });
  host.server('http', server).run();
  connect(port, '127.0.0.1').on('error', () => {});
  await once(server, 'connection');
  expect((await host.close()).exitCode).toBe(0);
});

test('a request that outlasts the deadline is dropped and reported', async () => {
  const { server, url } = await listening();
  const { host } = quietHost({ drainTimeoutMs: 20 });
  host.server('http', server).run();
  const reply = fetch(url).catch(() => 'dropped');
  await once(server, 'request');
  expect(await host.close()).toMatchObject({ exitCode: 2, unfinished: [{ name: 'http' }] });
  expect(await reply).toBe('dropped');
});

async function start(code) {
  const source = `import { createHost } from '@rivulet/hosting'; ${code}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', source], { cwd: import.meta.dirname });
  const errors = text(child.stderr);
  const ended = once(child, 'close').then(async ([code]) => ({ code, log: await errors }));
  await once(child.stdout, 'data');
  return { child, ended };
}
const stuck = `() => new Promise(() => { setInterval(() => {}, 1000); console.log('up'); })`;

test.concurrent('a host with only idle work stays alive until SIGINT, then exits with 0', async () => {
  const { child, ended } = await start(`
    createHost().worker('w', ({ stopping }) => new Promise((end) => { stopping.onabort = end; })).run();
    setTimeout(() => console.log('up'), 50).unref();`);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 0, log: expect.stringContaining('Shutting down on SIGINT') });
});

test.concurrent('a stuck task cannot hold the process, which exits with 2', async () => {
  const { child, ended } = await start(
    `createHost({ drainTimeoutMs: 10, stopGraceMs: 10 }).worker('w', [1], ${stuck}).run();`,
  );
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ code: 2, log: expect.stringContaining('"w" left 1 item unfinished') });
});

test.concurrent('intake stays open, though not ready, for intakeDelayMs; a second signal ends it', async () => {
  const { child, ended } = await start(`
    let stop;
    const host = createHost({ intakeDelayMs: 60000 });
    host.worker('w', ({ stopping }) => { stop = stopping; return [1]; }, ${stuck}).run();
    process.on('SIGTERM', () => setTimeout(() => console.log(host.ready, stop.aborted), 20));`);
  child.kill('SIGTERM');
  expect(String(await once(child.stdout, 'data'))).toBe('false false\n');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    code: 130,
    log: expect.stringContaining('"w" left 1 item unfinished'),
  });
});

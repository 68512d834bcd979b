import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import { forEachParallel, selectParallelStream } from '@rivulet/core';
import { diagnosticsHandler, serveDiagnostics } from '@rivulet/diagnostics';
import express from 'express';
import fc from 'fast-check';
import Fastify from 'fastify';
import { Gauge, Registry } from 'prom-client';
import { expect, onTestFinished, test } from 'vitest';

async function serve(options?) {
  const server = await serveDiagnostics({ port: 0, ...options });
  onTestFinished(server.close);
  return server;
}

function handler(options?) {
  const diagnostics = diagnosticsHandler(options);
  onTestFinished(diagnostics.close);
  return diagnostics;
}

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const read = async (url) => (await fetch(url)).text();
const statusOf = async (url, init?) => (await fetch(url, init)).status;
const statusAs = (url, host) =>
  new Promise((resolve, reject) => {
    get(url, { headers: { host } }, (response) => resolve(response.resume().statusCode)).on('error', reject);
  });
const fail = (message) => Promise.reject(new Error(message));

const mounts = {
  'node:http': () => {
    const diagnostics = handler({ basePath: '/ops/debug/' });
    return listen((request, response) => diagnostics(request, response, () => response.end('mine')));
  },
  Express: () =>
    listen(
      express()
        .use('/ops/debug', handler())
        .use((_, response) => response.send('mine')),
    ),
  Fastify: () => {
    const app = Fastify({ forceCloseConnections: true });
    onTestFinished(() => app.close());
    const diagnostics = handler({ basePath: '/ops/debug' });
    app.get('/ops/debug*', (request, reply) => diagnostics(request.raw, reply.hijack().raw));
    app.get('/ops/debugger', async () => 'mine');
    return app.listen({ port: 0, host: '127.0.0.1' });
  },
};

test.each(Object.keys(mounts))('the handler mounts under a prefix in %s', async (kind) => {
  const origin = await mounts[kind]();
  await forEachParallel([1, 2, 3], (n) => n, { name: 'mounted' });
  for (const path of ['/ops/debug', '/ops/debug/', '/ops/debug?from=/a/b']) {
    const page = await read(origin + path);
    expect(page).toContain('<h3>mounted</h3>');
    const [metrics, health] = [...page.matchAll(/<a href="(.*?)"/g)].map(
      (link) => new URL(link[1], origin + path),
    );
    expect(await read(metrics)).toMatch(/^rivulet_items_completed_total\{.*"mounted"\} 3$/m);
    expect(JSON.parse(await read(health))).toEqual({ status: 'healthy', problems: [] });
  }
  expect(await read(`${origin}/ops/debugger`)).toBe('mine');
});

test('/health is 200 when degraded and 503 when unhealthy', async () => {
  const { url } = await serve({ health: { degradedFailures: 1, unhealthyFailures: 2 } });
  for (const expected of ['200 degraded', '503 unhealthy']) {
    await forEachParallel(['down'], fail, { errorMode: 'best-effort' });
    const response = await fetch(`${url}/health`);
    expect(`${response.status} ${(await response.json()).status}`).toBe(expected);
  }
});

test('it listens on loopback, and answers GET and HEAD on its own paths only', async () => {
  const { url } = await serve({ basePath: '/debug' });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/debug$/);
  expect(await statusOf(`${url}/health`, { method: 'HEAD' })).toBe(200);
  expect(await statusOf(`${url}/health`, { method: 'POST' })).toBe(405);
  expect(await statusOf(`${url}/%zz`)).toBe(404);
  expect(await statusOf(new URL('/health', url))).toBe(404);
});

test('a loopback server refuses a Host that is neither loopback nor allowed', async () => {
  const { url } = await serve({ allowedHosts: ['Ops.test'] });
  for (const host of ['localhost:1', 'LOCALHOST', '127.0.0.1:80', '[::1]:9464', 'ops.test:443']) {
    expect(await statusAs(url, host), host).toBe(200);
  }
  const byDefault = await serve();
  for (const host of [
    'ops.test',
    '127.0.0.1.other.test',
    'localhost.other.test:80',
    'localhost:80@other.test',
  ]) {
    expect(await statusAs(`${byDefault.url}/metrics`, host), host).toBe(403);
  }
});

test("it serves the user's registry, and a collector that throws is a 500 without its message", async () => {
  const registry = new Registry();
  const { url } = await serve({ registry });
  new Gauge({ name: 'mine', help: 'Mine', registers: [registry] }).set(7);
  expect(await read(`${url}/metrics`)).toContain('mine 7');
  new Gauge({ name: 'broken', help: 'Broken', registers: [registry], collect: () => fail('hunter2') });
  const response = await fetch(`${url}/metrics`);
  expect(response.status).toBe(500);
  expect(await response.text()).not.toContain('hunter2');
});

test('a taken port rejects and leaves nothing on; closing frees it', async () => {
  const first = await serve();
  const port = Number(new URL(first.url).port);
  const registry = new Registry();
  await expect(serveDiagnostics({ port, registry })).rejects.toMatchObject({ code: 'EADDRINUSE' });
  await forEachParallel([1], (n) => n, { name: 'unseen' });
  expect(await registry.metrics()).not.toContain('unseen');
  await read(first.url);
  await first[Symbol.asyncDispose]();
  expect((await serve({ port })).url).toBe(first.url);
});

test('wrong options reject by name', async () => {
  await expect(serve({ port: 70_000 })).rejects.toThrow(/port must be/);
  await expect(serve({ basePath: 'debug' })).rejects.toThrow(/basePath must be/);
  await expect(serve({ allowedHosts: ['ops.test:80'] })).rejects.toThrow(/without ports/);
  await expect(serve({ health: { window: 1 } })).rejects.toThrow(/"health.windowMs"/);
});

test('a process exits by itself with the server open and a client connected', async () => {
  const script = `
    const { url } = await (await import('@rivulet/diagnostics')).serveDiagnostics({ port: 0 });
    const socket = (await import('node:net')).connect(new URL(url).port, '127.0.0.1').unref();
    socket.write('GET / HT');
    console.log((await fetch(url)).status);`;
  const options = { cwd: import.meta.dirname, timeout: 15_000 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', script],
    options,
  );
  expect(stdout).toBe('200\n');
});

test('no name or message adds markup to the page', async () => {
  const text = fc.string({
    unit: fc.constantFrom('<', '>', '&', '"', "'", 'b', '/', ' ', '&lt;'),
    minLength: 1,
  });
  const decode = (markup) => markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const { url } = await serve();
  const property = fc.asyncProperty(text, text, async (name, message) => {
    await forEachParallel([message], fail, { name, errorMode: 'best-effort' });
    const page = await read(url);
    expect(decode(/<h3>([^<>"']*)<\/h3>/.exec(page)[1])).toBe(name);
    expect(decode(/<code>([^<>"']*)<\/code>/.exec(page)[1])).toBe(`Error: ${message}`);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the page shows no item, key or result, even when the item is what was thrown', async () => {
  const { url } = await serve();
  const task = (item, { index }) => (index === 0 ? item : Promise.reject(item));
  const perKey = { key: () => 'secret key', circuitBreaker: { failureThreshold: 2 } };
  const items = ['secret', 'secret', { message: 'secret' }, 'secret'];
  for (const errorMode of ['fail-fast', 'collect']) {
    await forEachParallel(items, task, { errorMode, perKey }).catch(() => {});
  }
  const page = await read(url);
  expect(page).toContain('Not an Error (object)');
  expect(page).not.toContain('secret');
});

test('the page stays small, and a flood of good runs does not push out a failed one', async () => {
  const { url } = await serve();
  const messages = Array.from({ length: 500 }, (_, n) => `${n} ${'x'.repeat(10_000)}`);
  await forEachParallel(messages, fail, { name: 'troubled', errorMode: 'best-effort' });
  for (let i = 0; i < 2000; i++) await forEachParallel([i], (n) => n, { name: `run ${i}` });
  const page = await read(url);
  expect(page).toContain('<h3>run 1999</h3>');
  expect(page).toContain('Error: 499 x');
  expect(page.length).toBeLessThan(20_000);
});

test('single calls share one card for each name, and push out no other run', async () => {
  const { url } = await serve();
  const call = (task) => forEachParallel([1], task, { name: 'getJson' }).catch(() => {});
  let finish: () => void;
  const held = new Promise<void>((resolve) => {
    finish = resolve;
  });
  await forEachParallel([1, 2], () => {}, { name: 'good' });
  await forEachParallel(['no', 'no'], fail, { name: 'bad', errorMode: 'best-effort' });
  for (let n = 0; n < 30; n++) {
    await call(() => {});
    await call(() => fail(n === 0 ? 'rare' : 'common'));
  }
  const running = Array.from({ length: 60 }, () => call(() => held));
  running.push(forEachParallel([1, 2], () => held, { name: 'late' }));
  const page = await read(url);
  finish();
  await Promise.all(running);
  const names = [...page.matchAll(/<h3>(.*?)<\/h3>/g)].map(([, name]) => name);
  expect(names.sort()).toEqual(['bad', 'getJson', 'getJson', 'getJson', 'good', 'late']);
  for (const text of ['Running (61)', 'oldest of 60', 'latest of 30', 'Error: rare', '29 times'])
    expect(page).toContain(text);
  expect(page).not.toContain('more.</p>');
});

test('a stream that its reader walked away from is forgotten', async () => {
  const { url } = await serve();
  const held = [selectParallelStream(Array(100).keys(), (n) => n, { bufferSize: 1 })];
  await held[0].next();
  expect(await read(url)).toContain('waiting for its reader');
  held.length = 0;
  await expect
    .poll(
      async () => {
        await nextTurn();
        gc();
        return read(url);
      },
      { timeout: 10_000 },
    )
    .toContain('Nothing is running');
});

test("the page shows no thrown item that a nested run's error quotes", async () => {
  const { url } = await serve();
  const inner = () => forEachParallel(['secret'], (item) => Promise.reject(item), { errorMode: 'collect' });
  await expect(forEachParallel([1], inner)).rejects.toThrow('secret');
  const page = await read(url);
  expect(page).toContain('ParallelError');
  expect(page).not.toContain('secret');
});

test("a run of core's other build shows on the page, in health and in the metrics", async () => {
  const { url } = await serve({ health: { degradedFailures: 1 } });
  const core = createRequire(import.meta.url)('@rivulet/core');
  await core.forEachParallel(['no'], fail, { name: 'required', errorMode: 'best-effort' });
  expect(await read(url)).toContain('<h3>required</h3>');
  expect(JSON.parse(await read(`${url}/health`)).problems).toMatchObject([{ name: 'required' }]);
  expect(await read(`${url}/metrics`)).toContain('rivulet_items_failed_total{run="required"} 1');
});

test('maxRunNames applies to health too', async () => {
  const { url } = await serve({ maxRunNames: 1, health: { degradedFailures: 1 } });
  for (const name of ['a', 'b']) await forEachParallel([1], fail, { name, errorMode: 'best-effort' });
  expect(JSON.parse(await read(`${url}/health`)).problems).toMatchObject([
    { name: 'a' },
    { name: '(other)' },
  ]);
});

test('serves /ready only with readiness, and a wrong answer is never taken for ready', async () => {
  expect((await fetch(`${(await serve()).url}/ready`)).status).toBe(404);
  let answer = { ready: true, cache: 'warm' };
  const { url } = await serve({ basePath: '/debug', readiness: async () => answer });
  const reply = await fetch(`${url}/ready`);
  expect([reply.status, await reply.json()]).toEqual([200, answer]);
  answer = { ready: false };
  expect((await fetch(`${url}/ready`)).status).toBe(503);
  answer = { ready: 'no' };
  expect((await fetch(`${url}/ready`)).status).toBe(500);
});

test('given problems count in /health, the worst first, and are text on the page', async () => {
  const problems = ['degraded', 'unhealthy'].map((status) => ({
    name: 'feed',
    reason: 'crashed',
    status,
    message: '<gone>',
  }));
  const { url } = await serve({ problems: () => problems });
  const reply = await fetch(`${url}/health`);
  expect([reply.status, await reply.json()]).toEqual([
    503,
    { status: 'unhealthy', problems: [problems[1], problems[0]] },
  ]);
  const page = await (await fetch(url)).text();
  expect(page).toContain('gone');
  expect(page).not.toContain('<gone>');
});

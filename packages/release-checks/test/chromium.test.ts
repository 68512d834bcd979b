import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findInstalled } from '../../tooling/src/servers/installed.js';
import { workspaceRoot } from '../../tooling/src/workspace.js';

const executablePath = findInstalled('chromium');

describe.skipIf(!executablePath)('core in Chromium, with no bundler', () => {
  const asked = new Set();
  const server = createServer(async ({ url = '' }, response) => {
    if (/^\/[\w-]+\.js$/.test(url)) {
      const code = await readFile(join(workspaceRoot, 'packages/core/dist', url));
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);
    } else if (url.startsWith('/flaky/')) {
      response.writeHead(asked.has(url) ? 200 : 503).end(url.slice('/flaky/'.length));
      asked.add(url);
    } else if (url !== '/hang') {
      response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>');
    }
  });
  let browser: import('playwright-core').Browser;
  let page: import('playwright-core').Page;
  const uncaught: Error[] = [];

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage();
    page.on('pageerror', (error) => uncaught.push(error));
    await page.goto(`http://127.0.0.1:${(server.address() as import('node:net').AddressInfo).port}/`);
  }, 60_000);
  afterAll(async () => {
    await browser?.close();
    server.close();
    expect(uncaught).toEqual([]);
  }, 60_000);

  // As text, since vitest would rewrite an import() in a function.
  const inPage = (body: string) => page.evaluate(`import('/index.js').then(async (core) => { ${body} })`);

  test('fetches are retried and come back in order, under every kind of limit', async () => {
    const texts = await inPage(`
      return core.selectParallel(['a', 'b', 'c', 'd'], async (name, { signal }) => {
        const response = await fetch('/flaky/' + name, { signal });
        if (!response.ok) throw Object.assign(new Error('Refused'), { status: response.status });
        return response.text();
      }, {
        concurrency: 'auto',
        retry: { baseDelayMs: 1 },
        rateLimit: { tokensPerSecond: 500, burst: 1 },
        circuitBreaker: { failureThreshold: 10 },
        perKey: { key: (name) => name < 'c' },
      });`);
    expect(texts).toEqual(['a', 'b', 'c', 'd']);
  });

  test('a timeout aborts a fetch that hangs', async () => {
    const outcome = await inPage(`
      const [{ error }] = await core.settleParallel(['/hang'], (url, { signal }) => fetch(url, { signal }), {
        timeoutMs: 20,
        timeoutGraceMs: Infinity,
      });
      return error.code;`);
    expect(outcome).toBe('RIVULET_TIMEOUT');
  });

  test('leaving a loop cancels the web stream that it reads', async () => {
    const isCancelled = await inPage(`
      let isCancelled = false;
      const source = new ReadableStream({ pull: (c) => c.enqueue(1), cancel: () => { isCancelled = true; } });
      for await (const _ of core.selectParallelStream(source, async (n) => n)) break;
      return isCancelled;`);
    expect(isCancelled).toBe(true);
  });

  test('an endless run of instant tasks lets the page draw a frame', async () => {
    const reason = await inPage(`
      const controller = new AbortController();
      requestAnimationFrame(() => controller.abort('drawn'));
      function* endless() { for (;;) yield 1; }
      return core.forEachParallel(endless(), async () => {}, { signal: controller.signal }).catch((reason) => reason);`);
    expect(reason).toBe('drawn');
  });

  test('a hook that throws is reported on the console', async () => {
    const warned = page.waitForEvent('console', (message) => message.type() === 'warning');
    await inPage(`await core.forEachParallel([1], () => {}, { onStart() { throw new Error('Oops'); } });`);
    expect((await warned).text()).toContain('onStart');
  });
});

import { setTimeout as delay } from 'node:timers/promises';
import { forEachParallel, selectParallelStream } from '@rivulet/core';
import { serveDiagnostics } from '@rivulet/diagnostics';
import { pipeline } from '@rivulet/pipeline';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findInstalled } from '../../tooling/src/servers/installed.js';

const executablePath = findInstalled('chromium');

describe.skipIf(!executablePath)('in Chromium', () => {
  let browser: import('playwright-core').Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  }, 60_000);
  afterAll(() => browser?.close(), 60_000);

  async function open(options?) {
    const server = await serveDiagnostics({ port: 0, ...options });
    const page = await browser.newPage();
    const stopper = new AbortController();
    const complaints = [];
    const requests = new Set();
    onTestFinished(async () => {
      stopper.abort();
      await Promise.all([page.close(), server.close()]);
    });
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('request', (request) => requests.add(request.url()));
    await page.goto(server.url);
    const start = (name, source, task, more?) =>
      forEachParallel(source, task, { name, signal: stopper.signal, ...more }).catch(() => {});
    const card = (name) => page.locator('article', { has: page.getByRole('heading', { name, exact: true }) });
    const shows = (name, text) =>
      expect.poll(() => card(name).allInnerTexts().then(String), { timeout: 10_000 }).toMatch(text);
    return { server, page, complaints, requests, start, card, shows };
  }

  const hang = (_, { signal }) => delay(600_000, undefined, { signal });
  const fail = (message) => Promise.reject(new Error(message));

  test('the page follows runs without a reload, and says what holds each back', async () => {
    const { server, complaints, requests, start, card, shows } = await open({ basePath: '/debug' });
    start('slots', [0, 1, 2, 3], (n, context) => n === 0 || hang(n, context), { concurrency: 2 });
    start('source', { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) }, hang);
    start('rate', [1, 2], (n) => n, { rateLimit: { tokensPerSecond: 0.001 } });
    start('breaker', ['down'], fail, { circuitBreaker: { failureThreshold: 1, whenOpen: 'wait' } });
    const stream = selectParallelStream(Array(100).keys(), (n) => n, { name: 'reader', bufferSize: 1 });
    await stream.next();

    await shows('slots', /all slots busy.*25% of 4, about .* left/s);
    await shows('source', /waiting for its source/);
    await shows('rate', /held by a rate limit/);
    await shows('breaker', /held by its breaker.*breaker open.*retried\s+Error: down/s);
    await shows('reader', /waiting for its reader/);
    await stream.return();
    await shows('reader', /closed.*took/s);
    await shows('slots', /Items a second.*peak.*Concurrency limit.*peak 2 in/s);
    expect(await card('slots').getByRole('img').count()).toBe(2);
    expect(complaints).toEqual([]);
    expect([...requests]).toEqual([server.url]);
  });

  test('names and messages stay text, and only its own script may run', async () => {
    const { page, start, card, shows } = await open({ health: { unhealthyFailures: 1 } });
    const markup = '</h3></code><img src="data:," onerror="document.title = 1">&amp;';
    await start(markup, [markup], fail);
    await shows(markup, /failed/);
    expect(await card(markup).locator('code').innerText()).toBe(`Error: ${markup}`);
    expect(await page.locator('.problems b').innerText()).toBe(markup);
    expect(await page.locator('#health').innerText()).toBe('unhealthy');
    expect(await page.locator('img').count()).toBe(0);
    await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = 1' }));
    });
    expect(await page.title()).toBe('Rivulet');
  });

  test("a pipeline's stages share one card, with the bottleneck marked and errors under their stage", async () => {
    const { page, complaints, card, shows } = await open();
    const stopper = new AbortController();
    const job = pipeline([0, 1, 2, 3], { name: 'orders', signal: stopper.signal, onDeadLetter: () => {} })
      .select((n) => n || fail('bad'), { name: '<b>parse' })
      .tap(hang, { name: 'enrich', concurrency: 2 })
      .forEach(() => {});
    await shows(
      'orders',
      /bottleneck: enrich.*<b>parse\s+4\s+3\s+1.*enrich.*2 of 2.*forEach.*<b>parse: Error: bad/s,
    );
    expect(await card('orders').locator('.bottleneck th').innerText()).toBe('enrich');
    stopper.abort();
    await job.catch(() => {});
    await shows('orders', /aborted.*took/s);
    expect(await page.locator('article').count()).toBe(1);
    expect(complaints).toEqual([]);
  });

  test('the page says when the process stops answering', async () => {
    const { server, page } = await open();
    expect(await page.getByRole('alert').isVisible()).toBe(false);
    await server.close();
    await expect.poll(() => page.getByRole('alert').isVisible(), { timeout: 10_000 }).toBe(true);
  });
});

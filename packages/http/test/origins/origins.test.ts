import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { createClient, getParallel, settleRequests } from '@rivulet/http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasNginx, startNginx } from '../../../tooling/src/servers/nginx.js';
import { serve } from './loopback.js';

const refuse = (retryAfter, more = {}) => ({ status: 429, headers: { 'retry-after': retryAfter, ...more } });
const quickRetry = { baseDelayMs: 1 };

describe('Retry-After', () => {
  test('pauses every call of a client to that origin, and no other origin', async () => {
    const busy = await serve((_, count) => count === 1 && refuse('200'));
    const other = await serve(() => {});
    const client = createClient({ concurrency: 1 });
    await client.settleRequests(busy.urls(1), { retry: 0 });
    const stop = new AbortController();
    const reasons = [];
    let left = 5;
    const run = client.getParallel([...busy.urls(5), ...other.urls(5)], {
      signal: stop.signal,
      onThrottle: ({ reason }) => reasons.push(reason),
      onComplete: () => --left === 0 && stop.abort(new Error('enough')),
    });
    await expect(run).rejects.toThrow('enough');
    expect([busy.seen.length, other.seen.length]).toEqual([1, 5]);
    expect(reasons).toContain('retry-after');
  });

  test('as a date, is judged by the Date header', async () => {
    const date = 'Sun, 06 Nov 1994 08:49:30 GMT';
    const server = await serve(() => refuse('Sun, 06 Nov 1994 08:49:37 GMT', { date }));
    await expect(getParallel(server.urls(1), { retry: 0 })).rejects.toMatchObject({ retryAfterMs: 7000 });
  });

  test.each(['soon', '-1', 'Sun, 06 Nov 1994 08:49:37 GMT'])(
    'of %j leaves it to the backoff',
    async (value) => {
      const server = await serve((_, count) => count === 1 && refuse(value));
      const delays = [];
      await getParallel(server.urls(1), {
        retry: { backoff: () => 3 },
        onRetry: ({ delayMs }) => delays.push(delayMs),
      });
      expect(delays).toEqual([3]);
    },
  );

  test('beyond maxRetryAfterMs fails its item and pauses nothing', async () => {
    const server = await serve((_, count) => count === 1 && refuse('86400'));
    const outcomes = await settleRequests(server.urls(3), { concurrency: 1 });
    expect(outcomes.map(({ ok }) => ok)).toEqual([false, true, true]);
  });

  test('and the rate-limit headers are ignored under respectRetryAfter: false', async () => {
    const spent = { ratelimit: 'limit=5, remaining=0, reset=200' };
    const server = await serve((_, count) => (count === 1 ? refuse('200', spent) : { headers: spent }));
    const options = { respectRetryAfter: false, retry: quickRetry, concurrency: 1 };
    expect(await getParallel(server.urls(3), options)).toHaveLength(3);
  });
});

test('a quota that is announced over a real socket draws no 429', async () => {
  let [end, used, refused] = [0, 0, 0];
  const server = await serve(({ at }) => {
    if (at >= end) [end, used] = [at + 150, 0];
    if (++used > 20) refused++;
    const reset = `${Math.ceil(end - at)}ms`;
    return {
      headers: {
        'x-ratelimit-remaining-requests': Math.max(0, 20 - used),
        'x-ratelimit-reset-requests': reset,
      },
    };
  });
  await getParallel(server.urls(90));
  expect(refused).toBe(0);
});

describe('perOrigin', () => {
  test("concurrency is each origin's own, and shared by a client's calls", async () => {
    const full = {};
    full.promise = new Promise((resolve) => (full.resolve = resolve));
    const hold = async () => {
      if (a.load.now + b.load.now === 4) full.resolve();
      await full.promise;
      await delay(2);
    };
    const [a, b] = [await serve(hold), await serve(hold)];
    const client = createClient({ perOrigin: { concurrency: 2 } });
    await Promise.all([client.getParallel([...a.urls(20), ...b.urls(5)]), client.getParallel(a.urls(9))]);
    expect([a.load.peak, b.load.peak]).toEqual([2, 2]);
  });

  test("holds beside the user's perKey, whose keys keep their order", async () => {
    const server = await serve(() => delay(2));
    const key = (url) => Number(new URL(url).pathname.slice(1)) % 5;
    await getParallel(server.urls(30), { perOrigin: { concurrency: 2 }, perKey: { key } });
    expect(server.load.peak).toBe(2);
    const ofKeyZero = server.seen.filter(({ url }) => key(url) === 0).map(({ url }) => url.pathname);
    expect(ofKeyZero).toEqual(['/0', '/5', '/10', '/15', '/20', '/25']);
  });

  test('a breaker opens for the failing origin alone, and stays open for the next call', async () => {
    const [down, up] = [await serve(() => ({ status: 500 })), await serve(() => {})];
    const perOrigin = { concurrency: 1, circuitBreaker: { failureThreshold: 2 } };
    const client = createClient({ perOrigin, retry: 0 });
    const outcomes = await client.settleRequests([...down.urls(6), ...up.urls(6)]);
    expect(outcomes.filter(({ ok }) => ok)).toHaveLength(6);
    await expect(client.getParallel(down.urls(1))).rejects.toMatchObject({ code: 'RIVULET_CIRCUIT_OPEN' });
    expect(down.seen).toHaveLength(2);
  });

  test('a waiting breaker sits out an outage and loses nothing', async () => {
    const server = await serve((_, count) => count <= 8 && { status: 503 });
    const circuitBreaker = { failureThreshold: 2, openTimeoutMs: 5, whenOpen: 'wait' };
    const options = { perOrigin: { concurrency: 1, circuitBreaker }, retry: quickRetry };
    expect(await getParallel(server.urls(2), options)).toHaveLength(2);
  });

  test('a stopped call gives back its places', async () => {
    const stop = new AbortController();
    const server = await serve(
      (_, count) => count === 1 && new Promise(() => stop.abort(new Error('enough'))),
    );
    const client = createClient({ perOrigin: { concurrency: 1 } });
    await expect(client.getParallel(server.urls(5), { signal: stop.signal })).rejects.toThrow('enough');
    expect(await client.getParallel(server.urls(3))).toHaveLength(3);
  });

  test.each([
    [{ concurrency: 0 }, 'perOrigin.concurrency must be'],
    [{ ratelimit: {} }, 'Did you mean "perOrigin.rateLimit"'],
    [3, 'perOrigin must be an object'],
  ])('%j is refused', async (perOrigin, message) => {
    await expect(getParallel([], { perOrigin })).rejects.toThrow(message);
  });
});

describe.skipIf(!hasNginx())("nginx's limit_req", () => {
  async function limited(limitReq) {
    const nginx = await startNginx({
      http: 'limit_req_zone $server_port zone=api:1m rate=50r/s; limit_req_status 429;',
      server: `location / { limit_req zone=api ${limitReq}; error_page 429 @busy; }
        location @busy { add_header Retry-After 1 always; return 429; }`,
    });
    onTestFinished(() => nginx.close());
    await writeFile(join(nginx.root, 'a'), 'a');
    return Array(30).fill(`${nginx.url}/a`);
  }

  test('never refuses a perOrigin rate limit within its own', async () => {
    const rateLimit = { tokensPerSecond: 45, burst: 2 };
    expect(
      await getParallel(await limited('burst=15 nodelay'), { perOrigin: { rateLimit }, retry: 0 }),
    ).toHaveLength(30);
  });

  test('is waited out with nothing configured', async () => {
    const delays = [];
    const responses = await getParallel(await limited('burst=15 nodelay'), {
      onRetry: ({ delayMs }) => delays.push(delayMs),
    });
    expect(responses).toHaveLength(30);
    expect(new Set(delays)).toEqual(new Set([1000]));
  });
});

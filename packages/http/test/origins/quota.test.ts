import { getParallel, settleRequests } from '@rivulet/http';
import { virtualClock } from '@rivulet/testing';
import { describe, expect, onTestFinished, test } from 'vitest';

/** Runs `call` in virtual time against an API that is reached through a dispatcher, with uneven delays each way. */
async function simulate(answer, count, { call = getParallel, legMs = 20, bodyMs = 0, ...options } = {}) {
  const clock = virtualClock();
  onTestFinished(() => clock.close());
  let seed = 1;
  const leg = () => {
    seed = (seed * 48271) % 2147483647;
    return 1 + (seed % legMs);
  };
  const statuses = [];
  const dispatch = (_, handler) => {
    const controller = { abort() {}, pause() {}, resume() {} };
    handler.onRequestStart(controller, {});
    setTimeout(() => {
      const { status = 200, headers = {} } = answer(Date.now(), statuses.length);
      statuses.push(status);
      setTimeout(() => {
        if (status === 0) return handler.onResponseError(controller, new Error('reset'));
        handler.onResponseStart(controller, status, headers);
        setTimeout(() => handler.onResponseEnd(controller, {}), bodyMs);
      }, leg());
    }, leg());
    return true;
  };
  const start = Date.now();
  const results = await clock.run(
    call(Array(count).fill('http://127.0.0.1/'), { dispatcher: { dispatch }, ...options }),
  );
  return { results, ms: Date.now() - start, refusals: statuses.filter((status) => status === 429).length };
}

const [LIMIT, WINDOW_MS] = [100, 10_000];

function windowed(expiryOf) {
  let expiries = [];
  return (time) => {
    expiries = expiries.filter((expiry) => expiry > time);
    const isServed = expiries.length < LIMIT;
    if (isServed) expiries.push(expiryOf(time, expiries[0]));
    return { isServed, left: LIMIT - expiries.length, resetAt: expiries[0] };
  };
}

const KINDS = {
  'a window from the first request': () => windowed((time, first) => first ?? time + WINDOW_MS),
  'a window on the clock': () =>
    windowed((time) => (Math.floor((time + 3300) / WINDOW_MS) + 1) * WINDOW_MS - 3300),
  'a sliding window': () => windowed((time) => time + WINDOW_MS),
  'a bucket': () => {
    const periodMs = WINDOW_MS / LIMIT;
    let fullAt = 0;
    return (time) => {
      const isServed = fullAt + periodMs - time <= WINDOW_MS;
      if (isServed) fullAt = Math.max(fullAt, time) + periodMs;
      return { isServed, left: Math.floor(LIMIT - (fullAt - time) / periodMs), resetAt: fullAt };
    };
  },
};

const RESETS = {
  'whole seconds': (at, time) => `${Math.ceil((at - time) / 1000)}`,
  'epoch seconds': (at) => `${Math.ceil(at / 1000)}`,
  milliseconds: (at, time) => `${at - time}ms`,
};

function api(account, resetOf = RESETS['whole seconds']) {
  return (time) => {
    const { isServed, left, resetAt } = account(time);
    const headers = {
      'x-ratelimit-limit': `${LIMIT}`,
      'x-ratelimit-remaining': `${left}`,
      'x-ratelimit-reset': resetOf(resetAt, time),
    };
    return { status: isServed ? 200 : 429, headers };
  };
}

describe.each(Object.keys(KINDS))('%s', (kind) => {
  test.each(Object.keys(RESETS))('with resets in %s is used in full and draws no 429', async (form) => {
    const { ms, refusals } = await simulate(api(KINDS[kind](), RESETS[form]), 480);
    expect(refusals).toBe(0);
    expect(ms).toBeLessThan(1.15 * 4 * WINDOW_MS);
  });

  test('draws hardly a 429 when slow responses overtake each other across resets', async () => {
    const { ms, refusals } = await simulate(api(KINDS[kind]()), 950, { legMs: 1200, concurrency: 24 });
    // A probe that is slow to answer is followed by another, which a sliding window may refuse.
    expect(refusals).toBeLessThanOrEqual(kind === 'a sliding window' ? 5 : 0);
    expect(ms).toBeLessThan(1.4 * 10 * WINDOW_MS);
  });
});

const fixed = KINDS['a window from the first request'];

test('a sliding window of one second loses no seconds to the rounding of its reset', async () => {
  const account = windowed((time) => time + 1000);
  const { ms, refusals } = await simulate(api(account), 10 * LIMIT, { legMs: 10 });
  expect(refusals).toBe(0);
  expect(ms).toBeLessThan(1.15 * 9000);
});

test('a response whose body is still arriving is not counted twice', async () => {
  const { ms } = await simulate(api(fixed()), LIMIT, { bodyMs: 1000, concurrency: 60 });
  expect(ms).toBeLessThan(WINDOW_MS);
});

test('what others have spent of the quota is allowed for', async () => {
  const account = fixed();
  const shared = api((time) => {
    if (!shared.hasRival) for (let i = 0; i < 70; i++) account(time);
    shared.hasRival = true;
    return account(time);
  });
  expect((await simulate(shared, 100)).refusals).toBe(0);
});

test('requests that were charged but lost are allowed for', async () => {
  const answer = api(fixed());
  const lossy = (time, index) => ({ ...answer(time), ...(index % 7 === 6 && { status: 0 }) });
  const { results, refusals } = await simulate(lossy, 300, { call: settleRequests, retry: 0 });
  expect(refusals).toBe(0);
  expect(results.filter(({ ok }) => ok)).toHaveLength(258);
});

test.each([
  'limit=0, remaining=0, reset=60',
  'limit=9, remaining=-1, reset=60',
  'limit=9, remaining=0, reset=0',
  'limit=9, remaining=0, reset=86400',
  'limit=9, remaining=0, reset=1000000001',
  'limit=9, remaining=0, reset=99999999999999999999',
  'limit=9, remaining=2, reset=60',
  '";;,=',
])('RateLimit: %s, on every response, causes no wait', async (ratelimit) => {
  const { ms } = await simulate(() => ({ headers: { ratelimit } }), 40);
  expect(ms).toBeLessThan(1000);
});

test('the quota in a cached response is ignored', async () => {
  const { ms } = await simulate(() => ({ headers: { ratelimit: '"a";r=0;t=60', age: '30' } }), 40);
  expect(ms).toBeLessThan(1000);
});

test('a quota that is no longer announced is forgotten', async () => {
  const answer = (_, index) => (index < 16 ? { headers: { ratelimit: '"a";r=0;t=2' } } : {});
  const { ms } = await simulate(answer, 500);
  expect(ms).toBeGreaterThan(2000);
  expect(ms).toBeLessThan(3500);
});

test('Retry-After outranks a later reset', async () => {
  const refusal = { status: 429, headers: { ratelimit: '"a";r=0;t=200', 'retry-after': '2' } };
  const { ms } = await simulate((_, index) => (index === 0 ? refusal : {}), 1);
  expect(Math.floor(ms / 1000)).toBe(2);
});

import { AsyncLocalStorage } from 'node:async_hooks';
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { performance as importedPerformance } from 'node:perf_hooks';
import { setTimeout as delay, setInterval as every, setImmediate as immediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { forEachParallel, selectParallel } from '@rivulet/core';
import { VirtualClockError, virtualClock } from '@rivulet/testing';
import { describe, expect, test, vi } from 'vitest';
import { clockForTest } from './fixtures/clock.js';

const HOUR = 3_600_000;
const realSetTimeout = setTimeout;
const never = new Promise(() => {});

describe('what is virtual', () => {
  test('Date and performance.now move only with the clock', async () => {
    const clock = clockForTest({ startDate: new Date('2030-01-01T00:00:00Z') });
    await clock.advance(HOUR);
    expect(new Date().toISOString()).toBe('2030-01-01T01:00:00.000Z');
    expect([performance.now(), importedPerformance.now(), clock.elapsedMs]).toEqual([HOUR, HOUR, HOUR]);
  });

  test('timers call back in the async context that set them', async () => {
    const clock = clockForTest();
    const storage = new AsyncLocalStorage();
    const seen: unknown[] = [];
    const note = () => seen.push(storage.getStore());
    storage.run('immediate', () => setImmediate(note));
    storage.run('timeout', () => setTimeout(note, 1));
    storage.run('interval', () => setInterval(note, 2));
    await clock.advance(3);
    expect(seen).toEqual(['immediate', 'timeout', 'interval']);
  });

  test('immediates wait for the clock, and nextTick and microtasks do not', async () => {
    const clock = clockForTest();
    const ran = new Set();
    setImmediate(() => ran.add('immediate'));
    process.nextTick(() => ran.add('tick'));
    queueMicrotask(() => ran.add('microtask'));
    await new Promise((resolve) => realSetTimeout(resolve, 5));
    expect(ran).toEqual(new Set(['tick', 'microtask']));
    await clock.advance(0);
    expect(ran).toContain('immediate');
  });

  test('named imports of node:timers/promises are virtual', async () => {
    const clock = clockForTest();
    await clock.run(async () => {
      await delay(HOUR);
      await immediate();
      for await (const _ of every(HOUR)) break;
    });
    expect([clock.elapsedMs, clock.pendingTimers]).toEqual([2 * HOUR, 0]);
  });

  test('a zero delay or immediate takes no time, even from inside a timer', async () => {
    const clock = clockForTest();
    await clock.run(
      new Promise((resolve) => setTimeout(() => setImmediate(() => setTimeout(resolve, 0)), 5)),
    );
    expect(clock.elapsedMs).toBe(5);
  });

  test('a loop of immediates cannot hold time still', async () => {
    const clock = clockForTest({ maxTimers: 10_000 });
    let ready = false;
    setTimeout(() => (ready = true), 50);
    await clock.run(async () => {
      while (!ready) await immediate();
    });
    const endedAt = clock.elapsedMs;
    expect(endedAt).toBeOneOf([50, 51]);
    await clock.run(delay(0));
    expect(clock.elapsedMs).toBe(endedAt);
  });

  test('an interval of 0 repeats each millisecond', async () => {
    const clock = clockForTest();
    const tick = vi.fn();
    setInterval(tick, 0);
    await clock.advance(10);
    expect(tick).toHaveBeenCalledTimes(10);
  });
});

describe('advance', () => {
  test('fires what is due, including timers that promises set on the way', async () => {
    const clock = clockForTest();
    const times = [];
    void (async () => {
      for (;;) {
        await new Promise((resolve) => process.nextTick(resolve));
        await delay(10);
        times.push(clock.elapsedMs);
      }
    })();
    await clock.advance(29);
    expect([times, clock.elapsedMs]).toEqual([[10, 20], 29]);
    await clock.advance(1);
    expect(times).toEqual([10, 20, 30]);
  });

  test('carries fractions over', async () => {
    const clock = clockForTest();
    for (let i = 0; i < 4; i++) await clock.advance(0.75);
    expect(clock.elapsedMs).toBe(3);
  });

  test("rejects with a timer's own error", async () => {
    const clock = clockForTest();
    const error = new Error('from a timer');
    setTimeout(() => {
      throw error;
    }, 1);
    await expect(clock.advance(5)).rejects.toBe(error);
  });
});

describe('run', () => {
  test('gives the result, and fires no timer after it', async () => {
    const clock = clockForTest();
    const result = delay(10, 'done');
    setTimeout(() => {}, 10);
    expect(await clock.run(result)).toBe('done');
    expect([clock.elapsedMs, clock.pendingTimers]).toEqual([10, 1]);
  });

  test("rejects with the work's own error", async () => {
    const error = new Error('mine');
    await expect(clockForTest().run(delay(5).then(() => Promise.reject(error)))).rejects.toBe(error);
  });

  test('passes hours of backoff and refills exactly', async () => {
    const clock = clockForTest();
    const retry = { retries: 3, backoff: 'linear', baseDelayMs: HOUR, maxDelayMs: Infinity };
    await clock.run(selectParallel([0], (_, { attempt }) => (attempt < 4 ? Promise.reject() : 0), { retry }));
    expect(clock.elapsedMs).toBe(6 * HOUR);
    await clock.run(forEachParallel(Array(3601).keys(), () => {}, { rateLimit: { tokensPerSecond: 1 } }));
    expect(clock.elapsedMs).toBe(7 * HOUR);
  });

  test('takes 100,000 timers with its defaults', async () => {
    const clock = clockForTest();
    await clock.run(forEachParallel(Array(100_000).keys(), () => delay(10), { concurrency: 400 }));
    expect(clock.elapsedMs).toBe(2500);
  });

  test('waits for real I/O while no timer is set', async () => {
    const clock = clockForTest({ stallTimeoutMs: Infinity });
    await clock.run(async () => {
      await readFile(fileURLToPath(import.meta.url));
      await new Promise((resolve) => realSetTimeout(resolve, 20));
      await delay(HOUR);
    });
    expect(clock.elapsedMs).toBe(HOUR);
  });

  test('two at once each end at their own time', async () => {
    const clock = clockForTest();
    const endOf = (ms) => clock.run(delay(ms).then(() => clock.elapsedMs));
    expect(await Promise.all([endOf(30), endOf(10)])).toEqual([30, 10]);
  });

  test('reports a stall', async () => {
    const stalled = clockForTest({ stallTimeoutMs: 5 }).run(delay(70).then(() => never));
    await expect(stalled).rejects.toThrow(VirtualClockError);
    await expect(stalled).rejects.toThrow('Stalled at 70 ms');
  });

  test('reports endless timers', async () => {
    const clock = clockForTest({ maxTimers: 500 });
    setInterval(() => {}, 2);
    await expect(clock.run(never)).rejects.toThrow('after 500 timers and 1000 ms');
    await expect(clock.advance(HOUR)).rejects.toThrow('after 500 timers');
  });
});

describe('closing', () => {
  const globals = () => [setTimeout, setInterval, setImmediate, Date, performance, performance.now, delay];

  test.each(['close', Symbol.asyncDispose])('%s restores everything', async (method) => {
    const before = globals();
    const clock = clockForTest();
    for (const [i, fake] of globals().entries()) expect(fake).not.toBe(before[i]);
    await clock[method]();
    for (const [i, real] of globals().entries()) expect(real).toBe(before[i]);
  });

  test('closing again leaves a later clock alone', async () => {
    const first = virtualClock();
    first.close();
    const second = clockForTest();
    first.close();
    await second.run(delay(HOUR));
    expect(second.elapsedMs).toBe(HOUR);
  });

  test('ends a run that is under way, and refuses more', async () => {
    const clock = clockForTest({ stallTimeoutMs: Infinity });
    const running = clock.run(never);
    await clock.advance(1);
    clock.close();
    await expect(running).rejects.toThrow('is closed');
    await expect(clock.advance(1)).rejects.toThrow('is closed');
    await expect(clock.run(() => 1)).rejects.toThrow('is closed');
  });

  test('a real timer can be cleared under the clock', async () => {
    const fired = vi.fn();
    const timer = setTimeout(fired, 1);
    clockForTest();
    clearTimeout(timer);
    await new Promise((resolve) => realSetTimeout(resolve, 5));
    expect(fired).not.toHaveBeenCalled();
  });
});

test("refuses to stack on another clock or on vitest's", () => {
  const clock = clockForTest();
  expect(() => virtualClock()).toThrow('already fake');
  clock.close();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  try {
    expect(() => virtualClock()).toThrow('already fake');
  } finally {
    vi.useRealTimers();
  }
});

test('refuses wrong arguments', async () => {
  expect(() => virtualClock({ maxTimer: 1 })).toThrow('Did you mean "maxTimers"?');
  expect(() => virtualClock({ startDate: new Date('soon') })).toThrow('startDate must be a valid Date');
  const clock = clockForTest();
  await expect(clock.advance(-1)).rejects.toThrow('ms must be a finite number from 0; received -1');
  await expect(clock.run(5)).rejects.toThrow('work must be a promise');
});

test.each(['mjs', 'cjs'])('works under node:test, from a .%s file', async (extension) => {
  const file = fileURLToPath(new URL(`fixtures/node-test.${extension}`, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--test-reporter=tap', file], {
    timeout: 15_000,
  });
  expect(stdout).toMatch(/# pass 2\n# fail 0\n# cancelled 0/);
});

test('it works when the package was loaded under other fake timers', async () => {
  const script = `
    const { mock } = require('node:test');
    mock.timers.enable();
    const { virtualClock } = require('@rivulet/testing');
    mock.timers.reset();
    const clock = virtualClock({ stallTimeoutMs: 1 });
    clock.advance(5).then(() => clock.run(new Promise(() => {}))).catch(({ code }) => console.log(code));`;
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], { cwd });
  expect(stdout).toContain('RIVULET_VIRTUAL_CLOCK');
});

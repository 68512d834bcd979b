import { setTimeout as delay } from 'node:timers/promises';
import { concurrencyProbe } from '@rivulet/testing';
import { expect, test } from 'vitest';
import { clockForTest } from './fixtures/clock.js';

test('counts overlap across the tasks that it wraps', async () => {
  const clock = clockForTest();
  const probe = concurrencyProbe();
  const [first, second] = [probe.wrap(delay), probe.wrap(delay)];
  const results = Promise.all([first(10, 'a'), second(20, 'b'), first(30, 'c')]);
  await clock.advance(20);
  expect(probe).toMatchObject({ calls: 3, active: 1, peak: 3 });
  expect(await clock.run(results)).toEqual(['a', 'b', 'c']);
  await clock.run(first(1));
  expect(probe).toMatchObject({ calls: 4, active: 0, peak: 3 });
});

test('a task that throws stops being active', async () => {
  const probe = concurrencyProbe();
  await expect(probe.wrap(JSON.parse)('{')).rejects.toThrow(SyntaxError);
  expect(probe).toMatchObject({ calls: 1, active: 0 });
});

test('refuses what is not a task', () => {
  expect(() => concurrencyProbe().wrap(5)).toThrow('task must be a function');
});

import {
  ConcurrencyLimit,
  forEachParallel,
  type Permit,
  selectParallel,
  settleParallel,
} from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { operators } from '../fixtures/operators.js';
import { abortAfter, identity, raise, range, sleep, untilAborted } from '../fixtures/tasks.js';
import { virtualClock } from '../fixtures/testing.js';
import { captureWarnings } from '../fixtures/warnings.js';
import { down, foreign, recordingGate, slowDown, timeline } from './scenes.js';

const clock = virtualClock();
const later = (permit: Permit) => sleep(50).then(() => permit);
const failOnce = (_: unknown, { attempt }: { attempt: number }) => attempt === 1 && raise(down);

describe.each(['rateLimit', 'circuitBreaker', 'concurrency'] as const)('a gate in %s', (option) => {
  const using = (gate: object) => ({ [option]: { ...gate, limit: 2 } });

  it.each(operators)('of $name hears once how each admission ended', async (operator) => {
    for (const gate of [recordingGate(), recordingGate(later)]) {
      await clock.value(operator.run([0], failOnce, { ...using(gate), retry: 1 }));
      expect(gate.releases).toEqual(
        option === 'concurrency' ? [['success']] : [['failure', down], ['success']],
      );
    }
  });

  it.each([
    ['throws', () => raise(down)],
    ['rejects', () => Promise.reject(down)],
  ])('that %s fails the attempt, which is retried', async (_, refuse) => {
    const gate = recordingGate((permit, call) => (call === 1 ? refuse() : permit));
    const run = selectParallel([0], (_, { attempt }) => attempt, { ...using(gate), retry: 1 });
    expect([await clock.value(run), gate.releases]).toEqual([[2], [[], ['success']]]);
  });

  it('does not delay an abort, and has its late permit released as ignored', async () => {
    const gate = recordingGate(later);
    await clock.error(forEachParallel([0], identity, { ...using(gate), signal: abortAfter(5, down) }));
    expect(clock.now()).toBe(5);
    await clock.advance(50);
    expect(gate.releases).toEqual([['ignored']]);
  });

  it('is told that a cancelled attempt is ignored', async () => {
    const gate = recordingGate();
    await clock.error(
      forEachParallel([0], (_, { signal }) => untilAborted(signal), {
        ...using(gate),
        signal: abortAfter(5, down),
      }),
    );
    expect(gate.releases).toEqual([['ignored']]);
  });

  it('that gives no permit fails the item with a TypeError', async () => {
    for (const acquire of [() => undefined, async () => ({})])
      expect(await clock.error(forEachParallel([0], identity, using({ acquire })))).toBeInstanceOf(TypeError);
  });

  it('whose release throws is reported once, and the run goes on', async () => {
    const warnings = captureWarnings();
    const gate = { acquire: () => ({ release: () => raise(down) }) };
    expect(await clock.value(selectParallel(range(3), identity, using(gate)))).toEqual(range(3));
    expect(warnings).toHaveLength(1);
  });
});

it('earlier gates get their permits back when a later one refuses', async () => {
  const [circuitBreaker, first] = [recordingGate(), recordingGate()];
  await clock.error(
    forEachParallel([0], identity, { circuitBreaker, rateLimit: [first, { acquire: () => raise(down) }] }),
  );
  expect([circuitBreaker.releases, first.releases]).toEqual([[['ignored']], [['ignored']]]);
});

it('a rate limit with pause is told of retryAfterMs', async () => {
  const pauses: number[] = [];
  const rateLimit = { ...recordingGate(), pause: (ms: number) => pauses.push(ms) };
  await clock.value(settleParallel([0], () => raise(slowDown(70)), { rateLimit }));
  expect(pauses).toEqual([70]);
});

it('a breaker is asked again after a wait for a rate limit', async () => {
  const circuitBreaker = recordingGate((permit) => (clock.now() > 0 ? raise(down) : permit));
  const rateLimit = recordingGate(later);
  expect(await clock.error(forEachParallel([0], identity, { circuitBreaker, rateLimit }))).toBe(down);
  expect([circuitBreaker.releases, rateLimit.releases]).toEqual([[['ignored'], []], [['ignored']]]);
});

it.each([
  ['a bucket', () => ({ tokensPerSecond: 10, burst: 1 })],
  ['a gate that also admits one at a time', () => foreign(new ConcurrencyLimit(1))],
])('a breaker that admits one probe at a time does not deadlock with %s', async (_, rateLimit) => {
  const { items, task } = timeline(clock, 10);
  const circuitBreaker = foreign(new ConcurrencyLimit(1));
  await clock.value(forEachParallel(range(5), task, { circuitBreaker, rateLimit: rateLimit() }));
  expect(items).toHaveLength(5);
});

it('an item that goes back to wait for its key does not keep a permit that others need', async () => {
  const { items, task } = timeline<string>(clock, 10);
  const run = settleParallel(
    ['a1', 'a2', 'b', 'c', 'd'],
    (item) => task(item).then(() => item === 'a1' && raise(slowDown(500))),
    {
      concurrency: 3,
      perKey: { key: (item) => item[0], concurrency: 2 },
      rateLimit: foreign(new ConcurrencyLimit(1)),
    },
  );
  await clock.value(run);
  expect(items).toHaveLength(5);
});

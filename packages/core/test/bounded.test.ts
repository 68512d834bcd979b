import { describe, expect, it, vi } from 'vitest';
import { operators, streamOperators } from './fixtures/operators.js';
import { protocols, sourceKinds, strictSource } from './fixtures/sources.js';
import { drain, identity, lasting, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { concurrencyProbe, manualSource, virtualClock } from './fixtures/testing.js';

const clock = virtualClock();

describe.each(operators)('$name', (operator) => {
  it.each(sourceKinds)('fills its slots from $name and never exceeds them', async (kind) => {
    const probe = concurrencyProbe();
    const task = probe.wrap(() => sleep(100));
    await clock.value(operator.run(kind.of(12), task, { concurrency: 3 }));
    expect(probe.peak).toBe(3);
    expect(clock.now()).toBe(400);
  });

  it.each([
    [undefined, 16],
    [1, 1],
    [1000, 40],
    [Infinity, 40],
  ])('with concurrency %s runs %i of 40 tasks at once', async (concurrency, peak) => {
    const probe = concurrencyProbe();
    const task = probe.wrap(() => sleep(10));
    await clock.value(operator.run(range(40), task, { concurrency }));
    expect(probe).toMatchObject({ peak, calls: 40 });
  });

  it.each([true, false])('refills a slot while a slow item runs (ordered: %s)', async (ordered) => {
    const starts: number[] = [];
    const run = operator.run(
      [500, 10, 20, 30, 40],
      (ms) => {
        starts.push(clock.now());
        return sleep(ms);
      },
      { concurrency: 2, ordered },
    );
    await clock.value(run);
    expect(starts).toEqual([0, 0, 10, 30, 60]);
  });

  it.each(protocols)('reads a %s source once, one next() at a time', async (protocol) => {
    const log = strictSource(protocol, { length: 20, gapMs: 3 });
    await clock.value(operator.run(log.source, () => sleep(10), { concurrency: 4 }));
    expect(log).toMatchObject({ opens: 1, reads: 21, closes: 0, violations: [] });
  });

  it.each(protocols)('reads a %s source only as slots come free', async (protocol) => {
    const log = strictSource(protocol, { length: 10 });
    const run = operator.run(log.source, () => sleep(100), { concurrency: 3 });
    await clock.advance(50);
    expect(log.reads).toBe(3);
    await clock.advance(100);
    expect(log.reads).toBe(6);
    await clock.value(run);
  });

  it('starts an item as it arrives, without waiting for the next', async () => {
    const source = manualSource<string>();
    const task = vi.fn();
    const run = operator.run(source, task);
    await clock.advance(100);
    source.push('a');
    await clock.advance(0);
    expect(task).toHaveBeenCalledTimes(1);
    source.end();
    await clock.value(run);
  });
});

describe.each(streamOperators)('$name', (operator) => {
  describe.each(protocols)('over an endless %s source', (protocol) => {
    it.each([
      { ordered: true, bufferSize: 5 },
      { ordered: false, bufferSize: 5 },
      { ordered: true, bufferSize: 0 },
      { ordered: false, bufferSize: 0 },
    ])('keeps concurrency + bufferSize items ahead of a stuck reader: %o', async (options) => {
      const log = strictSource(protocol, { length: Infinity });
      const stream = operator.open(log.source, identity, { concurrency: 3, ...options });
      for (const delivered of [1, 2, 3]) {
        await clock.value(stream.next());
        await clock.advance(1000);
        expect(log.reads - delivered).toBe(3 + options.bufferSize);
      }
      await clock.value(stream.return!());
    });

    it('stops reading when the buffer fills behind a stuck item', async () => {
      const log = strictSource(protocol, { length: Infinity });
      const stream = operator.open(log.source, (n) => (n === 0 ? sleep(5000) : n), {
        concurrency: 3,
        bufferSize: 5,
        ordered: true,
      });
      const first = stream.next();
      await clock.advance(4000);
      expect(log.reads).toBe(8);
      await clock.value(first);
      await clock.value(stream.return!());
    });
  });

  it(`buffers ${operator.batches ? 4 : 1024} results by default`, async () => {
    const log = strictSource('sync', { length: Infinity });
    const stream = operator.open(log.source, identity, { concurrency: 2 });
    await clock.value(stream.next());
    await clock.advance(1000);
    expect(log.reads).toBe(1 + 2 + (operator.batches ? 4 : 1024));
    await clock.value(stream.return!());
  });

  it('reads on without a reader when bufferSize is Infinity', async () => {
    const log = strictSource('sync', { length: 3000 });
    const stream = operator.open(log.source, identity, { bufferSize: Infinity });
    await clock.value(stream.next());
    await clock.advance(100);
    expect(log.finished).toBe(true);
    expect(await clock.value(drain(stream))).toHaveLength(2999);
  });

  it('delivers a result while later tasks still run', async () => {
    const stream = operator.open([10, 5000], lasting);
    await clock.value(stream.next());
    expect(clock.now()).toBe(10);
    await clock.value(stream.return!());
  });

  it('is not held up by a stuck item when unordered', async () => {
    const stream = operator.open(range(30), (n, { signal }) => (n ? n : untilAborted(signal)), {
      concurrency: 2,
      bufferSize: 1,
    });
    for (const _ of range(29)) expect((await clock.value(stream.next())).done).toBe(false);
    await clock.value(stream.return!());
  });
});

describe.each(streamOperators.filter(({ settles }) => !settles))('$name', (operator) => {
  it.each([true, false])('frees the room of skipped failures (ordered: %s)', async (ordered) => {
    const run = operator.run(range(61), async (n) => (n % 20 ? raise(new Error('skip')) : n), {
      errorMode: 'best-effort',
      concurrency: 2,
      bufferSize: 1,
      ordered,
    });
    expect(await clock.value(run)).toEqual([0, 20, 40, 60]);
  });
});

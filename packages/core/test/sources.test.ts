import { ParallelError, type Source } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { operators, operatorsInEveryMode } from './fixtures/operators.js';
import { asyncKinds, lazyKinds, protocols, streamKinds, strictSource } from './fixtures/sources.js';
import { abortAfter, identity, never, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { concurrencyProbe, manualSource, virtualClock } from './fixtures/testing.js';
import { captureWarnings } from './fixtures/warnings.js';

const clock = virtualClock();
const error = new Error('source');
const reason = new Error('enough');

describe.each(operatorsInEveryMode)('$label', ({ operator, errorMode, mode }) => {
  function expectSourceError(thrown: Error) {
    if (errorMode === 'collect') expect(thrown).toBeInstanceOf(ParallelError);
    expect(errorMode === 'collect' ? thrown.cause : thrown).toBe(error);
  }

  it.each(lazyKinds)('ends with the error of $name, wherever it comes', async (kind) => {
    for (const length of [0, 1, 3, 7]) {
      const { source } = kind.create({ length, error });
      const probe = concurrencyProbe();
      const task = probe.wrap(() => sleep(10));
      expectSourceError(await clock.error(operator.run(source, task, { ...mode, concurrency: 3 })));
      expect(probe.active).toBe(0);
    }
  });

  it('aborts running tasks when the source fails, and does not close it', async () => {
    const source = manualSource<number>();
    const signals: AbortSignal[] = [];
    source.push(1, 2);
    setTimeout(() => source.fail(error), 20);
    const run = operator.run(
      source,
      (_, { signal }) => {
        signals.push(signal);
        return untilAborted(signal);
      },
      mode,
    );
    expectSourceError(await clock.error(run));
    expect(signals.map((signal) => signal.reason.name)).toEqual(['StoppedError', 'StoppedError']);
    expect(source).toMatchObject({ reads: 3, closes: 0 });
    expect(clock.now()).toBe(20);
  });

  it.each([
    ['cannot be opened', { [Symbol.iterator]: () => raise(error) }],
    ['is async and cannot be opened', { [Symbol.asyncIterator]: () => raise(error) }],
    ['is async and throws at once', { [Symbol.asyncIterator]: () => ({ next: () => raise(error) }) }],
  ])('ends with the error of a source that %s', async (_, source) => {
    expectSourceError(await clock.error(operator.run(source as Source<number>, identity, mode)));
  });
});

describe.each(operators)('$name', (operator) => {
  it.each(protocols)('closes a %s source once and pulls nothing afterwards', async (protocol) => {
    const log = strictSource(protocol, { length: Infinity });
    const run = operator.run(log.source, () => sleep(10), { signal: abortAfter(25, reason) });
    expect(await clock.error(run)).toBe(reason);
    await clock.advance(1000);
    expect(log).toMatchObject({ closes: 1, violations: [] });
  });

  it.each(protocols)('does not close a %s source that ended or threw', async (protocol) => {
    for (const script of [{ length: 2 }, { length: 2, error }]) {
      const log = strictSource(protocol, script);
      const signal = abortAfter(5, reason);
      await clock.error(operator.run(log.source, () => sleep(10), { signal }));
      await clock.advance(10);
      expect(log).toMatchObject({ finished: true, closes: 0, violations: [] });
    }
  });

  it.each(lazyKinds)('has released $name by the time it rejects', async (kind) => {
    const watched = kind.create({ length: Infinity });
    const signal = abortAfter(25, reason);
    const run = operator.run(watched.source, (_, c) => sleep(10, c.signal), { signal });
    expect(await clock.value(run.catch(() => watched.released))).toBe(true);
  });

  it.each(asyncKinds)('does not wait for $name that has stalled', async (kind) => {
    const { source } = kind.create({ length: 2, stalls: true });
    const run = operator.run(source, identity, { signal: abortAfter(25, reason) });
    expect(await clock.error(run)).toBe(reason);
    expect(clock.now()).toBe(25);
  });

  it.each(streamKinds)('releases $name in the middle of a read', async (kind) => {
    const watched = kind.create({ length: 2, stalls: true });
    await clock.error(operator.run(watched.source, identity, { signal: abortAfter(25, reason) }));
    expect(watched.released).toBe(true);
  });

  it.each(streamKinds)('releases $name that it never got to read', async (kind) => {
    const watched = kind.create({ length: 2 });
    await clock.error(operator.run(watched.source, identity, { signal: AbortSignal.abort(reason) }));
    expect(watched).toMatchObject({ reads: 0, released: true });
  });

  it.each(['an item', 'an error'])('ignores %s that arrives after the stop', async (late) => {
    const source = manualSource<number>();
    const task = vi.fn();
    const run = operator.run(source, task, { signal: abortAfter(25, reason) });
    expect(await clock.error(run)).toBe(reason);
    if (late === 'an item') source.push(1);
    else source.fail(error);
    await clock.advance(100);
    expect(task).not.toHaveBeenCalled();
    expect(source).toMatchObject({ reads: 1, closes: 1 });
  });

  const stopAtOnce = () => ({
    concurrency: 1,
    onComplete: ({ stop }: { stop(reason: unknown): void }) => stop(reason),
  });
  const endless = (close?: () => unknown) =>
    ({
      [Symbol.asyncIterator]: () => ({ next: async () => ({ value: 1 }), return: close }),
    }) as Source<number>;

  it('waits for the clean-up of an idle source', async () => {
    await clock.error(
      operator.run(
        endless(() => sleep(40)),
        identity,
        stopAtOnce(),
      ),
    );
    expect(clock.now()).toBe(40);
  });

  it('gives up on a clean-up that hangs after stopGraceMs', async () => {
    const run = operator.run(endless(never), identity, { ...stopAtOnce(), stopGraceMs: 70 });
    expect(await clock.error(run)).toBe(reason);
    expect(clock.now()).toBe(70);
  });

  it('stops a source that has no return()', async () => {
    expect(await clock.error(operator.run(endless(), identity, stopAtOnce()))).toBe(reason);
  });

  it.each([
    ['throws', () => raise(error)],
    ['rejects', () => Promise.reject(error)],
  ])('keeps its own error and warns when return() %s', async (_, close) => {
    const warnings = captureWarnings();
    expect(await clock.error(operator.run(endless(close), identity, stopAtOnce()))).toBe(reason);
    expect(warnings).toMatchObject([{ name: 'RivuletWarning' }]);
  });

  it('closes a generator that aborts the run from inside next()', async () => {
    const controller = new AbortController();
    const warnings = captureWarnings();
    const cleanUp = vi.fn();
    function* source() {
      try {
        yield 0;
        controller.abort(reason);
        yield* range(5);
      } finally {
        cleanUp();
      }
    }
    const task = vi.fn();
    const run = operator.run(source(), task, { signal: controller.signal });
    expect(await clock.error(run)).toBe(reason);
    expect(task).toHaveBeenCalledTimes(1);
    expect(cleanUp).toHaveBeenCalledTimes(1);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['sync', { [Symbol.iterator]: () => ({ next: () => undefined }) }],
    ['async', { [Symbol.asyncIterator]: () => ({ next: async () => undefined }) }],
  ])('rejects when a %s next() gives no result object', async (_, source) => {
    const run = operator.run(source as unknown as Source<number>, identity);
    expect(await clock.error(run)).toBeInstanceOf(TypeError);
  });
});

import type { ParallelError } from '@rivulet/core';
import type { StageError } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, expect } from 'vitest';

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export const wait = (ms: number, signal?: AbortSignal) =>
  new Promise<void>((resolve, reject) => {
    const timer = setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });

/** An endless, instant source that counts its reads and closes. */
export function endless() {
  const source = {
    reads: 0,
    closes: 0,
    [Symbol.iterator]: (): Iterator<number> => ({
      next: () => ({ value: source.reads++, done: false }),
      return: () => {
        source.closes++;
        return { value: undefined, done: true };
      },
    }),
  };
  return source;
}

/** Runs each test of the file on virtual time, and checks that it leaves no timer behind. */
export function onVirtualTime() {
  const time = { clock: undefined as unknown as ReturnType<typeof virtualClock> };
  beforeEach(() => {
    time.clock = virtualClock();
  });
  afterEach(() => {
    const { pendingTimers } = time.clock;
    time.clock.close();
    expect(pendingTimers).toBe(0);
  });
  return time;
}

export const failOn =
  (...bad: number[]) =>
  (n: number) => {
    if (bad.includes(n)) throw new Error(`bad ${n}`);
    return n;
  };

export type Thrown = Omit<StageError, 'others'> & { cause: ParallelError; others: Thrown[] };

export const errorOf = (promise: Promise<unknown>): Promise<Thrown> =>
  promise.then(
    () => expect.unreachable('It resolved'),
    (error) => error,
  );

export async function drain<T>(items: AsyncIterable<T>, into: T[] = []) {
  for await (const item of items) into.push(item);
  return into;
}

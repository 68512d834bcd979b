import type { Gate, Permit } from '@rivulet/core';
import { sleep } from '../fixtures/tasks.js';

export const down = new Error('down');

export const slowDown = (retryAfterMs: number) => Object.assign(new Error('slow down'), { retryAfterMs });

/** A task that notes when it is called, and for which item. */
export function timeline<T>(clock: { now(): number }, durationMs = 0) {
  const times: number[] = [];
  const items: T[] = [];
  const task = async (item: T) => {
    times.push(clock.now());
    items.push(item);
    if (durationMs > 0) await sleep(durationMs);
    return item;
  };
  return { times, items, task };
}

/** Hides what a gate is, so that a run can only use its `acquire`. */
export const foreign = <T>(gate: Gate<T>): Gate<T> => ({
  acquire: async (item, context) => gate.acquire(item, context),
});

/** A gate that notes how each of its permits is released. */
export function recordingGate(
  answer: (permit: Permit, call: number) => Permit | PromiseLike<Permit> = (p) => p,
) {
  const releases: unknown[][] = [];
  const acquire = () => {
    const seen: unknown[] = [];
    return answer({ release: (...args) => seen.push(...args) }, releases.push(seen));
  };
  return { releases, acquire };
}

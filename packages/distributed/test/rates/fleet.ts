import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { forEachParallel } from '@rivulet/core';
import { createCluster } from '@rivulet/distributed';
import { onTestFinished } from 'vitest';

export const HOUR = 3_600_000;

/** A cluster with connections of its own, as another process would have. */
export function member(redis, options = {}) {
  const cluster = createCluster({ redis, ...options });
  onTestFinished(() => cluster.close());
  return cluster;
}

/** Resolves when the process has exited by itself. */
export async function spender(plan): Promise<number[]> {
  const file = fileURLToPath(new URL('spender.mjs', import.meta.url));
  return JSON.parse((await promisify(execFile)(process.execPath, [file, JSON.stringify(plan)])).stdout);
}

export async function startsOf(count, options): Promise<number[]> {
  const starts = [];
  await forEachParallel(Array(count).fill(0), () => void starts.push(performance.now()), options);
  return starts;
}

/** The most by which any span's starts exceed what the rate earns in it. */
export function largestBurst(starts, tokensPerSecond) {
  let [lowest, largest] = [Infinity, 0];
  for (const [i, time] of starts.toSorted((a, b) => a - b).entries()) {
    const lead = i - (time * tokensPerSecond) / 1000;
    lowest = Math.min(lowest, lead);
    largest = Math.max(largest, lead - lowest + 1);
  }
  return largest;
}

export function fullestWindow(starts, intervalMs) {
  return Math.max(
    ...starts.map((from) => starts.filter((at) => at >= from && at < from + intervalMs).length),
  );
}

/** Whether the gate keeps a waiter out for 100 ms. */
export async function holdsBack(gate, item = undefined) {
  const signal = AbortSignal.timeout(100);
  try {
    await gate.acquire(item, { signal });
    return false;
  } catch (error) {
    if (error !== signal.reason) throw error;
    return true;
  }
}

export function warnings() {
  const messages = [];
  const listener = (warning) => messages.push(warning.message);
  process.on('warning', listener);
  onTestFinished(() => void process.off('warning', listener));
  return messages;
}

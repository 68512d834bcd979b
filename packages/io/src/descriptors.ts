import { ConcurrencyLimit, forEachParallel } from '@rivulet/core';
import { now } from '@rivulet/core/internal';
import { hasCode } from './errors.js';

/** With no file work moving for this long, the descriptors are held by something that will not free them. */
const PATIENCE_MS = 30_000;

/** Descriptors belong to the process, so all runs wait in one line, and only its head keeps trying. */
let line: ConcurrencyLimit | undefined;
let stuckSince: number | undefined;
let lastShortageAt = 0;

/** Tells the waiters that file work is moving, so that descriptors will come free. */
export function noteProgress(): void {
  stuckSince = undefined;
}

export function isShortage(error: unknown): boolean {
  return hasCode(error, 'EMFILE', 'ENFILE');
}

function isWorthWaiting(error: unknown): boolean {
  if (!isShortage(error)) return false;
  const time = now();
  // After a pause this is a new shortage, which gets its own patience.
  if (stuckSince === undefined || time - lastShortageAt > PATIENCE_MS / 10) stuckSince = time;
  lastShortageAt = time;
  return time - stuckSince < PATIENCE_MS;
}

/**
 * Calls `acquire`, and again while the process is out of descriptors. It must take all that it needs or
 * none, and run no code of the user's, so that no waiter holds what another waits for.
 */
export async function withDescriptors<R>(acquire: () => Promise<R>, signal?: AbortSignal): Promise<R> {
  let acquired: { value: R } | undefined;
  const attempt = async (): Promise<void> => {
    acquired = { value: await acquire() };
    noteProgress();
  };
  try {
    await attempt();
  } catch (error) {
    if (!isShortage(error)) throw error;
    line ??= new ConcurrencyLimit(1);
    await forEachParallel([undefined], attempt, {
      name: 'waitForFileDescriptor',
      concurrency: line,
      retry: { retries: Infinity, baseDelayMs: 1, maxDelayMs: 50, isTransient: isWorthWaiting },
      stopGraceMs: Infinity,
      signal,
    }).catch((reason: unknown) => {
      // What was opened during an abort still goes to the caller, who closes it.
      if (!acquired) throw reason;
    });
  }
  return acquired!.value;
}

import { Backoff, fieldOf, planRetry } from '@rivulet/core/internal';
import type { RestartOptions } from '../types.js';

/** The delay before a worker's next start, or undefined if there is to be none. `isFirst` begins a new row. */
export type NextDelay = (error: unknown, isFirst: boolean) => number | undefined;

export function resetAfterMs(restart: number | RestartOptions): number {
  return (typeof restart === 'number' ? undefined : restart.resetAfterMs) ?? 60_000;
}

export function restartDelays(restart: number | RestartOptions): NextDelay {
  const options: RestartOptions = typeof restart === 'number' ? { retries: restart } : restart;
  const { retries = 10, baseDelayMs = 1000, maxDelayMs, backoff } = options;
  const { isTransient = mayPass } = options;
  // Errors go in wrapped: one that an HTTP client has retried is not retried again, but is a crash like any other.
  const unwrap = (crash: unknown): unknown => (crash as { error: unknown }).error;
  const plan = planRetry(
    {
      retries,
      baseDelayMs,
      maxDelayMs,
      backoff: typeof backoff === 'function' ? (count, crash) => backoff(count, unwrap(crash)) : backoff,
      isTransient: (crash) => isTransient(unwrap(crash)),
    },
    0,
  );
  let delays = new Backoff(plan);
  return (error, isFirst) => {
    if (isFirst) delays = new Backoff(plan);
    return delays.next({ error }, undefined, false);
  };
}

function mayPass(error: unknown): boolean {
  const code = fieldOf(error, 'code');
  return code !== 'RIVULET_PERMANENT' && code !== 'RIVULET_INVALID_ARGUMENT';
}

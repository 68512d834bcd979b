import type { Gate, RunOptions } from '@rivulet/core';
import { FLEET_WIDE, planRetry } from '@rivulet/core/internal';

/** An origin's own pause stays in this process, so the limits that a fleet shares are paused as well. */
export function fleetPause<T, R>(run: RunOptions<T, R>): ((durationMs: number) => void) | undefined {
  if (run.rateLimit === undefined) return undefined;
  const gates = [run.rateLimit].flat().filter((rate) => FLEET_WIDE in rate) as unknown as Gate[];
  if (gates.length === 0) return undefined;
  const { maxRetryAfterMs } = planRetry(run.retry, 0);
  return (durationMs) => {
    if (durationMs <= maxRetryAfterMs) for (const gate of gates) gate.pause?.(durationMs);
  };
}

import { TimeoutError } from '@rivulet/core';
import {
  aDuration,
  aPositiveDuration,
  checkOptions,
  isObject,
  onAbort,
  type Rules,
  Timer,
  waitAtMost,
} from '@rivulet/core/internal';
import { createPolicy, refuseTask } from '../policy.js';
import type { Policy } from '../types.js';

export interface TimeoutPolicyOptions {
  /** How long a call may take. */
  timeoutMs: number;
  /** How long to wait for a timed-out task to settle before rejecting. Default 0: one turn of the event loop. */
  timeoutGraceMs?: number | undefined;
}

const rules: Rules<TimeoutPolicyOptions> = { timeoutMs: aPositiveDuration, timeoutGraceMs: aDuration };

/**
 * Aborts the task's signal after `timeoutMs`, and rejects with `TimeoutError` even if the task ignores it.
 * It takes the milliseconds, or options. `timeoutGraceMs` defaults to 0.
 *
 * @example
 * ```ts
 * const read = timeout(5000)(async (url: string, { signal }) => (await fetch(url, { signal })).text());
 * await read('https://example.com');
 * ```
 */
export function timeout(options: number | TimeoutPolicyOptions): Policy {
  refuseTask(options, 'timeout');
  const given = (isObject(options) ? options : { timeoutMs: options }) as TimeoutPolicyOptions;
  checkOptions(given, rules, '', ['timeoutMs']);
  const { timeoutMs, timeoutGraceMs = 0 } = given;

  return createPolicy(async (task, item, { index, attempt, signal }) => {
    const controller = new AbortController();
    let timer!: Timer;
    const deadline = new Promise<undefined>((resolve) => {
      timer = new Timer(timeoutMs, () => resolve(undefined));
    });
    const unwatch = onAbort(signal, () => {
      // The deadline still bounds a task that ignores this, but is no reason to keep the process alive.
      timer.holdProcess(false);
      controller.abort(signal.reason);
    });
    const call = (async () => ({ value: await task(item, { index, attempt, signal: controller.signal }) }))();
    try {
      const finished = await Promise.race([call, deadline]);
      if (finished) return finished.value;
    } finally {
      timer.cancel();
      unwatch();
    }
    const error = new TimeoutError(timeoutMs);
    controller.abort(error);
    await waitOutGrace(timeoutGraceMs, call, signal);
    throw error;
  });
}

async function waitOutGrace(graceMs: number, call: Promise<unknown>, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  let unwatch!: () => void;
  const ended = new Promise<void>((resolve) => {
    const end = (): void => resolve();
    unwatch = onAbort(signal, end);
    call.then(end, end);
  });
  await waitAtMost(graceMs, ended);
  unwatch();
}

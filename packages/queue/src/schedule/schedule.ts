import { forEachParallel, StoppedError, type Task } from '@rivulet/core';
import {
  aBoolean,
  aFunction,
  argumentError,
  callSafely,
  checkOptions,
  describe,
  onAbort,
  type Rules,
  runRules,
  Timer,
  warn,
  warnOnce,
} from '@rivulet/core/internal';
import { Alarm } from './alarm.js';
import { aTimeZone, openCalendar } from './calendar.js';
import type { Schedule, ScheduleOptions } from './types.js';

function scheduleRules(): Rules<ScheduleOptions> {
  const { name, retry, timeoutMs, timeoutGraceMs, stopGraceMs, signal, observers } = runRules;
  return {
    timeZone: aTimeZone,
    runAtStart: aBoolean,
    overlap: aBoolean,
    onError: aFunction,
    onSkip: aFunction,
    name,
    retry,
    timeoutMs,
    timeoutGraceMs,
    stopGraceMs,
    signal,
    observers,
  };
}

/**
 * Calls `action` at each time of a cron pattern, or once at a `Date`, and keeps the process alive meanwhile.
 * By default it uses the machine's time zone, skips a time while the last run is going, and warns of a failure.
 *
 * @example
 * ```ts
 * const nightly = schedule('0 3 * * *', (scheduledAt) => console.log(scheduledAt), { timeZone: 'Europe/Oslo' });
 * await nightly.close();
 * ```
 */
export function schedule(
  cron: string | Date,
  action: Task<Date, unknown>,
  options: ScheduleOptions = {},
): Schedule {
  aFunction(action, 'action');
  checkOptions(options, scheduleRules());
  const { name = 'schedule', timeoutGraceMs = 5000, ...given } = options;
  const { timeZone, runAtStart, overlap, signal, onError, onSkip, ...runOptions } = given;
  const label = `Schedule ${JSON.stringify(name)}`;
  const reportOnError = warnOnce(`${label}: onError`);
  const reportOnSkip = warnOnce(`${label}: onSkip`);
  const aborter = new AbortController();
  const runs = new Set<Promise<unknown>>();
  let active = 0;

  const alarm = new Alarm(openCalendar(cron, timeZone), start);
  if (alarm.dueAt === undefined) {
    const received = cron instanceof Date ? cron.toISOString() : describe(cron);
    throw argumentError(RangeError, `cron must have a time in the future; received ${received}`);
  }
  // Deferred, so that the action may use what this call returns.
  const first = runAtStart ? new Timer(0, () => start(Date.now())) : undefined;
  const unwatch = signal && onAbort(signal, () => void abort(signal.reason));

  function start(time: number): void {
    const scheduledAt = new Date(time);
    if (active > 0 && !overlap) {
      if (onSkip) callSafely(reportOnSkip, onSkip, { scheduledAt }, undefined);
      return;
    }
    // Listed before the action is called, which may itself close the schedule.
    const run: Promise<unknown> = Promise.resolve(scheduledAt)
      .then(perform)
      .then(() => {
        runs.delete(run);
        if (alarm.dueAt === undefined && runs.size === 0) unwatch?.();
      });
    active++;
    runs.add(run);
  }

  async function perform(scheduledAt: Date): Promise<void> {
    const { signal } = aborter;
    try {
      await forEachParallel([scheduledAt], action, { ...runOptions, name, timeoutGraceMs, signal });
    } catch (error) {
      if (signal.aborted && error === signal.reason) return;
      // Not awaited: a handler that closes the schedule would wait for itself.
      if (onError) callSafely(reportOnError, onError, { error, scheduledAt }, undefined);
      else warn(`${label} failed`, { cause: error });
    } finally {
      active--;
    }
  }

  async function close(): Promise<void> {
    alarm.stop();
    first?.cancel();
    await Promise.all(runs);
    unwatch?.();
  }

  function abort(reason: unknown = new StoppedError('The schedule was aborted')): Promise<void> {
    aborter.abort(reason);
    return close();
  }

  if (signal?.aborted) void abort(signal.reason);
  return {
    name,
    get nextAt(): Date | undefined {
      return alarm.dueAt === undefined ? undefined : new Date(alarm.dueAt);
    },
    get active(): number {
      return active;
    },
    close,
    abort,
    [Symbol.asyncDispose]: close,
  };
}

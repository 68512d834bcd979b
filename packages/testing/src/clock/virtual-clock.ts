import {
  aDuration,
  anAmount,
  checkOptions,
  invalid,
  isThenable,
  type Rules,
  rule,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { VirtualClockError } from '../errors.js';
import { FakeTime } from './fake-time.js';
import { type RealTimers, realNow, realPause, repeatWhile } from './real-time.js';

export interface VirtualClockOptions {
  /** What `Date` says at the start. Default: the real date. */
  startDate?: Date | number | undefined;
  /** The most timers that one `run` or `advance` fires before it calls them endless. Default 1,000,000. */
  maxTimers?: number | undefined;
  /** How long `run` waits, in real time, for I/O when no timer is set. Default 1000. */
  stallTimeoutMs?: number | undefined;
}

export interface VirtualClock extends AsyncDisposable {
  /** Virtual time since the clock was made. */
  readonly elapsedMs: number;
  /** Timeouts, intervals and immediates that are set, unreferenced ones included. */
  readonly pendingTimers: number;
  /** Moves time on by `ms`. Timers fire in order, and promises run between them. */
  advance(ms: number): Promise<void>;
  /**
   * Moves time on until `work` settles, and no further, and gives its result.
   * Rejects with `VirtualClockError` if nothing can make progress or the timers never end.
   */
  run<T>(work: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<T>;
  /** Brings real time back at once. Pending timers never fire. */
  close(): void;
}

const RULES: Rules<VirtualClockOptions> = {
  startDate: rule(
    'a valid Date, or milliseconds since 1970',
    (value) => (typeof value === 'number' || value instanceof Date) && !Number.isNaN(+new Date(value)),
  ),
  maxTimers: wholeOrInfinite(1),
  stallTimeoutMs: aDuration,
};

/**
 * Puts timers, immediates, `Date` and `performance.now` on virtual time until it is closed.
 * Promises and `process.nextTick` stay real. `run` gives up after 1,000,000 timers, or 1 s with none.
 *
 * @example
 * ```ts
 * const clock = virtualClock();
 * await clock.run(forEachParallel(ids, () => {}, { rateLimit: { tokensPerSecond: 0.1 } }));
 * console.log(clock.elapsedMs);
 * clock.close();
 * ```
 */
export function virtualClock(options: VirtualClockOptions = {}): VirtualClock {
  checkOptions(options, RULES);
  const { startDate = Date.now(), maxTimers = 1_000_000, stallTimeoutMs = 1000 } = options;
  // Not taken at import, when another library's fake timers may be on.
  const real: RealTimers = { setImmediate, setTimeout };
  const time = new FakeTime(startDate);
  let closed = false;
  let fractionMs = 0;

  function checkOpen(): void {
    if (closed) throw new VirtualClockError('The virtual clock is closed');
  }

  /** Fires the next timer for one call of `run` or `advance`, which has fired `fired` so far. */
  function fire(fired: number): void {
    if (fired >= maxTimers) {
      throw new VirtualClockError(
        `Still not done after ${maxTimers} timers and ${time.elapsedMs} ms of virtual time. ` +
          'Look for an endless interval or retry, or raise maxTimers.',
      );
    }
    time.fireNext();
  }

  async function advance(ms: number): Promise<void> {
    anAmount(ms, 'ms');
    const wholeMs = Math.floor(fractionMs + ms);
    fractionMs += ms - wholeMs;
    const endMs = time.elapsedMs + wholeMs;
    let fired = 0;
    await repeatWhile(real, (): boolean => {
      checkOpen();
      const isDue = time.nextDueMs <= endMs;
      if (isDue) fire(fired++);
      else time.skipTo(endMs);
      return isDue;
    });
  }

  async function run<T>(work: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<T> {
    checkOpen();
    if (typeof work !== 'function' && !isThenable(work)) {
      throw invalid('work', 'a promise, or a function that returns one', work);
    }
    const result = Promise.resolve(typeof work === 'function' ? work() : work);
    let settled = false;
    const onSettled = (): void => {
      settled = true;
    };
    result.then(onSettled, onSettled);

    let fired = 0;
    const canProgress = (): boolean => settled || closed || time.pending > 0;
    for (;;) {
      await repeatWhile(real, (): boolean => {
        if (settled) return false;
        checkOpen();
        if (time.pending === 0) return false;
        fire(fired++);
        return true;
      });
      if (settled) return result;
      await waitForIo(canProgress);
    }
  }

  async function waitForIo(canProgress: () => boolean): Promise<void> {
    const giveUpAt = realNow() + stallTimeoutMs;
    do {
      await realPause(real);
      if (canProgress()) return;
    } while (realNow() < giveUpAt);
    throw new VirtualClockError(
      `Stalled at ${time.elapsedMs} ms of virtual time: the promise is pending and no timer is set. ` +
        `Look for a deadlock, or raise stallTimeoutMs (${stallTimeoutMs}) if it waits for real I/O.`,
    );
  }

  function close(): void {
    if (closed) return;
    closed = true;
    time.uninstall();
  }

  return {
    get elapsedMs(): number {
      return time.elapsedMs;
    },
    get pendingTimers(): number {
      return time.pending;
    },
    advance,
    run,
    close,
    [Symbol.asyncDispose]: async (): Promise<void> => close(),
  };
}

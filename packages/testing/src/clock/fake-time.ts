import { AsyncResource } from 'node:async_hooks';
import { syncBuiltinESMExports } from 'node:module';
import FakeTimers from '@sinonjs/fake-timers';
import { VirtualClockError } from '../errors.js';

/** After this many zero delays in a row, they are taken for a loop that waits for time to pass. */
const FREE_ZERO_DELAYS = 1000;

/**
 * The installed fake timers, fired one at a time. It relies on the library's inner fields,
 * which is why the dependency is held to one minor version.
 */
export class FakeTime {
  readonly #fake: FakeTimers.Clock;
  readonly #origin: number;
  #zeroDelays = 0;

  constructor(startDate: Date | number) {
    if ('isFake' in Date || 'clock' in setTimeout) {
      throw new VirtualClockError(
        'Timers are already fake. Close the other virtual clock, or call vi.useRealTimers(), first.',
      );
    }
    const fake = FakeTimers.install({
      now: startDate,
      toFake: [
        'setTimeout',
        'clearTimeout',
        'setInterval',
        'clearInterval',
        'setImmediate',
        'clearImmediate',
        'Date',
        'performance',
      ],
      shouldClearNativeTimers: true,
    });
    this.#fake = fake;
    this.#origin = fake.now;

    // The library charges 1 ms for a zero delay while this is true, which it is inside any timer's callback.
    Object.defineProperty(fake, 'duringTick', {
      get: (): boolean => this.#zeroDelays >= FREE_ZERO_DELAYS,
      set: (): void => {},
    });
    matchNode(fake);

    // Without this, `import { setTimeout } from 'node:timers/promises'` keeps the real one.
    syncBuiltinESMExports();
  }

  get elapsedMs(): number {
    return this.#fake.now - this.#origin;
  }

  get pending(): number {
    return this.#fake.countTimers();
  }

  /** When the next timer is due, on the scale of `elapsedMs`; `Infinity` if there is none. */
  get nextDueMs(): number {
    return (this.#fake.timerHeap?.peek()?.callAt ?? Infinity) - this.#origin;
  }

  fireNext(): void {
    const delayMs = this.#fake.timerHeap?.peek()?.delay ?? 0;
    this.#zeroDelays = delayMs < 1 ? this.#zeroDelays + 1 : 0;
    this.#fake.next();
  }

  /** Moves over a stretch in which no timer is due. */
  skipTo(elapsedMs: number): void {
    if (elapsedMs <= this.elapsedMs) return;
    this.#zeroDelays = 0;
    this.#fake.tick(elapsedMs - this.elapsedMs);
  }

  uninstall(): void {
    this.#fake.uninstall();
    syncBuiltinESMExports();
  }
}

/** Each wrapper takes over its original's properties, which tell `uninstall` to restore the global and not delete it. */
function matchNode(fake: FakeTimers.Clock): void {
  const { setTimeout, setInterval, setImmediate } = fake;

  const later: typeof setTimeout = (callback, delayMs, ...args) =>
    setTimeout(inContext(callback), delayMs, ...args);
  fake.setTimeout = Object.assign(later, setTimeout);

  // The library would repeat an interval of 0 for ever at one instant.
  const repeat: typeof setInterval = (callback, delayMs, ...args) =>
    setInterval(inContext(callback), Math.max(1, Number(delayMs) || 1), ...args);
  fake.setInterval = Object.assign(repeat, setInterval);

  // Given one of these after the close, the real clearImmediate would miscount, and real immediates would hang.
  const soon: typeof setImmediate = (callback, ...args) =>
    Object.assign(setImmediate(inContext(callback), ...args), { _destroyed: true });
  fake.setImmediate = Object.assign(soon, setImmediate);
}

/** A real timer calls back in the async context that set it; the library would use that of whoever moves the clock. */
function inContext<Callback>(callback: Callback): Callback {
  if (typeof callback !== 'function') return callback;
  const resource = new AsyncResource('VirtualTimer');
  return ((...args: unknown[]) =>
    resource.runInAsyncScope(callback as () => unknown, undefined, ...(args as []))) as Callback;
}

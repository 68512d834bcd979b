import { type Cancellable, nextTurn, now, timersAreUnchanged } from './clock.js';

const SLICE_MS = 10;
/** Work shorter than this never asks for a turn, so small runs pay for none. */
const QUIET_MS = 1;
/** After a turn that came by itself, the next probe is likely to be needless too. */
const TRUSTED_MS = 5;
/** The clock is read once in this many items at most, and on every item once they get slow. */
const MAX_STRIDE = 8;
const FAST_STRIDE_MS = 0.1;

/** Busy runs share one slice between them. */
let restingRuns = 0;

// Runs that are too short to ask for a turn can still follow one another for ever, so such a streak
// rests as well, as a run ends. Not under fake timers, where a needless rest would hang a test that advances no time.
const streak = { startedAt: -Infinity, endedAt: -Infinity };

/**
 * Tells a run when it has kept the event loop waiting for too long. It first queues a probe for the
 * next turn and rests only if that is overdue, so a run that waits on I/O by itself never rests.
 */
export class Pacer {
  #countdown = 2;
  #stride = 2;
  #checkedAt: number;
  #dueAt: number;
  #timers: unknown = setTimeout;
  #probe: Cancellable | undefined;
  #rest: Promise<void> | undefined;
  #endRest: (() => void) | undefined;

  constructor(startedAt: number) {
    this.#checkedAt = startedAt;
    this.#dueAt = startedAt + QUIET_MS;
    if (Math.abs(startedAt - streak.endedAt) > QUIET_MS) streak.startedAt = startedAt;
  }

  /** Call before each piece of work. Gives a promise to wait for first, when a turn is overdue. */
  rest(): Promise<void> | undefined {
    return --this.#countdown > 0 ? undefined : this.#check();
  }

  /** Gives a promise to wait for before the run settles, when it ends a long streak. */
  close(endedAt: number): Promise<void> | undefined {
    streak.endedAt = endedAt;
    this.#probe?.cancel();
    this.#dueAt = Infinity;
    this.#resume();
    if (endedAt - streak.startedAt < SLICE_MS || !timersAreUnchanged()) return undefined;
    streak.startedAt = endedAt;
    return new Promise((resolve) => nextTurn(resolve));
  }

  #check(): Promise<void> | undefined {
    // A long-lived run outlives a test's fake timers, and a turn that it asked of them never comes.
    if (this.#timers !== setTimeout) {
      this.#timers = setTimeout;
      this.#probe = undefined;
      this.#dueAt = 0;
      this.#resume();
    }
    if (this.#rest) return this.#rest;
    const time = now();
    this.#stride = time - this.#checkedAt < FAST_STRIDE_MS ? Math.min(this.#stride * 2, MAX_STRIDE) : 1;
    this.#countdown = this.#stride;
    this.#checkedAt = time;
    if (time < this.#dueAt) return undefined;
    if (this.#probe === undefined) {
      this.#beginSlice(time, restingRuns + 1);
      return undefined;
    }
    restingRuns++;
    this.#countdown = 0;
    this.#rest = new Promise((resolve) => {
      this.#endRest = resolve;
    });
    return this.#rest;
  }

  #beginSlice(time: number, busyRuns: number): void {
    this.#dueAt = time + (SLICE_MS - QUIET_MS) / busyRuns;
    this.#probe = nextTurn(() => {
      const turnedAt = now();
      streak.startedAt = turnedAt;
      this.#probe = undefined;
      if (this.#rest === undefined) this.#dueAt = turnedAt + TRUSTED_MS;
      else this.#beginSlice(turnedAt, restingRuns);
      this.#resume();
    });
  }

  #resume(): void {
    if (this.#rest === undefined) return;
    restingRuns--;
    this.#rest = undefined;
    // However thin the slice, the run gets to read an item and start it.
    this.#countdown = 3;
    this.#endRest?.();
  }
}

import { type Source, StoppedError } from '@rivulet/core';
import { checkSource, messageOf, now, sleep } from '@rivulet/core/internal';
import type { Journal } from '../journal.js';
import type { RestartOptions, UnfinishedWork } from '../types.js';
import { Intake, obeyed } from './intake.js';
import { type NextDelay, resetAfterMs, restartDelays } from './restarts.js';
import type { Shift, Work } from './work.js';

export type WorkerState = 'starting' | 'running' | 'restarting' | 'stopped' | 'crashed';

/** Keeps one worker going, and winds it down in the steps of a shutdown. */
export class Supervisor {
  readonly name: string;
  /** The work was made before the host ran, and not by a function. */
  readonly isLive: boolean;
  state: WorkerState = 'starting';
  restarts = 0;
  /** Never rejects. */
  ended: Promise<void> = Promise.resolve();
  readonly #work: Work;
  readonly #nextDelay: NextDelay;
  readonly #resetAfterMs: number;
  readonly #journal: Journal;
  readonly #stopping = new AbortController();
  readonly #draining = new AbortController();
  /** Those of the present start. */
  #stopShift = new AbortController();
  #abortShift = new AbortController();
  #shift: Shift | undefined;
  #isQueue = false;
  #onQueue: (() => void) | undefined;
  #isCutShort = false;
  #startedAt = 0;
  #crashesInRow = 0;

  constructor(name: string, work: Work, isLive: boolean, restart: number | RestartOptions, journal: Journal) {
    this.name = name;
    this.#work = work;
    this.isLive = isLive;
    // Only a function can make the work afresh.
    this.#nextDelay = restartDelays(isLive ? 0 : restart);
    this.#resetAfterMs = resetAfterMs(restart);
    this.#journal = journal;
  }

  /** Crashes in a row, until the worker has ended or has stayed up for `resetAfterMs`. */
  get recentCrashes(): number {
    const isOver =
      this.state === 'running' ? now() - this.#startedAt >= this.#resetAfterMs : this.state === 'stopped';
    return isOver ? 0 : this.#crashesInRow;
  }

  start(): void {
    this.ended = this.#supervise();
  }

  /** Resolves once this worker can no longer feed a queue, or is one. */
  stopIntake(reason?: unknown): Promise<void> {
    this.#stopping.abort(reason);
    this.#stopShift.abort(reason);
    return new Promise((resolve) => {
      this.#onQueue = resolve;
      if (this.#isQueue) resolve();
      this.ended.then(resolve);
    });
  }

  drain(): Promise<void> {
    this.#draining.abort();
    return this.ended;
  }

  abort(reason: unknown): void {
    this.#isCutShort = this.state === 'running';
    this.#abortShift.abort(reason);
  }

  /** What would be lost if the process ended now. */
  unfinished(): UnfinishedWork | undefined {
    if (this.state !== 'running' && !this.#isCutShort) return undefined;
    const items = this.#shift?.unfinished?.();
    // A pipeline may hold items in its earlier stages, where they cannot be seen.
    if (items?.length === 0 && !this.#shift?.usedIntake) return undefined;
    return { name: this.name, items: items ?? [] };
  }

  async #supervise(): Promise<void> {
    for (;;) {
      this.#startedAt = now();
      const crash = await this.#runShift();
      if (crash) this.#crashesInRow = this.recentCrashes + 1;
      this.state = crash ? 'restarting' : 'stopped';
      // After the deadline, the shutdown does the reporting.
      if (this.#isCutShort) return;
      const items = this.#shift?.unfinished?.() ?? [];
      const delayMs = crash && this.#delayAfter(crash.error);
      if (delayMs === undefined) {
        if (crash) this.state = 'crashed';
        if (items.length > 0) await this.#journal.leave({ name: this.name, items });
        return;
      }
      // Going on would lose more items at each crash.
      if (items.length > 0 && !(await this.#journal.handOver({ name: this.name, items }))) {
        this.state = 'crashed';
        return;
      }
      await sleep(delayMs, this.#stopping.signal).catch(() => {});
      if (this.#stopping.signal.aborted) {
        this.state = 'stopped';
        return;
      }
      this.restarts++;
    }
  }

  async #runShift(): Promise<{ error: unknown } | undefined> {
    const stop = new AbortController();
    const abort = new AbortController();
    if (this.#stopping.signal.aborted) stop.abort(this.#stopping.signal.reason);
    this.#stopShift = stop;
    this.#abortShift = abort;
    const shift: Shift = {
      context: {
        stopping: stop.signal,
        signal: abort.signal,
        intake: <T>(source: Source<T>): AsyncIterable<T> => {
          checkSource(source);
          shift.usedIntake = true;
          return new Intake(source, stop.signal);
        },
      },
      draining: this.#draining.signal,
      unfinished: undefined,
      usedIntake: false,
      becomeQueue: () => {
        this.#isQueue = true;
        this.#onQueue?.();
      },
    };
    this.#shift = shift;
    this.#isQueue = false;
    this.state = 'running';
    try {
      await this.#work(shift);
      return undefined;
    } catch (error) {
      if (abort.signal.aborted || obeyed(stop.signal, error)) return undefined;
      // Nothing that this start left behind may go on beside the next.
      const reason = new StoppedError('The worker crashed', { cause: error });
      stop.abort(reason);
      abort.abort(reason);
      return { error };
    }
  }

  #delayAfter(error: unknown): number | undefined {
    let delayMs: number | undefined;
    try {
      if (!this.#stopping.signal.aborted) delayMs = this.#nextDelay(error, this.#crashesInRow === 1);
    } catch (callbackError) {
      this.#journal.fail(this.name, 'failed in a restart option', callbackError);
    }
    if (delayMs === undefined) this.#journal.fail(this.name, 'crashed', error);
    else
      this.#journal.say(
        `"${this.name}" crashed, and restarts in ${Math.round(delayMs)} ms: ${messageOf(error)}`,
      );
    return delayMs;
  }
}

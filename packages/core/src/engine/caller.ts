import { TimeoutError } from '../errors.js';
import { isThenable } from '../thenable.js';
import { type Cancellable, nextTurn, Timer } from '../time/clock.js';
import { Attempt } from './attempt.js';
import type { Timed } from './deadlines.js';
import type { Scheduler } from './scheduler.js';

/**
 * Calls the task, one attempt at a time, and turns whatever it does (return, throw, settle, hang) into
 * exactly one `succeeded` or `failed`. The same two callbacks serve every attempt.
 */
export abstract class Caller<T, R> implements Timed {
  declare readonly run: Scheduler<T, R>;
  /** When the attempt began. Kept only while something needs it. */
  declare startedAt: number;
  declare earlier: Timed | undefined;
  declare later: Timed | undefined;
  /** The context of the attempt that is running or being admitted. */
  declare context: Attempt | undefined;
  declare protected running: boolean;
  declare private overrun: { error: TimeoutError; grace: Cancellable } | undefined;
  declare private onValue: (value: R) => void;
  declare private onError: (error: unknown) => void;

  // Plain assignments: on Node 20, class fields make the many jobs of a short run slow to create.
  constructor(run: Scheduler<T, R>) {
    this.run = run;
    this.startedAt = Number.NaN;
    this.earlier = this.later = this.context = this.overrun = undefined;
    this.running = false;
    this.listen();
  }

  protected abstract succeeded(value: R): void;
  protected abstract failed(error: unknown): void;

  protected call(item: T, context: Attempt): void {
    const { task, counts, deadlines } = this.run;
    this.running = true;
    counts.active++;
    deadlines?.add(this);
    let result: R | PromiseLike<R>;
    try {
      result = task(item, context);
      if (result instanceof Promise && result.then === Promise.prototype.then) {
        result.then(this.onValue, this.onError);
        return;
      }
      if (isThenable(result)) {
        Promise.resolve(result).then(this.onValue, this.onError);
        return;
      }
    } catch (error) {
      this.onError(error);
      return;
    }
    this.onValue(result as R);
  }

  expire(): void {
    const { plan, counts } = this.run;
    // A stopping run has aborted the task already, and gives it `stopGraceMs` instead.
    if (this.run.stopping) return;
    const error = new TimeoutError(plan.timeoutMs);
    const giveUp = (): void => {
      this.stopListening();
      this.failed(error);
    };
    // Even with no grace, a task that obeys its signal needs a moment to settle.
    const grace = plan.timeoutGraceMs > 0 ? new Timer(plan.timeoutGraceMs, giveUp) : nextTurn(giveUp);
    counts.timeouts++;
    this.overrun = { error, grace };
    Attempt.abort(this.context!, error);
  }

  /** Gives up on the task, if one is running. Whatever it does later is ignored. */
  protected stopListening(): void {
    if (!this.running) return;
    this.run.counts.abandoned++;
    this.endCall();
    this.listen();
  }

  private listen(): void {
    const onValue = (value: R): void => {
      if (this.onValue !== onValue) return;
      const timeout = this.endCall();
      if (timeout === undefined) this.succeeded(value);
      else this.failed(timeout);
    };
    this.onValue = onValue;
    this.onError = (error) => {
      if (this.onValue === onValue) this.failed(this.endCall() ?? error);
    };
  }

  /** Gives the attempt's timeout, if it had one. */
  private endCall(): TimeoutError | undefined {
    const { run, overrun } = this;
    this.running = false;
    this.context = undefined;
    run.counts.active--;
    run.deadlines?.remove(this);
    if (overrun === undefined) return undefined;
    this.overrun = undefined;
    overrun.grace.cancel();
    return overrun.error;
  }
}

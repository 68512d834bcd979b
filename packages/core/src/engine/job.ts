import { fieldOf, StoppedError } from '../errors.js';
import { Admission } from '../gates/admission.js';
import type { PermitOutcome } from '../gates/gate.js';
import { Gates } from '../gates/gates.js';
import type { FailureEvent, ThrottleReason } from '../observe/events.js';
import { Backoff, retryAfterOf } from '../policies/retry/retry.js';
import type { Entry, Lane } from '../sources/intake.js';
import { now } from '../time/clock.js';
import { Attempt } from './attempt.js';
import { Caller } from './caller.js';
import type { Scheduler } from './scheduler.js';

const IDLE = 0;
const TAKEN = 1;
const STARTED = 2;
/** After the outcome, while its hook is awaited. */
export const DECIDED = 3;
type Phase = typeof IDLE | typeof TAKEN | typeof STARTED | typeof DECIDED;

/** Takes one item from its first attempt to its outcome, and is then used for the next item. */
export class Job<T, R> extends Caller<T, R> implements Entry<T> {
  declare item: T;
  declare index: number;
  declare lane: Lane<T> | undefined;
  declare nextIdle: Job<T, R> | undefined;
  declare protected attempts: number;
  declare protected phase: Phase;
  /** Noted before the task can change the batch. */
  declare private batchSize: number;
  /** What follows the outcome's hook. */
  declare private conclude: (() => void) | undefined;
  declare private backoff: Backoff | undefined;
  /** Made when the job first has a gate to pass or a delay to wait out. */
  declare protected admission: Admission<T> | undefined;

  constructor(run: Scheduler<T, R>) {
    super(run);
    this.item = undefined as T;
    this.index = this.attempts = this.batchSize = 0;
    this.lane = this.nextIdle = this.conclude = this.backoff = this.admission = undefined;
    this.phase = IDLE;
  }

  get waitingFor(): ThrottleReason | undefined {
    return this.admission?.waitingFor;
  }

  /** Whether the item must go no further. A queue's jobs can also be stopped one by one. */
  protected get stopping(): boolean {
    return this.run.stopping;
  }

  begin(): void {
    const { run } = this;
    this.attempts = 0;
    this.phase = TAKEN;
    if (run.plan.batches) this.batchSize = (this.item as unknown[]).length;
    const isPlain = !run.events?.watchesItems && !run.stopping;
    const time = isPlain && (run.gates || run.deadlines) ? now() : Number.NaN;
    if (!isPlain || (run.gates && !this.getAdmission().enterAtOnce(time))) {
      this.attempt();
      return;
    }
    this.phase = STARTED;
    run.counts.started++;
    this.startedAt = time;
    this.call(this.item, this.nextContext());
  }

  /** The run is stopping: abort the task, and end any wait. */
  abort(reason: unknown): void {
    if (this.context) Attempt.abort(this.context, reason);
    this.admission?.waiter.wake();
  }

  /** The run has waited long enough for this job's task or hook. */
  abandon(): void {
    this.stopListening();
    if (this.phase === DECIDED) this.conclude!();
    else if (this.phase !== IDLE) this.cancel();
  }

  protected succeeded(value: R): void {
    const { run } = this;
    const { counts, events, stopping } = run;
    this.admission?.leave('success');
    counts.completed++;
    counts.itemsCompleted += this.batchSize;
    if (events?.watchesItems) {
      this.phase = DECIDED;
      const { item, index, attempts: attempt } = this;
      const stop = this.stopper();
      const hook = events.emit('complete', {
        item,
        index,
        attempt,
        stop,
        value,
        durationMs: this.duration(),
      });
      if (hook) {
        this.conclude = () => this.deliver(value, stopping);
        this.after(hook, this.conclude);
        return;
      }
    }
    this.deliver(value, stopping);
  }

  protected failed(error: unknown): void {
    this.admission?.leave(this.stopping ? 'ignored' : 'failure', error);
    if (this.stopping) this.cancel();
    else this.retryOrFail(error, this.admission?.isInOutage() ?? false);
  }

  protected nextContext(): Attempt {
    const context = new Attempt(this.index, ++this.attempts);
    const lender = this.admission?.hold ?? this.run.lender;
    if (lender) Attempt.stateOf(context).lender = lender;
    this.context = context;
    return context;
  }

  protected attempt(): void {
    if (this.run.gates) this.getAdmission().prepare();
    this.nextContext();
    this.admit();
  }

  /** Asks every gate, as often as it takes, and calls the task in the same tick as the last asking. */
  protected admit(): void {
    const { run } = this;
    const admission = run.gates && this.getAdmission();
    if (this.stopping) {
      this.cancel();
      return;
    }
    // With no gate to ask, the clock is not needed until the task is called.
    let time = admission ? now() : Number.NaN;
    let waitMs: number | undefined;
    try {
      waitMs = admission?.ask(time);
    } catch (error) {
      this.refuse(error);
      return;
    }
    if (waitMs !== undefined) this.wait(waitMs, this.admit);
    else if (this.stopping) this.cancel();
    else if (this.phase === TAKEN && run.events?.watchesItems) {
      const hook = this.announceStart(time);
      // The hook may have taken time, spent tokens or stopped the run.
      if (hook || admission || this.stopping) this.after(hook, this.admit);
      else this.enter(now());
    } else {
      if (!admission || admission.ranUserCode) time = now();
      this.enter(time);
    }
  }

  private enter(time: number): void {
    if (this.phase === TAKEN) this.announceStart(time);
    if (this.attempts === 1) this.lane?.admitted();
    this.startedAt = time;
    if (this.run.gates) this.getAdmission().enter(time);
    this.call(this.item, this.context!);
  }

  protected announceStart(time: number): Promise<unknown> | undefined {
    const { counts, events } = this.run;
    this.phase = STARTED;
    counts.started++;
    if (!events?.watchesItems) return undefined;
    const waitedMs = this.admission?.waitedMs(time) ?? 0;
    const hook = events.emit('start', {
      item: this.item,
      index: this.index,
      attempt: 1,
      stop: this.stopper(),
      waitedMs,
    });
    if (hook) this.admission?.waiter.leaveLines();
    return hook;
  }

  /** A gate threw, which counts as a failed attempt. */
  private refuse(error: unknown): void {
    const mayPassLater =
      this.admission!.askedForeignGate || fieldOf(error, 'code') === 'RIVULET_CIRCUIT_OPEN';
    this.admission!.leave('ignored');
    this.context = undefined;
    this.startedAt = Number.NaN;
    if (this.attempts === 1) this.lane?.admitted();
    this.after(this.phase === TAKEN ? this.announceStart(now()) : undefined, () => {
      if (this.stopping) this.cancel();
      else if (mayPassLater) this.retryOrFail(error, false);
      else this.fail(error);
    });
  }

  private retryOrFail(error: unknown, isFree: boolean): void {
    const { run } = this;
    const { retry } = run.plan;
    const retryAfterMs = retryAfterOf(error);
    if (retryAfterMs && retryAfterMs <= retry.maxRetryAfterMs) {
      run.gates ??= new Gates();
      (this.lane?.gates[0] ?? run.gates).pause(retryAfterMs);
    }
    let delayMs: number | undefined;
    try {
      this.backoff ??= new Backoff(retry);
      delayMs = this.backoff.next(error, retryAfterMs, isFree);
    } catch (callbackError) {
      this.fail(callbackError);
      return;
    }
    if (delayMs === undefined) {
      this.fail(error);
      return;
    }
    run.counts.retries++;
    const hook = run.events?.watchesItems
      ? run.events.emit('retry', { ...this.failureEvent(error), delayMs })
      : undefined;
    this.after(hook, () => {
      if (this.lane && delayMs > 0) this.getAdmission().giveUpSlot();
      this.wait(delayMs, this.attempt);
    });
  }

  private fail(error: unknown): void {
    const { run, item, index, attempts } = this;
    const { counts, events, output } = run;
    this.phase = DECIDED;
    counts.failed++;
    counts.itemsFailed += this.batchSize;
    const hook = events?.watchesItems ? events.emit('error', this.failureEvent(error)) : undefined;
    // Recorded before the hook is awaited, so that nothing starts after a failure that ends the run.
    if (!run.stopping) {
      const failure = { item, index, attempts, ok: false as const, error };
      const stop = run.failures.add(failure);
      if (run.plan.settles) output.put(index, failure, false);
      else if (run.plan.errorMode !== 'fail-fast') output.skip(index);
      if (stop) run.stop(stop);
    }
    this.conclude = () => this.finish('failure', error);
    this.after(hook, this.conclude);
  }

  protected deliver(value: R, late: boolean): void {
    const { run, item, index, attempts } = this;
    run.output.put(index, run.plan.settles ? { item, index, attempts, ok: true, value } : value, late, item);
    this.finish('success');
  }

  protected cancel(): void {
    const { run, item, index, attempts: attempt } = this;
    run.counts.cancelled++;
    this.admission?.leave('ignored');
    if (this.phase === STARTED) run.events?.emit('cancel', { item, index, attempt, stop: this.stopper() });
    this.finish('ignored');
  }

  protected finish(outcome: PermitOutcome, error?: unknown): void {
    const { run, admission, lane } = this;
    if (admission) admission.finish(outcome, error);
    else run.slots--;
    this.phase = IDLE;
    this.item = undefined as T;
    this.lane = this.conclude = this.backoff = this.context = undefined;
    lane?.finished();
    run.retire(this);
  }

  /** Goes on once the delay has passed or the job is woken, and the event loop has had its due. */
  private wait(delayMs: number, next: (this: this) => void): void {
    const { run } = this;
    if (this.stopping) {
      this.cancel();
      return;
    }
    const resume = (): void => this.after(run.pacer.rest(), next);
    this.after(delayMs > 0 ? this.getAdmission().waiter.wait(delayMs) : Promise.resolve(), resume);
    // Under `perKey`, the job may have just given up its slot.
    if (this.lane) run.pump();
  }

  private after(pending: Promise<unknown> | undefined, next: (this: this) => void): void {
    if (pending === undefined) {
      next.call(this);
      return;
    }
    pending.then(() => {
      // Idle here means abandoned, and the run is over.
      if (this.phase === IDLE) return;
      next.call(this);
      if (this.run.slotLine) this.run.pump();
    });
  }

  protected getAdmission(): Admission<T> {
    this.admission ??= new Admission(this.run, this);
    return this.admission;
  }

  private duration(): number {
    return now() - this.startedAt || 0;
  }

  private failureEvent(error: unknown): FailureEvent<T> {
    const { item, index, attempts: attempt } = this;
    return { item, index, attempt, stop: this.stopper({ error }), error, durationMs: this.duration() };
  }

  private stopper(failure?: { error: unknown }): (reason?: unknown) => void {
    const { run } = this;
    return (reason) =>
      run.stop({ status: 'failed', error: reason ?? (failure ? failure.error : new StoppedError()) });
  }
}

import { keepShapes, type Outcome, type Output, type Plan, planRun, Scheduler } from '@rivulet/core/internal';
import { Call, type Callee, CallLine } from './call-line.js';
import { Overflow } from './overflow.js';

const SETTLE_CALLS: Output<Outcome<Call, unknown>> = {
  put(_index, outcome) {
    if (outcome.ok) outcome.item.resolve(outcome.value);
    else outcome.item.reject(outcome.error);
  },
  skip() {},
  undelivered: () => [],
  end() {},
};

// A limit is never closed, so an observer that heard of it would keep it for ever.
const OPERATOR = { name: 'createLimit', settles: true, hidden: true };
// One function's `retryAfterMs` must not pause the unrelated functions that share its limit.
const NO_RETRY = { retries: 0, maxRetryAfterMs: 0 };
/** Calls past this many wait in the overflow, which tops the line up when half of them have gone. */
const LONG_LINE = 1024;

/** Feeds calls to a scheduler, as its intake, and counts them as p-limit does. */
export class Limiter {
  read = 0;
  readonly ended = false;
  readonly #plan: { -readonly [Name in keyof Plan<Call, unknown>]: Plan<Call, unknown>[Name] };
  readonly #line = new CallLine();
  readonly #overflow = new Overflow(
    (fn, args) => this.#enqueue(fn, args),
    () => this.#line.size - this.#promised() < LONG_LINE / 2,
  );
  readonly #scheduler: Scheduler<Call, unknown>;
  #isSubmitting = false;
  #isResizing = false;
  /** Calls that have a slot and start in a microtask. Later ones must not overtake them. */
  #deferred = 0;

  constructor(concurrency: number) {
    keepShapes();
    this.#plan = planRun(OPERATOR, { concurrency, retry: NO_RETRY });
    this.#scheduler = new Scheduler<Call, unknown>(
      this.#plan,
      (call) => (this.#isSubmitting || this.#deferred > 0 ? this.#defer(call) : call.invoke()),
      () => this,
      SETTLE_CALLS,
    );
    this.#scheduler.start();
  }

  get activeCount(): number {
    return this.#scheduler.slots + this.#promised();
  }

  get pendingCount(): number {
    return this.#line.size - this.#promised() + this.#overflow.size;
  }

  get concurrency(): number {
    return this.#plan.concurrency;
  }

  set concurrency(concurrency: number) {
    this.#plan.concurrency = concurrency;
    this.#isResizing = true;
    Promise.resolve().then(() => {
      this.#isResizing = false;
      this.#scheduler.pump();
    });
  }

  submit(fn: Callee, args: unknown[]): Promise<unknown> {
    const isLong = this.#overflow.size > 0 || this.pendingCount >= LONG_LINE;
    return isLong ? this.#overflow.add(fn, args) : this.#enqueue(fn, args);
  }

  /** Drops the pending calls. They reject with `reason` if there is one, and otherwise never settle. */
  clear(reason: Error | undefined): void {
    const line = this.#line;
    const promised = this.#promised();
    const kept = Math.min(promised, line.size);
    const dropped = line.size - kept;
    for (let left = kept; left > 0; left--) line.push(line.shift()!);
    for (let left = dropped; left > 0; left--) {
      const call = line.shift()!;
      if (reason) call.reject(reason);
    }
    this.#overflow.clear(promised - kept, () => (reason ? Promise.reject(reason) : new Promise(() => {})));
  }

  take(entry: { item: Call; index: number }): boolean {
    const call = this.#line.shift();
    if (call === undefined) return false;
    this.#overflow.release();
    entry.item = call;
    entry.index = this.read++;
    return true;
  }

  waitingFor(): 'source' {
    return 'source';
  }

  close(): void {}

  /** Calls for which a slot is free, while the scheduler gives the event loop a turn or starts another. */
  #promised(): number {
    if (this.#isResizing) return 0;
    const waiting = this.#line.size + this.#overflow.size;
    return Math.max(0, Math.min(waiting, this.#plan.concurrency - this.#scheduler.slots));
  }

  #enqueue(fn: Callee, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const scheduler = this.#scheduler;
      this.#line.push(new Call(fn, args, resolve, reject));
      if (scheduler.slots >= this.#plan.concurrency) return;
      this.#isSubmitting = true;
      scheduler.pump();
      this.#isSubmitting = false;
    });
  }

  #defer(call: Call): Promise<unknown> {
    this.#deferred++;
    return Promise.resolve().then(() => {
      this.#deferred--;
      return call.invoke();
    });
  }
}

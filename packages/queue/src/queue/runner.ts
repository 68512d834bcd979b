import { Attempt, DECIDED, Job, LimitHold, type PermitOutcome } from '@rivulet/core/internal';
import type { Dispatcher } from './dispatcher.js';
import type { QueueScheduler } from './queue-scheduler.js';
import type { Ticket } from './ticket.js';

/** Core's job, with what pushed work adds: the submitter's context, a cancel of its own, and pausing. */
export class Runner<T, R> extends Job<T, R> {
  declare ticket: Ticket<T, R> | undefined;
  /** Taken but not started when the queue paused. It stands in no line until `unpark`. */
  declare isParked: boolean;
  declare private cancellation: { reason: unknown } | undefined;
  declare private value: R | undefined;
  declare private readonly dispatcher: Dispatcher<T, R>;

  constructor(scheduler: QueueScheduler<T, R>, dispatcher: Dispatcher<T, R>) {
    super(scheduler);
    this.dispatcher = dispatcher;
    this.ticket = this.cancellation = this.value = undefined;
    this.isParked = false;
  }

  get lender(): LimitHold | undefined {
    return this.admission?.hold ?? this.run.lender;
  }

  private get isDeferred(): boolean {
    return this.dispatcher.keys?.deferred.has(this.ticket!.extras!.key) ?? false;
  }

  protected override get stopping(): boolean {
    return this.cancellation !== undefined || this.run.stopping;
  }

  // Whatever follows these three is chained to them by promises, and so keeps the context.

  override begin(): void {
    const ticket = this.ticket!;
    const { limitGate } = this.run.plan;
    const parent = ticket.extras?.parent;
    if (limitGate && parent)
      this.getAdmission().hold = new LimitHold(limitGate, parent as unknown as LimitHold);
    ticket.runInAsyncScope(super.begin, this);
  }

  override expire(): void {
    this.ticket!.runInAsyncScope(super.expire, this);
  }

  override abandon(): void {
    this.ticket?.runInAsyncScope(super.abandon, this);
  }

  override abort(reason: unknown): void {
    const { ticket } = this;
    if (ticket === undefined || this.cancellation) return;
    this.cancellation = { reason };
    // A task that is running, or has just ended, has the last word.
    if (!this.running && this.phase !== DECIDED) this.dispatcher.settle(ticket, 'cancelled', reason);
    super.abort(reason);
    if (this.isParked) queueMicrotask(() => this.unpark());
  }

  /** Makes a job that waits at a gate look again, and so notice a pause. */
  nudge(): void {
    if (this.ticket?.state === 'waiting') this.admission?.waiter.wake();
  }

  unpark(): void {
    if (!this.isParked) return;
    this.isParked = false;
    this.attempts = 0;
    this.ticket!.runInAsyncScope(this.attempt, this);
  }

  protected override admit(): void {
    if (this.stopping || this.ticket!.state !== 'waiting' || !(this.dispatcher.isHeld || this.isDeferred)) {
      super.admit();
      return;
    }
    // Others may share these limits, and must not wait behind a paused queue.
    this.admission?.leave('ignored');
    this.admission?.hold?.release('ignored');
    this.isParked = true;
    if (this.isDeferred) {
      this.getAdmission().giveUpSlot();
      this.run.wake();
    }
  }

  protected override nextContext(): Attempt {
    const context = new Attempt(this.index, ++this.attempts);
    Attempt.stateOf(context).lender = this.ticket as unknown as LimitHold;
    const { reactions } = this.dispatcher;
    if (reactions) Object.assign(context, reactions.contextFor(this.ticket!));
    this.context = context;
    return context;
  }

  protected override announceStart(time: number): Promise<unknown> | undefined {
    this.dispatcher.started(this.ticket!);
    return super.announceStart(time);
  }

  protected override call(item: T, context: Attempt): void {
    this.dispatcher.started(this.ticket!);
    super.call(item, context);
  }

  protected override deliver(value: R): void {
    this.value = value;
    this.finish('success');
  }

  protected override finish(outcome: PermitOutcome, error?: unknown): void {
    const { dispatcher } = this;
    const ticket = this.ticket!;
    if (outcome === 'success') dispatcher.settle(ticket, 'completed', this.value);
    else if (outcome === 'failure') dispatcher.settle(ticket, 'failed', error);
    else dispatcher.settle(ticket, 'cancelled', this.cancellation?.reason);
    this.ticket = this.cancellation = this.value = undefined;
    this.isParked = false;
    dispatcher.release(ticket);
    super.finish(outcome, error);
  }
}

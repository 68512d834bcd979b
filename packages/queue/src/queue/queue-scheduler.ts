import {
  argumentError,
  type Intake,
  type Job,
  type Output,
  type Plan,
  type RunStats,
  Scheduler,
  type Slots,
  type Task,
} from '@rivulet/core/internal';
import type { Dispatcher } from './dispatcher.js';
import { Runner } from './runner.js';

/** Core's scheduler, with a limit that can be set and slots that can be lent. */
export class QueueScheduler<T, R> extends Scheduler<T, R> {
  declare readonly jobs: Runner<T, R>[];
  /** Running jobs that await other jobs of this queue. Each lends its slot meanwhile. */
  loans = 0;
  readonly #dispatcher: Dispatcher<T, R>;
  #concurrency: number;
  #isUrgent = false;

  constructor(
    plan: Plan<T, R>,
    task: Task<T, R>,
    dispatcher: Dispatcher<T, R>,
    intake: Intake<T>,
    output: Output<unknown>,
  ) {
    super(plan, task, () => intake, output);
    this.#dispatcher = dispatcher;
    this.#concurrency = plan.concurrency;
  }

  override get limit(): number {
    // Under a shared or adaptive limit the slots may be full of jobs that wait for the lender itself.
    // The gate enforces such a limit anyway, so awaited jobs all go to it.
    return this.loans > 0 && this.plan.limitGate ? Infinity : this.concurrency + this.loans;
  }

  /** Whether only jobs that a running job awaits may be taken. */
  get isOnLoanOnly(): boolean {
    return this.loans > 0 && this.plan.limitGate !== undefined && this.slots >= this.concurrency;
  }

  get concurrency(): number {
    return this.plan.limitGate?.limit ?? this.#concurrency;
  }

  setConcurrency(to: number, isShared: boolean): void {
    if (isShared)
      throw argumentError(TypeError, "This queue's concurrency is a shared limit. Change that limit instead");
    const from = this.#concurrency;
    if (this.plan.limitGate) (this.plan.limitGate as Slots).setLimit(to);
    else if (to !== from) {
      this.#concurrency = to;
      this.events?.emit('limitChange', { from, to });
    }
    this.fill();
  }

  /** Uses slots that have appeared, for jobs that gave theirs up as well as for new ones. */
  fill(): void {
    this.slotLine?.wakeFirst();
    this.pump();
  }

  /** Fills free slots even while the event loop is owed a turn. */
  pumpUrgently(): void {
    this.#isUrgent = true;
    this.pump();
    this.#isUrgent = false;
  }

  override mustPause(): boolean {
    return this.#isUrgent ? this.stopping : super.mustPause();
  }

  override stats(): RunStats {
    const queued = Math.max(0, this.#dispatcher.accepted - this.counts.active);
    return { ...super.stats(), queued, concurrency: this.concurrency };
  }

  protected override addJob(): Job<T, R> {
    return super.addJob(new Runner(this, this.#dispatcher));
  }
}

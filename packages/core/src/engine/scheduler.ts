import { StoppedError } from '../errors.js';
import { Gates } from '../gates/gates.js';
import type { LimitHold } from '../gates/limit-hold.js';
import { Line } from '../gates/line.js';
import type { Run, ThrottleEvent } from '../observe/events.js';
import type { RunEvents } from '../observe/run-events.js';
import { buildStats, Counts, type RunStats } from '../observe/stats.js';
import { warn } from '../observe/warn.js';
import { watchRun } from '../observe/watch.js';
import type { Plan } from '../options/plan.js';
import type { Output } from '../outputs/output.js';
import { isSlots } from '../policies/concurrency/slots.js';
import { processState } from '../process-state.js';
import type { Intake, IntakeHost } from '../sources/intake.js';
import { onAbort } from '../time/abort.js';
import { now, waitAtMost } from '../time/clock.js';
import { KeepAlive } from '../time/keep-alive.js';
import { Pacer } from '../time/pacer.js';
import type { Task } from '../types.js';
import { Deadlines } from './deadlines.js';
import { FailureLog, type Stop } from './failure-log.js';
import { Job } from './job.js';

/**
 * One run: fills free slots from its intake, and winds everything down at the end.
 *
 * Tasks start only from `pump` and from promises and timers that it set up, which is how they keep the
 * caller's async context. Anything outside the run calls `wake` instead.
 */
export class Scheduler<T, R> implements IntakeHost {
  readonly plan: Plan<T, R>;
  readonly intake: Intake<T>;
  readonly output: Output<unknown>;
  readonly counts: Counts = new Counts();
  readonly failures: FailureLog<T, R>;
  readonly deadlines: Deadlines | undefined;
  task: Task<T, R>;
  pacer!: Pacer;
  events: RunEvents | undefined;
  gates: Gates<T> | undefined;
  /** The shared slot of the task that started this run. */
  lender: LimitHold | undefined;
  /** Items that gave up their slot to wait for their key, and want it back. */
  slotLine: Line | undefined;
  slots = 0;
  stopping = false;
  readonly jobs: Job<T, R>[] = [];
  readonly #cleanups: (() => void)[] = [];
  readonly #isBuffered: boolean;
  /** The top of a stack, linked by `nextIdle`. */
  #idleJob: Job<T, R> | undefined;
  #inHand = 0;
  #pumping = false;
  #resting = false;
  #heldBy: ReturnType<Run['waitingFor']> = 'source';
  #startedAt = 0;
  #endedAt: number | undefined;
  #keepAlive: KeepAlive | undefined;
  #ringBell: (() => void) | undefined;
  #windDownInContext: ((stop: Stop) => void) | undefined;
  #onAllSettled: (() => void) | undefined;

  constructor(
    plan: Plan<T, R>,
    task: Task<T, R>,
    open: (host: IntakeHost) => Intake<T>,
    output: Output<unknown>,
  ) {
    this.plan = plan;
    this.task = task;
    this.output = output;
    this.#isBuffered = output.hasRoom !== undefined;
    this.failures = new FailureLog(plan);
    this.deadlines = plan.timeoutMs < Infinity ? new Deadlines(plan.timeoutMs) : undefined;
    this.slotLine = (plan.perKey || plan.destinations) && new Line();
    this.gates = plan.gates ?? (plan.limitGate || this.slotLine ? new Gates() : undefined);
    this.intake = open(this);
  }

  get limit(): number {
    const { limitGate, concurrency } = this.plan;
    return limitGate === undefined ? concurrency : limitGate.limit;
  }

  start(): void {
    if (this.stopping) return;
    const { signal, limitGate } = this.plan;
    this.#startedAt = now();
    this.pacer = new Pacer(this.#startedAt);
    if (this.#isBuffered || limitGate) this.#hangBell();
    if (isSlots(limitGate)) this.atEnd(limitGate.changes.watch(this.#onLimitChange.bind(this)));
    watchRun(this);
    if (signal) this.#obey(signal);
    this.pump();
  }

  /** Starts items while there are free slots, and ends the run when nothing is left. */
  pump(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    const heldBy = this.#fillSlots();
    this.#pumping = false;
    if (this.stopping) {
      if (this.#inHand === 0) this.#onAllSettled?.();
    } else if (this.#inHand === 0 && this.intake.ended) {
      this.stopping = true;
      this.#end(undefined);
    } else if (heldBy !== this.#heldBy && heldBy !== undefined) {
      this.#heldBy = heldBy;
      if ((heldBy === 'concurrency' || heldBy === 'buffer') && !this.intake.ended)
        this.throttle({ reason: heldBy });
    }
  }

  /** Pumps soon, in the run's own async context. */
  wake(): void {
    this.#ringBell?.();
    this.#ringBell = undefined;
  }

  hasRoom(read: number): boolean {
    return !this.#isBuffered || this.output.hasRoom!(read, this.limit + this.plan.bufferSize);
  }

  mustPause(): boolean {
    if (this.stopping) return true;
    const rest = this.pacer.rest();
    if (rest === undefined) return false;
    if (!this.#resting) this.#pumpAfter(rest);
    return true;
  }

  freeSlot(): void {
    this.slots--;
    this.slotLine?.wakeFirst();
  }

  /** The job's item has ended, and the job can be used for another. */
  retire(job: Job<T, R>): void {
    this.#inHand--;
    if (this.#pumping || this.stopping || this.slotLine || this.#heldBy !== 'concurrency') {
      this.#shelve(job);
      // A source that is being waited for will pump when it has something.
      if (this.#heldBy !== 'source' || this.stopping || this.slotLine) this.pump();
      return;
    }
    // The usual case in a busy run: the freed slot goes straight to the next item.
    this.#pumping = true;
    const started = this.slots < this.limit && !this.mustPause() && this.intake.take(job);
    if (started) this.#start(job);
    else this.#shelve(job);
    this.#pumping = false;
    if (!started || this.stopping || this.slots < this.limit) this.pump();
  }

  throttle(event: ThrottleEvent<T>): void {
    if (event.reason !== 'concurrency') this.counts.throttled++;
    this.events?.emit('throttle', event);
  }

  setAwaited(awaited: boolean): void {
    this.#keepAlive?.holdProcess(awaited);
  }

  atEnd(cleanup: () => void): void {
    this.#cleanups.push(cleanup);
  }

  failSource(error: unknown): void {
    this.stop(this.failures.sourceFailed(error));
  }

  /** Ends the run early. The first reason given is the one that counts. */
  stop(stop: Stop): void {
    if (this.stopping) return;
    this.stopping = true;
    this.output.stopping?.(stop);
    const reason =
      stop.status === 'aborted'
        ? stop.error
        : new StoppedError(undefined, 'error' in stop ? { cause: stop.error } : {});
    for (const job of this.jobs) job.abort(reason);
    if (this.#windDownInContext) this.#windDownInContext(stop);
    else void this.#windDown(stop);
  }

  stats(): RunStats {
    const { counts, plan } = this;
    const finished = counts.completed + counts.failed + counts.cancelled;
    return buildStats(counts, {
      name: plan.name,
      queued: this.#endedAt === undefined ? this.intake.read - finished - counts.active : 0,
      concurrency: this.limit,
      elapsedMs: (this.#endedAt ?? now()) - this.#startedAt,
      total: plan.total,
      batches: plan.batches,
    });
  }

  waitingFor(): ReturnType<Run['waitingFor']> {
    if (this.stopping) return 'tasks';
    if (this.gates && now() < this.gates.pausedUntil) return 'retry-after';
    const reason = this.jobs.find((job) => job.waitingFor)?.waitingFor;
    return reason ?? (this.intake.ended ? 'tasks' : this.#heldBy);
  }

  /** Says what ended the filling, unless that was a pause or a stop. */
  #fillSlots(): ReturnType<Run['waitingFor']> | undefined {
    const { intake, slotLine } = this;
    for (;;) {
      if (slotLine && !this.stopping) intake.lookAhead?.();
      if (this.slots + (slotLine ? slotLine.size : 0) >= this.limit) return 'concurrency';
      if (this.mustPause()) return undefined;
      this.#idleJob ??= this.addJob();
      const job = this.#idleJob;
      if (!intake.take(job)) return intake.waitingFor();
      this.#idleJob = job.nextIdle;
      this.#start(job);
    }
  }

  #start(job: Job<T, R>): void {
    this.slots++;
    this.#inHand++;
    job.begin();
  }

  #shelve(job: Job<T, R>): void {
    job.nextIdle = this.#idleJob;
    this.#idleJob = job;
  }

  protected addJob(job: Job<T, R> = new Job(this)): Job<T, R> {
    this.jobs.push(job);
    return job;
  }

  #pumpAfter(rest: Promise<void>): void {
    this.#resting = true;
    rest.then(() => {
      this.#resting = false;
      this.pump();
    });
  }

  #hangBell(): void {
    new Promise<void>((resolve) => {
      this.#ringBell = resolve;
    }).then(() => {
      this.#hangBell();
      this.pump();
    });
  }

  #onLimitChange(from: number, to: number): void {
    this.events?.emit('limitChange', { from, to });
    this.slotLine?.wakeFirst();
    this.wake();
  }

  #obey(signal: AbortSignal): void {
    const abort = (): void => this.stop({ status: 'aborted', error: signal.reason });
    if (signal.aborted) {
      abort();
      return;
    }
    this.lender = processState().lenders.get(signal);
    this.#keepAlive = new KeepAlive();
    // An abort comes in the aborter's async context, which the source and the hooks must not see.
    new Promise<Stop>((resolve) => {
      this.#windDownInContext = resolve;
    }).then((stop) => this.#windDown(stop));
    this.atEnd(onAbort(signal, abort));
  }

  async #windDown(stop: Stop): Promise<void> {
    const settled = new Promise<void>((resolve) => {
      this.#onAllSettled = resolve;
      if (this.#inHand === 0) resolve();
    });
    // A microtask later, because the stop may have come from inside the source's own `next`.
    const closed = Promise.resolve()
      .then(() => this.intake.close())
      .catch((cause: unknown) => warn(`Closing the source of "${this.plan.name}" threw`, { cause }));
    await waitAtMost(this.plan.stopGraceMs, Promise.all([settled, closed]));
    for (const job of this.jobs) job.abandon();
    this.#end(stop);
  }

  #end(stop: Stop | undefined): void {
    const { events, output } = this;
    this.#endedAt = now();
    const rested = this.pacer?.close(this.#endedAt);
    this.deadlines?.close();
    this.#keepAlive?.cancel();
    for (const cleanup of this.#cleanups) cleanup();
    const ending = this.failures.ending(stop, output);
    const progressed = events?.emit('progress', this.stats());
    const drained = events?.emit('drain', this.stats(), { ...ending });
    if (!progressed && !drained && !rested) output.end(ending);
    else
      waitAtMost(this.plan.stopGraceMs, Promise.all([progressed, drained, rested])).then(() =>
        output.end(ending),
      );
  }
}

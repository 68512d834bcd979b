import {
  callSafely,
  keepShapes,
  planRun,
  type RunEnding,
  submitterMarks,
  type Task,
  warn,
  warnOnce,
} from '@rivulet/core/internal';
import { WaitTimeoutError } from '../errors.js';
import { Expiries } from '../expiries.js';
import type { Reactions } from '../signals/reactions.js';
import { Keys } from './keys.js';
import { Lanes, type PriorityLane } from './lanes.js';
import { QueueIntake } from './queue-intake.js';
import { QueueScheduler } from './queue-scheduler.js';
import type { Ticket } from './ticket.js';
import type { QueueOptions, UnfinishedJob } from './types.js';

/** Hears each new state of an accepted job, with the value or error of a final one. It must not throw. */
export type TicketListener<T, R> = (ticket: Ticket<T, R>, outcome: unknown) => void;

/** Moves tickets from state to state, and is the only one to do so. */
export class Dispatcher<T, R> {
  readonly scheduler: QueueScheduler<T, R>;
  readonly lanes: Lanes<T, R>;
  readonly keys: Keys<T, R> | undefined;
  readonly expiries: Expiries<Ticket<T, R>> = new Expiries(
    (ticket) => ticket.extras!,
    () => this.#expireOverdue(),
  );
  /** Resolves when the queue is over, with what an abort left undone. */
  readonly ended: Promise<UnfinishedJob<T>[]>;
  listener: TicketListener<T, R> | undefined;
  reactions: Reactions<T, R> | undefined;
  isClosed = false;
  /** Why the queue stopped early, if it did. */
  stop: RunEnding | undefined;
  unsettled = 0;
  /** Those of the unsettled jobs that have been given room. */
  accepted = 0;
  cancelled = 0;
  readonly #intake: QueueIntake<T, R> = new QueueIntake(this);
  readonly #undone: UnfinishedJob<T>[] = [];
  readonly #reportHook: (error: unknown) => void;
  #holds = 0;
  #idle: { promise: Promise<void>; resolve: () => void } | undefined;

  /** Call `start` once any listener is in place. */
  constructor(task: Task<T, R>, options: QueueOptions<T, R>) {
    keepShapes();
    const plan = planRun<T, R>({ name: 'queue', settles: true, marks: submitterMarks() }, options);
    this.lanes = new Lanes(options);
    this.keys =
      plan.perKey &&
      new Keys(plan.perKey, this.lanes, (change) => this.scheduler.events?.emit('breakerChange', change));
    this.#reportHook = warnOnce(`onError of "${plan.name}"`);
    this.expiries.holdProcess();
    let end!: (undone: UnfinishedJob<T>[]) => void;
    this.ended = new Promise((resolve) => {
      end = resolve;
    });
    // Runners settle their own tickets. An output with `hasRoom` makes the scheduler listen for `wake`.
    this.scheduler = new QueueScheduler(plan, task, this, this.#intake, {
      hasRoom: () => true,
      put: () => {},
      skip: () => {},
      undelivered: () => [],
      stopping: (stop) => this.#stopping(stop),
      end: () => end(this.#undone.sort((a, b) => a.id - b.id)),
    });
  }

  get isHeld(): boolean {
    return this.#holds > 0;
  }

  start(): void {
    this.scheduler.start();
    this.scheduler.setAwaited(this.unsettled > 0);
  }

  add(ticket: Ticket<T, R>, hasRoom: boolean): void {
    if (this.unsettled++ === 0) this.#setAwaited(true);
    const parent = ticket.extras?.parent;
    if (parent && parent.getExtras().children++ === 0) {
      this.scheduler.loans++;
      this.scheduler.slotLine?.wakeFirst();
    }
    if (hasRoom) this.#accept(ticket);
    else ticket.lane.blocked.push(ticket);
    this.scheduler.pump();
  }

  started(ticket: Ticket<T, R>): void {
    if (ticket.state !== 'waiting') return;
    ticket.state = 'running';
    if (ticket.extras) this.expiries.remove(ticket);
    this.listener?.(ticket, undefined);
    this.#makeRoom(ticket.lane);
  }

  settle(ticket: Ticket<T, R>, state: 'completed' | 'failed' | 'cancelled', outcome: unknown): void {
    if (ticket.isSettled) return;
    const was = ticket.state;
    ticket.state = state;
    this.unsettled--;
    if (was !== 'blocked') this.accepted--;
    if (state === 'completed') ticket.resolve(outcome as R);
    else ticket.reject(outcome);
    if (state === 'cancelled') {
      this.cancelled++;
      const { id, item, lane } = ticket;
      if (this.stop) this.#undone.push({ id, item, lane: lane.name, started: was === 'running' });
    }
    if (ticket.extras) this.#dropExtras(ticket);
    if (state === 'failed') this.#warnIfUnheard(ticket, outcome);
    if (was !== 'blocked') this.listener?.(ticket, outcome);
    if (was === 'waiting') this.#makeRoom(ticket.lane);
  }

  /** The scheduler is done with the ticket, or will never see it. */
  release(ticket: Ticket<T, R>): void {
    if (ticket.runner) this.#intake.inHand--;
    ticket.runner = undefined;
    this.keys?.remove(ticket);
    if (this.unsettled > 0 || this.#intake.inHand > 0) return;
    this.#setAwaited(false);
    this.#idle?.resolve();
    this.#idle = undefined;
  }

  /** A job that waits rejects at once. One that is running has its signal aborted, and is not retried. */
  cancel(ticket: Ticket<T, R>, reason: unknown): void {
    if (ticket.isSettled) return;
    if (ticket.runner) ticket.runner.abort(reason);
    else {
      this.keys?.remove(ticket);
      ticket.list?.remove(ticket);
      this.settle(ticket, 'cancelled', reason);
      this.release(ticket);
    }
    // Not at once: the next job may be about to be cancelled by the same signal.
    this.scheduler.wake();
  }

  /** Every unsettled job, in no particular order. A job's key is `extras.key`. */
  tickets(): Ticket<T, R>[] {
    const tickets: Ticket<T, R>[] = [];
    for (const { ticket } of this.scheduler.jobs) if (ticket && !ticket.isSettled) tickets.push(ticket);
    this.lanes.copyTo(tickets);
    for (const line of this.keys?.lines.values() ?? []) line.waiting.copyTo(tickets);
    return tickets;
  }

  /** The jobs that would be left undone if the process ended now, oldest first. */
  undone(): { id: number; item: T }[] {
    return [...this.#undone, ...this.tickets()].sort((a, b) => a.id - b.id);
  }

  /** Starts no job until every hold is released. Gives the release. */
  hold(): () => void {
    if (this.#holds++ === 0) for (const runner of this.scheduler.jobs) runner.nudge();
    let isReleased = false;
    return () => {
      if (isReleased) return;
      isReleased = true;
      if (--this.#holds > 0) return;
      const parked = this.scheduler.jobs.filter((runner) => runner.isParked);
      for (const runner of parked.sort((a, b) => a.index - b.index)) runner.unpark();
      this.scheduler.pump();
    };
  }

  idle(): Promise<void> {
    if (this.unsettled === 0 && this.#intake.inHand === 0) return Promise.resolve();
    if (this.#idle === undefined) {
      let resolve!: () => void;
      const promise = new Promise<void>((done) => {
        resolve = done;
      });
      this.#idle = { promise, resolve };
    }
    return this.#idle.promise;
  }

  #setAwaited(isAwaited: boolean): void {
    this.scheduler.setAwaited(isAwaited);
    this.reactions?.holdProcess();
  }

  #accept(ticket: Ticket<T, R>): void {
    ticket.state = 'waiting';
    ticket.lane.depth++;
    this.accepted++;
    if (this.keys) this.keys.add(ticket);
    else this.lanes.push(ticket);
    ticket.extras?.accept?.();
    this.listener?.(ticket, undefined);
  }

  #makeRoom(lane: PriorityLane<T, R>): void {
    const { scheduler } = this;
    lane.depth--;
    while (lane.blocked.first && lane.depth < lane.capacity && !this.stop) {
      const ticket = lane.blocked.shift()!;
      // Its signal has aborted, and its turn to hear of that is coming.
      if (ticket.extras?.signal?.aborted) this.cancel(ticket, ticket.extras.signal.reason);
      else this.#accept(ticket);
      if (scheduler.slots < scheduler.limit) scheduler.wake();
    }
  }

  #dropExtras(ticket: Ticket<T, R>): void {
    const extras = ticket.extras!;
    const { parent } = extras;
    extras.unwatchSignal?.();
    this.expiries.remove(ticket);
    if (extras.children > 0) this.scheduler.loans--;
    if (parent && !parent.isSettled && --parent.extras!.children === 0) this.scheduler.loans--;
    extras.parent = undefined;
  }

  #expireOverdue(): void {
    for (let ticket = this.expiries.due(); ticket; ticket = this.expiries.due()) {
      this.expiries.remove(ticket);
      ticket.runInAsyncScope(this.#expire, this, ticket);
    }
  }

  #expire(ticket: Ticket<T, R>): void {
    const error = new WaitTimeoutError(ticket.extras!.maxWaitMs);
    const wasAccepted = ticket.state === 'waiting';
    this.cancel(ticket, error);
    if (!wasAccepted) return;
    this.#warnIfUnheard(ticket, error);
    // Observers are left out: for them, an error always follows a start.
    const onError = this.scheduler.plan.hooks?.onError;
    const stop = (reason?: unknown): void =>
      this.scheduler.stop({ status: 'failed', error: reason ?? error });
    const event = { item: ticket.item, index: ticket.id, attempt: 0, durationMs: 0, error, stop };
    if (onError) callSafely(this.#reportHook, onError, event, undefined);
  }

  #warnIfUnheard(ticket: Ticket<T, R>, cause: unknown): void {
    const { hooks, name } = this.scheduler.plan;
    if (ticket.extras?.accept && !hooks?.onError) warn(`Job ${ticket.id} of "${name}" failed`, { cause });
  }

  #stopping(stop: RunEnding): void {
    this.stop = stop;
    this.isClosed = true;
    for (const ticket of this.tickets()) this.cancel(ticket, stop.error);
  }
}

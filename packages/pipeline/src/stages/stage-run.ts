import type { FailureEvent, RunEnding, RunOptions, Task } from '@rivulet/core';
import {
  callSafely,
  fieldOf,
  NONE,
  type Output,
  openIntake,
  type Reader,
  Scheduler,
  type Stop,
  warnOnce,
} from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import { StageError } from '../errors.js';
import type { Outflow } from '../watch/outflow.js';
import type { Feed } from './feed.js';
import { planPlumbing, planStage } from './stage-plan.js';

export interface StageSpec<T, R> {
  /** The default name, such as `'select'`. */
  kind: string;
  task: Task<T, R>;
  options: RunOptions<T, R>;
  /** Plumbing: not observed, and its errors are not a stage's. */
  hidden?: boolean;
}

/** One core run in a pipeline. Subclasses say where its results go. */
export abstract class StageRun<T, R> implements Output<unknown> {
  readonly name: string;
  readonly scheduler: Scheduler<T, R>;
  /** Nothing of the run is left running. */
  over = false;
  readonly input: Feed<T>;
  protected readonly execution: Execution;
  /** Those of the items in hand, by index. */
  protected readonly tickets: Map<number, Ticket> | undefined;
  #stoppedFromOutside = false;

  constructor(input: Feed<T>, execution: Execution, { kind, task, options, hidden }: StageSpec<T, R>) {
    this.input = input;
    this.execution = execution;
    this.name = hidden ? kind : execution.nameStage(options.name ?? kind);
    this.tickets = execution.options.checkpoint && new Map();
    const plan = hidden
      ? planPlumbing(kind, options, execution)
      : planStage(this.name, this.#withDeadLetters(options), input.shape, execution);
    const reader = this.tickets ? keepingTickets(input, this.tickets) : input;
    this.scheduler = new Scheduler(plan, task, (host) => openIntake(reader, plan, host), this);
    input.host = this.scheduler;
    execution.runs.push(this as StageRun<unknown, unknown>);
  }

  /** An item has succeeded. Its ticket must be passed on or marked done. */
  protected abstract accept(index: number, value: R, item: T, ticket: Ticket | undefined): void;
  /** An item has failed, and the run goes on. */
  protected abstract drop(index: number): void;
  /** The run is over. */
  protected abstract finish(): void;

  put(index: number, value: unknown, late: boolean, item?: unknown): void {
    // A late result may be that of a task which gave up on its abort, so it does not count as done.
    if (!late) this.accept(index, value as R, item as T, this.tickets && this.#takeTicket(index));
  }

  skip(index: number): void {
    this.#takeTicket(index)?.fail();
    this.drop(index);
  }

  /** Absent from a stage that buffers nothing. */
  hasRoom?(read: number, window: number): boolean;

  outflow(): Outflow {
    return { itemsOut: this.scheduler.counts.completed, unread: 0, isReady: false, heldBack: 0 };
  }

  undelivered(): unknown[] {
    return this.execution.results;
  }

  stopping({ status, error }: RunEnding): void {
    if (this.#stoppedFromOutside) return;
    if (status === 'failed') this.execution.fail(this.#blame(error), this as StageRun<unknown, unknown>);
    else this.execution.stop({ status, error });
  }

  end({ status, error }: RunEnding): void {
    const { plan, counts } = this.scheduler;
    const isOwn = !this.#stoppedFromOutside || (plan.errorMode === 'collect' && counts.failed > 0);
    if (status === 'failed' && isOwn) this.execution.report(this.#blame(error), this);
    this.over = true;
    this.finish();
    this.execution.runEnded();
  }

  /** Stops the run for a reason that is not its own. Failures that it has collected are still reported. */
  halt(ending: RunEnding, gathers: Stop['gathers'] = {}): void {
    const { scheduler } = this;
    if (scheduler.stopping) return;
    this.#stoppedFromOutside = true;
    const hasCollected = scheduler.plan.errorMode === 'collect' && scheduler.counts.failed > 0;
    scheduler.stop(hasCollected && ending.status !== 'aborted' ? { ...ending, gathers } : ending);
  }

  #blame(error: unknown): unknown {
    return this.scheduler.plan.hidden ? error : new StageError(this.name, error);
  }

  #takeTicket(index: number): Ticket | undefined {
    const ticket = this.tickets?.get(index);
    this.tickets?.delete(index);
    return ticket;
  }

  /** The handler runs as part of `onError`, which holds the item's slot, so a slow one slows the stage. */
  #withDeadLetters(options: RunOptions<T, R>): RunOptions<T, R> {
    const { onDeadLetter } = this.execution.options;
    // The item that stops a pipeline is left for the next start.
    if (!onDeadLetter || options.errorMode === 'fail-fast') return options;
    const stopsWhenOpen = options.circuitBreaker !== undefined && options.errorMode === undefined;
    const report = warnOnce(`onError of "${this.execution.name}/${this.name}"`);
    const onError = async (event: FailureEvent<T>): Promise<void> => {
      const { item, index, error } = event;
      // Taken at once, or `skip` would mark it failed.
      const ticket = this.#takeTicket(index);
      // Or an outage would turn the rest of the input into dead letters, untried.
      const isOutage = stopsWhenOpen && fieldOf(error, 'code') === 'RIVULET_CIRCUIT_OPEN';
      if (isOutage) event.stop();
      if (options.onError) await callSafely(report, options.onError, event, undefined);
      if (isOutage) return;
      try {
        await onDeadLetter({ item, stage: this.name, error });
        ticket?.done();
      } catch (thrown) {
        this.execution.fail(thrown, this as StageRun<unknown, unknown>);
      }
    };
    return { ...options, onError };
  }
}

function keepingTickets<T>(input: Feed<T>, tickets: Map<number, Ticket>): Reader<T> {
  let index = 0;
  return {
    get ended(): boolean {
      return input.ended;
    },
    read: () => {
      const item = input.read();
      if (item !== NONE) tickets.set(index++, input.ticket!);
      return item;
    },
    close: () => input.close(),
  };
}

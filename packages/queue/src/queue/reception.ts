import {
  argumentError,
  checkOptions,
  now,
  OverflowError,
  onAbort,
  processState,
  type Rules,
} from '@rivulet/core/internal';
import { QueueClosedError } from '../errors.js';
import { type History, needHistory } from '../history/history.js';
import type { Dispatcher } from './dispatcher.js';
import type { PriorityLane } from './lanes.js';
import { jobRules } from './options.js';
import { Ticket } from './ticket.js';
import type { EnqueuedJob, JobOptions, QueueOptions } from './types.js';

/** Turns a submission into a ticket, or refuses it. */
export class Reception<T, R> {
  overflowed = 0;
  readonly #dispatcher: Dispatcher<T, R>;
  readonly #rules: Rules<JobOptions>;
  readonly #failsWhenFull: boolean;
  readonly #maxWaitMs: number;
  readonly #history: History<T, R> | undefined;
  #nextId = 0;

  constructor(
    dispatcher: Dispatcher<T, R>,
    { whenFull, maxWaitMs = Infinity }: QueueOptions<T, R>,
    history: History<T, R> | undefined,
  ) {
    this.#history = history;
    this.#dispatcher = dispatcher;
    this.#rules = jobRules([...dispatcher.lanes.byName.keys()]);
    this.#failsWhenFull = whenFull === 'fail';
    this.#maxWaitMs = maxWaitMs;
  }

  run(item: T, options: JobOptions | undefined): Promise<R> {
    return new Promise((resolve, reject) => this.#submit(item, options, resolve, reject, undefined));
  }

  enqueue(item: T, options: JobOptions | undefined): Promise<EnqueuedJob<R>> {
    return new Promise((accept, refuse) => {
      const result: Promise<R> = new Promise((resolve, reject) =>
        // `result` is not assigned yet if there is room at once.
        this.#submit(item, options, resolve, reject, (id) => queueMicrotask(() => accept({ id, result }))),
      );
      // Does nothing once the job is accepted, except to mark the rejection as handled.
      result.catch(refuse);
    });
  }

  #submit(
    item: T,
    options: JobOptions | undefined,
    resolve: (value: R) => void,
    reject: (error: unknown) => void,
    accept: ((id: number) => void) | undefined,
  ): void {
    const dispatcher = this.#dispatcher;
    const { lanes, keys } = dispatcher;
    if (options !== undefined) checkOptions(options, this.#rules);
    if (options?.pin && !accept)
      throw argumentError(TypeError, 'pin needs enqueue, which gives the id to read');
    const key = keys?.of(item);
    const lane = options?.lane === undefined ? lanes.default : lanes.byName.get(options.lane)!;
    // A job must not be refused only because the scheduler is resting while slots are free.
    if (this.#failsWhenFull && lane.depth >= lane.capacity) dispatcher.scheduler.pumpUrgently();
    const signal = options?.signal;
    if (signal?.aborted) throw signal.reason;
    const submitter = signal && this.#runningJobOf(signal);
    // A running job may need more jobs in order to finish, which a drain must let it do.
    if (dispatcher.stop || (dispatcher.isClosed && !submitter)) throw this.#closedError();
    dispatcher.reactions?.checkSubmission(key);
    const isFull = lane.depth >= lane.capacity;
    if (isFull && this.#failsWhenFull) throw this.#overflow(lane);
    if (submitter && keys && !accept) refuseOwnKey(submitter, key, keys.concurrency);

    const ticket = new Ticket(this.#nextId++, item, lane, resolve, reject);
    if (options?.pin) needHistory(this.#history, 'pin').pin(ticket);
    if (keys) ticket.getExtras().key = key;
    if (accept) ticket.getExtras().accept = accept.bind(undefined, ticket.id);
    else if (submitter) {
      ticket.getExtras().parent = submitter;
      ticket.getExtras().nesting = submitter.getExtras().nesting + 1;
    }
    const cause = options?.cause ?? submitter?.extras?.cause;
    if (cause) ticket.getExtras().cause = cause;
    if (signal) this.#obey(ticket, signal);
    const maxWaitMs = options?.maxWaitMs ?? this.#maxWaitMs;
    if (maxWaitMs < Infinity) {
      ticket.getExtras().maxWaitMs = maxWaitMs;
      ticket.getExtras().expiresAt = now() + maxWaitMs;
      dispatcher.expiries.add(ticket);
    }
    // Room is made by running jobs, so one of them must never wait for it.
    dispatcher.add(ticket, submitter !== undefined || (!isFull && lane.blocked.size === 0));
    // Nor must a job that cannot wait be given up for that.
    if (maxWaitMs === 0) dispatcher.scheduler.pumpUrgently();
  }

  #obey(ticket: Ticket<T, R>, signal: AbortSignal): void {
    const extras = ticket.getExtras();
    extras.signal = signal;
    extras.unwatchSignal = onAbort(signal, () => this.#dispatcher.cancel(ticket, signal.reason));
  }

  /** The job of this queue whose task was given the signal, if it is still running. */
  #runningJobOf(signal: AbortSignal): Ticket<T, R> | undefined {
    const lender: unknown = processState().lenders.get(signal);
    const isOurs = lender instanceof Ticket && lender.runner?.run === this.#dispatcher.scheduler;
    return isOurs && lender.state === 'running' ? lender : undefined;
  }

  #closedError(): QueueClosedError {
    const { stop, scheduler } = this.#dispatcher;
    const { name } = scheduler.plan;
    return stop
      ? new QueueClosedError(`"${name}" was aborted, and takes no more jobs`, { cause: stop.error })
      : new QueueClosedError(`"${name}" is closed, and takes no more jobs`);
  }

  #overflow({ name, capacity }: PriorityLane<T, R>): OverflowError {
    const { lanes, scheduler } = this.#dispatcher;
    const what = `${lanes.all.length > 1 ? `Lane "${name}" of ` : ''}"${scheduler.plan.name}"`;
    this.overflowed++;
    return new OverflowError(
      capacity,
      `${what} is full, at its capacity of ${capacity}. Try later, raise capacity, or set whenFull to 'wait'`,
    );
  }
}

/** Throws if the jobs that would await a job of this key hold all of the key's places. */
function refuseOwnKey<T, R>(submitter: Ticket<T, R>, key: unknown, places: number): void {
  let held = 0;
  for (let above: Ticket<T, R> | undefined = submitter; above; above = above.extras!.parent)
    if ([above.extras!.key].includes(key)) held++;
  if (held >= places)
    throw argumentError(
      TypeError,
      'A job cannot run a job of its own key, which would wait for it for ever. Use enqueue',
    );
}

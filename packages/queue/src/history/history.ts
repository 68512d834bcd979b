import {
  argumentError,
  callSafely,
  checkOptions,
  Fifo,
  now,
  OverflowError,
  type Task,
  Timer,
  warnOnce,
} from '@rivulet/core/internal';
import type { Dispatcher } from '../queue/dispatcher.js';
import type { Ticket } from '../queue/ticket.js';
import { Entry } from './entry.js';
import { anId, queryRules } from './rules.js';
import type { EvictEvent, HistoryOptions, JobQuery, JobRecord } from './types.js';

/** A queue's unfinished jobs, its pinned ones, and a window of those that finished last. */
export class History<T, R> {
  readonly #maxPinned: number;
  readonly #maxJobs: number;
  readonly #maxAgeMs: number;
  readonly #onEvict: HistoryOptions<T, R>['onEvict'];
  readonly #report = warnOnce('history.onEvict');
  readonly #entries = new Map<number, Entry<T, R>>();
  readonly #window = new Fifo<Entry<T, R>>();
  readonly #pins = new Set<number>();
  #timer: Timer | undefined;
  #isClosed = false;

  constructor({ maxJobs = 1000, maxAgeMs = Infinity, maxPinned = 10_000, onEvict }: HistoryOptions<T, R>) {
    this.#maxJobs = maxJobs;
    this.#maxAgeMs = maxAgeMs;
    this.#maxPinned = maxPinned;
    this.#onEvict = onEvict;
  }

  /** Wraps the queue's task, to count its attempts. */
  counting(task: Task<T, R>): Task<T, R> {
    return (item, context) => {
      const entry = this.#entries.get(context.index);
      if (entry) entry.attempts++;
      return task(item, context);
    };
  }

  follow(dispatcher: Dispatcher<T, R>): void {
    const other = dispatcher.listener;
    dispatcher.listener = (ticket, outcome) => {
      this.#hear(ticket, outcome);
      other?.(ticket, outcome);
    };
    // The jobs can still be read afterwards, and then expire as they are asked for.
    dispatcher.scheduler.atEnd(() => {
      this.#isClosed = true;
      this.#timer?.cancel();
    });
  }

  /** Throws if there are too many pins. Refusing the job keeps both memory bounded and every pin's promise. */
  pin(ticket: Ticket<T, R>): void {
    const { id, reject } = ticket;
    const max = this.#maxPinned;
    if (this.#pins.size >= max)
      throw new OverflowError(
        max,
        `${max} jobs are pinned. Read them with job(id), or raise history.maxPinned`,
      );
    this.#pins.add(id);
    // A job that gives up waiting for room is never heard of.
    ticket.reject = (error) => {
      if (!this.#entries.has(id)) this.#pins.delete(id);
      reject(error);
    };
  }

  /** Reading a finished job releases its pin. It then joins the window, so that a repeated request still finds it. */
  job(id: number): JobRecord<T, R> | undefined {
    anId(id, 'id');
    this.#evict();
    const entry = this.#entries.get(id);
    const record = entry?.toRecord();
    if (entry?.pinned && entry.hasEnded) {
      entry.pinned = false;
      this.#pins.delete(id);
      this.#shelve(entry);
    }
    return record;
  }

  jobs(query: JobQuery = {}): JobRecord<T, R>[] {
    checkOptions(query, queryRules);
    this.#evict();
    const states = query.state && [query.state].flat();
    const records: JobRecord<T, R>[] = [];
    for (const entry of this.#entries.values()) {
      if (!states || states.includes(entry.state)) records.push(entry.toRecord());
    }
    return records;
  }

  #hear({ id, item, lane, state }: Ticket<T, R>, outcome: unknown): void {
    if (state === 'waiting') {
      this.#entries.set(id, new Entry(id, item, lane.name, this.#pins.has(id)));
      return;
    }
    const entry = this.#entries.get(id)!;
    if (state === 'running') entry.start();
    else if (state !== 'blocked') {
      entry.end(state, outcome);
      if (!entry.pinned) this.#shelve(entry);
    }
  }

  #shelve(entry: Entry<T, R>): void {
    if (this.#maxAgeMs < Infinity) entry.shelvedAt = now();
    this.#window.push(entry);
    this.#evict();
  }

  #evict(): void {
    const window = this.#window;
    while (window.size > this.#maxJobs) this.#evictOldest('count');
    if (this.#maxAgeMs === Infinity) return;
    const time = now();
    while (window.size > 0 && window.at(0)!.shelvedAt + this.#maxAgeMs <= time) this.#evictOldest('age');
    if (window.size === 0 || this.#timer || this.#isClosed) return;
    this.#timer = new Timer(window.at(0)!.shelvedAt + this.#maxAgeMs - time, () => {
      this.#timer = undefined;
      this.#evict();
    }).holdProcess(false);
  }

  #evictOldest(reason: EvictEvent['reason']): void {
    const entry = this.#window.shift()!;
    this.#entries.delete(entry.id);
    const onEvict = this.#onEvict;
    // Later, because the queue is in the middle of settling a job, and the handler may submit another.
    if (onEvict)
      Promise.resolve({ job: entry.toRecord(), reason }).then((event) =>
        callSafely(this.#report, onEvict, event, undefined),
      );
  }
}

export function openHistory<T, R>(
  options: boolean | HistoryOptions<T, R> | undefined,
): History<T, R> | undefined {
  return options ? new History(options === true ? {} : options) : undefined;
}

export function needHistory<T, R>(history: History<T, R> | undefined, what: string): History<T, R> {
  if (history) return history;
  throw argumentError(
    TypeError,
    `${what} needs a queue that remembers its jobs. Create it with history: true`,
  );
}

import type { RunOptions, Source, Task, TaskContext } from '@rivulet/core';
import {
  checkSource,
  Fifo,
  isGate,
  isThenable,
  NONE,
  offTheClock,
  withoutSlot,
} from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Outflow } from '../watch/outflow.js';
import type { Feed, FeedHost, Shape } from './feed.js';
import { readExpansion } from './read-expansion.js';
import { StageRun } from './stage-run.js';

/** Lower than core's, since each item in the buffer stands for many. */
const BUFFER_SIZE = 64;

/** What has come of one item. */
interface Expansion<V> {
  readonly index: number;
  readonly items: Fifo<V>;
  ticket: Ticket | undefined;
  /** Over all attempts. A retry passes over this many, as they cannot be taken back. */
  produced: number;
  /** How many attempts are reading into it. One that has timed out may linger. */
  readers: number;
  finished: boolean;
  resume: (() => void) | undefined;
}

/**
 * A run whose task gives many items. A lazy iterable is read inside the attempt, so that the stage's
 * concurrency, retries and signal cover the work that it does.
 */
export class SelectMany<T, V> extends StageRun<T, Source<V>> implements Feed<V> {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape = { total: undefined, batches: false, bulky: false };
  readonly #expansions = new Map<number, Expansion<V>>();
  /** When unordered: those that hold items, which take turns. */
  readonly #turns = new Fifo<Expansion<V>>();
  readonly #sharesLimit: boolean;
  /** How many are finished and read to the end. When ordered, also the index of the one being read. */
  #retired = 0;
  #itemsOut = 0;
  #readerWaits = false;
  #runWaits = false;

  constructor(
    input: Feed<T>,
    execution: Execution,
    task: Task<T, Source<V>>,
    options: RunOptions<T, Source<V>>,
  ) {
    const bufferSize = options.bufferSize ?? (input.shape.bulky ? undefined : BUFFER_SIZE);
    super(input, execution, { kind: 'selectMany', task, options: { ...options, bufferSize } });
    this.#sharesLimit = isGate(options.concurrency);
    this.scheduler.task = (item, context) => {
      const result = task(item, context);
      return isThenable(result)
        ? Promise.resolve(result).then((source) => this.#expand(item, source, context))
        : this.#expand(item, result, context);
    };
  }

  get ended(): boolean {
    return this.over && this.#next() === undefined;
  }

  override hasRoom(read: number, window: number): boolean {
    if (read - this.#retired < window) return true;
    this.#runWaits = true;
    return false;
  }

  read(): V | typeof NONE {
    const expansion = this.#next();
    if (expansion === undefined) {
      this.#readerWaits = true;
      this.#letHeadIn();
      return NONE;
    }
    const item = expansion.items.shift() as V;
    this.ticket = expansion.ticket;
    expansion.resume?.();
    if (!this.scheduler.plan.ordered) {
      this.#turns.shift();
      if (expansion.items.size > 0) this.#turns.push(expansion);
    }
    this.#retire(expansion);
    return item;
  }

  close(): void {
    this.halt({ status: 'closed' });
    this.input.close();
  }

  override outflow(): Outflow {
    const { completed, failed } = this.scheduler.counts;
    const unread = completed + failed - this.#retired;
    let heldBack = 0;
    for (const each of this.#expansions.values()) if (each.resume && each.readers > 0) heldBack++;
    return { itemsOut: this.#itemsOut, unread, isReady: this.#next() !== undefined, heldBack };
  }

  protected accept(index: number, source: Source<V>, _item: T, ticket: Ticket | undefined): void {
    const expansion = this.#expansionAt(index);
    expansion.ticket = ticket;
    if (Array.isArray(source))
      for (let at = expansion.produced; at < source.length; at++) this.#add(expansion, source[at]);
    ticket?.done();
    this.drop(index);
  }

  protected drop(index: number): void {
    const expansion = this.#expansionAt(index);
    expansion.finished = true;
    this.#retire(expansion);
    this.#notify();
  }

  protected finish(): void {
    this.host.pump();
  }

  #expand(item: T, source: Source<V>, context: TaskContext): Source<V> | Promise<Source<V>> {
    if (Array.isArray(source)) return source;
    checkSource(source, 'What a selectMany task returns');
    return this.#readLazily(item, source, context);
  }

  async #readLazily(item: T, source: Source<V>, context: TaskContext): Promise<Source<V>> {
    const { plan, pacer } = this.scheduler;
    const { index } = context;
    // Found on first use, which an attempt that has been given up on never reaches.
    let expansion: Expansion<V> | undefined;
    let position = 0;
    const isFull = (resume: () => void): boolean => {
      if (expansion === undefined) {
        expansion = this.#expansionAt(index);
        expansion.readers++;
      }
      const full = expansion.items.size >= Math.max(1, plan.bufferSize) && !this.#isHeadShutOut();
      expansion.resume = full ? resume : undefined;
      return full;
    };
    const push = (value: V): void => {
      if (position++ < expansion!.produced) return;
      this.#add(expansion!, value);
      this.#notify();
    };
    try {
      await readExpansion(
        source,
        {
          push,
          isFull,
          standBy: (resumed) => this.#standBy(item, context, resumed),
          rest: () => pacer.rest(),
        },
        context,
      );
    } finally {
      if (expansion) expansion.readers--;
      this.#letHeadIn();
    }
    return source;
  }

  /** A slow stage below is no fault of the attempt, and may need the shared slot in order to catch up. */
  #standBy(item: T, context: TaskContext, resumed: Promise<void>): Promise<void> {
    const wait = this.#sharesLimit ? withoutSlot(item, context, resumed) : resumed;
    return offTheClock(this.scheduler, context, wait);
  }

  #letHeadIn(): void {
    if (this.#isHeadShutOut()) for (const each of this.#expansions.values()) each.resume?.();
  }

  /** Under `perKey`, later items can hold every slot while the next in order needs one. They must then finish. */
  #isHeadShutOut(): boolean {
    const { plan, slots, limit } = this.scheduler;
    if (!plan.perKey || !plan.ordered || !this.#readerWaits) return false;
    if (this.#expansions.get(this.#retired)?.readers) return false;
    let reading = 0;
    for (const each of this.#expansions.values()) reading += each.readers;
    return reading >= Math.min(slots, limit);
  }

  #expansionAt(index: number): Expansion<V> {
    let expansion = this.#expansions.get(index);
    if (expansion === undefined) {
      const ticket = this.tickets?.get(index);
      expansion = {
        index,
        items: new Fifo(),
        ticket,
        produced: 0,
        readers: 0,
        finished: false,
        resume: undefined,
      };
      this.#expansions.set(index, expansion);
    }
    return expansion;
  }

  #add(expansion: Expansion<V>, item: V): void {
    if (!this.scheduler.plan.ordered && expansion.items.size === 0) this.#turns.push(expansion);
    expansion.ticket?.add(1);
    expansion.produced++;
    this.#itemsOut++;
    expansion.items.push(item);
  }

  /** The expansion that has the next item, if that is ready. */
  #next(): Expansion<V> | undefined {
    const expansion = this.scheduler.plan.ordered ? this.#expansions.get(this.#retired) : this.#turns.at(0);
    return expansion?.items.size ? expansion : undefined;
  }

  #retire(first: Expansion<V>): void {
    const { ordered } = this.scheduler.plan;
    if (ordered && first.index !== this.#retired) return;
    let expansion: Expansion<V> | undefined = first;
    while (expansion?.finished && expansion.items.size === 0) {
      this.#expansions.delete(expansion.index);
      this.#retired++;
      if (this.#runWaits) this.scheduler.wake();
      this.#runWaits = false;
      expansion = ordered ? this.#expansions.get(this.#retired) : undefined;
    }
  }

  #notify(): void {
    if (!this.#readerWaits) return;
    if (this.#next()) {
      this.#readerWaits = false;
      this.host.pump();
    } else this.#letHeadIn();
  }
}

import { EMPTY, NONE, ReorderBuffer } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Outflow } from '../watch/outflow.js';
import type { Feed, FeedHost, Shape } from './feed.js';
import { StageRun, type StageSpec } from './stage-run.js';

const SKIPPED: unique symbol = Symbol('skipped');

export interface LinkSpec<T, R> extends StageSpec<T, R> {
  /** What goes on: the task's result, the item, or the item if the result is truthy. */
  passes: 'result' | 'item' | 'match';
  /** Take an item only when the stage below is waiting for one. */
  onDemand?: boolean;
}

/** A run whose results wait, in order, for the stage below: an `Output` above and a `Reader` below. */
export class Link<T, R, V> extends StageRun<T, R> implements Feed<V> {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly #cells = new ReorderBuffer<V | typeof SKIPPED>();
  readonly #cellTickets: ReorderBuffer<Ticket | undefined> | undefined;
  readonly #passes: LinkSpec<T, R>['passes'];
  readonly #onDemand: boolean;
  readonly #ordered: boolean;
  #arrivals = 0;
  #filteredOut = 0;
  #hasSkips = false;
  #readerWaits = false;
  #runWaits = false;

  constructor(input: Feed<T>, execution: Execution, spec: LinkSpec<T, R>) {
    super(input, execution, spec);
    this.#passes = spec.passes;
    this.#onDemand = spec.onDemand === true;
    this.#ordered = this.scheduler.plan.ordered;
    this.#cellTickets = this.tickets && new ReorderBuffer();
    const { batches, bulky } = input.shape;
    const keepsCount = spec.passes === 'item' || (spec.passes === 'result' && !batches);
    const total = keepsCount ? (spec.options.total ?? input.shape.total) : undefined;
    const countsSkipped = spec.options.total === undefined && input.shape.countsSkipped;
    this.shape = { total, countsSkipped, batches: batches && spec.passes !== 'result', bulky };
  }

  get ended(): boolean {
    return this.over && this.#cells.peek() === EMPTY;
  }

  override hasRoom(read: number, window: number): boolean {
    const held = read - this.#cells.head;
    if (this.#onDemand ? held === 0 && this.#readerWaits : held < window) return true;
    this.#runWaits = true;
    return false;
  }

  read(): V | typeof NONE {
    const cell = this.#cells.peek();
    if (typeof cell === 'symbol' && cell === EMPTY) {
      this.#readerWaits = true;
      if (this.#onDemand) this.#wakeRun();
      return NONE;
    }
    if (this.#cellTickets) this.ticket = this.#cellTickets.peek() as Ticket;
    this.#advance();
    if (this.#hasSkips) this.#dropSkipped();
    this.#wakeRun();
    return cell as V;
  }

  close(): void {
    this.halt({ status: 'closed' });
    this.input.close();
  }

  override outflow(): Outflow {
    const { completed, failed } = this.scheduler.counts;
    const unread = completed + failed - this.#cells.head;
    return {
      itemsOut: completed - this.#filteredOut,
      unread,
      isReady: this.#cells.peek() !== EMPTY,
      heldBack: 0,
    };
  }

  protected accept(index: number, value: R, item: T, ticket: Ticket | undefined): void {
    const passes = this.#passes;
    if (passes === 'result') this.#store(index, value as unknown as V, ticket);
    else if (passes === 'item' || value) this.#store(index, item as unknown as V, ticket);
    else {
      this.#filteredOut++;
      ticket?.done();
      this.drop(index);
    }
  }

  protected drop(index: number): void {
    this.#hasSkips = true;
    this.#store(index, SKIPPED, undefined);
  }

  protected finish(): void {
    this.host.pump();
  }

  #store(index: number, cell: V | typeof SKIPPED, ticket: Ticket | undefined): void {
    const cells = this.#cells;
    const position = this.#ordered ? index : this.#arrivals++;
    cells.set(position, cell);
    this.#cellTickets?.set(position, ticket);
    if (position !== cells.head) return;
    if (this.#hasSkips) {
      this.#dropSkipped();
      // A failed item may keep its slot for a while, and the room that it leaves is free now.
      if (cells.head !== position) this.#wakeRun();
      if (cells.peek() === EMPTY) return;
    }
    if (!this.#readerWaits) return;
    this.#readerWaits = false;
    this.host.pump();
  }

  #advance(): void {
    this.#cells.advance();
    this.#cellTickets?.advance();
  }

  #dropSkipped(): void {
    while (this.#cells.peek() === SKIPPED) this.#advance();
  }

  #wakeRun(): void {
    if (!this.#runWaits) return;
    this.#runWaits = false;
    this.scheduler.wake();
  }
}

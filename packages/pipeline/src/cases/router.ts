import { NONE } from '@rivulet/core/internal';
import type { Ticket } from '../checkpoint/ticket.js';
import type { FeedHost, Shape } from '../stages/feed.js';
import type { StageRun } from '../stages/stage-run.js';
import { Inlet } from './inlet.js';
import type { Sorted, Sorter } from './sorter.js';

/** What holds the lanes' results, if anything does. */
export interface Outlet {
  /** Whether another item may enter a lane. After false, it calls the router's `resume`. */
  hasRoom(): boolean;
  expect(lane: string): void;
}

/** Moves sorted items to their lanes. An item whose lane is full holds back those behind it. */
export class Router<T> implements FeedHost {
  outlet: Outlet | undefined;
  readonly #sorter: Sorter<T>;
  readonly #shape: Shape;
  readonly #lanes = new Map<string, { inlet: Inlet<T>; capacity: number }>();
  #next: Sorted<T> | undefined;
  #ticket: Ticket | undefined;
  #isRouting = false;
  #isHeldBack = false;

  /** `shape` is that of the sorter's input. */
  constructor(sorter: Sorter<T>, shape: Shape) {
    this.#sorter = sorter;
    this.#shape = shape;
    sorter.host = this;
    // A feed tells its host of an item only after a read that found none.
    this.pump();
  }

  addLane<Run extends Pick<StageRun<T, unknown>, 'scheduler'>>(
    lane: string,
    attach: (inlet: Inlet<T>) => Run,
  ): Run {
    const inlet = new Inlet<T>(this.#shape, () => this.resume());
    const run = attach(inlet);
    this.#lanes.set(lane, { inlet, capacity: Math.max(1, run.scheduler.plan.bufferSize) });
    return run;
  }

  pump(): void {
    if (this.#isRouting) return;
    this.#isRouting = true;
    while (this.#routeOne());
    this.#isRouting = false;
    if (this.#next === undefined && this.#sorter.ended) {
      for (const { inlet } of this.#lanes.values()) inlet.complete();
    }
  }

  /** The sorter and the lanes pace themselves. */
  mustPause(): boolean {
    return false;
  }

  /** There may be room now. It goes on a microtask later, so that no task starts inside another run's read. */
  resume(): void {
    if (!this.#isHeldBack) return;
    this.#isHeldBack = false;
    Promise.resolve().then(() => this.pump());
  }

  #routeOne(): boolean {
    if (this.#next === undefined) {
      const sorted = this.#sorter.read();
      if (sorted === NONE) return false;
      this.#next = sorted;
      this.#ticket = this.#sorter.ticket;
    }
    const { lane, item } = this.#next;
    const { inlet, capacity } = this.#lanes.get(lane)!;
    this.#isHeldBack = inlet.size >= capacity || this.outlet?.hasRoom() === false;
    if (this.#isHeldBack) return false;
    this.#next = undefined;
    this.outlet?.expect(lane);
    inlet.put(item, this.#ticket);
    return true;
  }
}

import { Fifo, NONE } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Feed, FeedHost, Shape } from '../stages/feed.js';
import type { StageSpec } from '../stages/stage-run.js';
import type { Outflow } from '../watch/outflow.js';
import { type Outlet, Router } from './router.js';
import { type LaneHost, type Seat, SelectLane } from './select-lane.js';
import type { Sorter } from './sorter.js';

/**
 * The lanes of `selectCase`, read as one. An item gets its seat before it enters a lane, so a lane
 * never waits for room, and the item that all others wait behind can always finish.
 */
export class Rejoin<T, R> implements Feed<R>, Outlet, LaneHost {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly #sorter: Sorter<T>;
  readonly #router: Router<T>;
  readonly #lanes = new Map<string, SelectLane<T>>();
  readonly #inOrder = new Fifo<Seat>();
  /** Results of lanes with `ordered: false`. */
  readonly #outOfOrder = new Fifo<Seat>();
  #lastWasInOrder = false;
  #seats = 0;
  #readerWaits = false;

  constructor(
    sorter: Sorter<T>,
    shape: Shape,
    execution: Execution,
    specs: readonly StageSpec<T, unknown>[],
  ) {
    this.shape = { total: undefined, batches: false, bulky: shape.bulky };
    this.#sorter = sorter;
    this.#router = new Router(sorter, shape);
    this.#router.outlet = this;
    for (const spec of specs) {
      const lane = this.#router.addLane(spec.kind, (inlet) => new SelectLane(inlet, execution, spec, this));
      this.#lanes.set(spec.kind, lane);
    }
  }

  get ended(): boolean {
    if (this.#ready()) return false;
    for (const lane of this.#lanes.values()) if (!lane.over) return false;
    return true;
  }

  read(): R | typeof NONE {
    const line = this.#ready();
    if (line === undefined) {
      this.#readerWaits = true;
      return NONE;
    }
    const seat = line.shift()!;
    this.#lastWasInOrder = line === this.#inOrder;
    this.ticket = seat.ticket;
    this.#freeSeat();
    this.#dropSkipped();
    return seat.value as R;
  }

  close(): void {
    for (const lane of this.#lanes.values()) lane.halt({ status: 'closed' });
    this.#sorter.close();
  }

  hasRoom(): boolean {
    let window = 0;
    for (const { scheduler } of this.#lanes.values()) {
      window += scheduler.limit + scheduler.plan.bufferSize;
      if (this.#seats < window) return true;
    }
    return false;
  }

  expect(name: string): void {
    const lane = this.#lanes.get(name)!;
    const seat = lane.addSeat();
    this.#seats++;
    if (lane.scheduler.plan.ordered) this.#inOrder.push(seat);
  }

  settled(seat: Seat, isOrdered: boolean): void {
    if (isOrdered) this.#dropSkipped();
    else if (seat.state === 'filled') this.#outOfOrder.push(seat);
    else this.#freeSeat();
    if (!this.#readerWaits || !this.#ready()) return;
    this.#readerWaits = false;
    this.host.pump();
  }

  backlog(finished: number): Pick<Outflow, 'unread' | 'isReady'> {
    let unread = this.#seats;
    let finishedByAll = 0;
    for (const { unsettled, scheduler } of this.#lanes.values()) {
      unread -= unsettled;
      finishedByAll += scheduler.counts.completed + scheduler.counts.failed;
    }
    return { unread: (unread * finished) / (finishedByAll || 1), isReady: this.#ready() !== undefined };
  }

  laneEnded(): void {
    this.host.pump();
  }

  /** The line that has the next result. When both have one, they take turns. */
  #ready(): Fifo<Seat> | undefined {
    const hasInOrder = this.#inOrder.at(0)?.state === 'filled';
    if (this.#outOfOrder.size > 0 && (!hasInOrder || this.#lastWasInOrder)) return this.#outOfOrder;
    return hasInOrder ? this.#inOrder : undefined;
  }

  #dropSkipped(): void {
    while (this.#inOrder.at(0)?.state === 'skipped') {
      this.#inOrder.shift();
      this.#freeSeat();
    }
  }

  #freeSeat(): void {
    this.#seats--;
    this.#router.resume();
  }
}

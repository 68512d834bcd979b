import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import { StageRun, type StageSpec } from '../stages/stage-run.js';
import type { Outflow } from '../watch/outflow.js';
import type { Inlet } from './inlet.js';

/** Where an item's result will go. */
export interface Seat {
  state: 'waiting' | 'filled' | 'skipped';
  value: unknown;
  ticket: Ticket | undefined;
}

export interface LaneHost {
  hasRoom(): boolean;
  settled(seat: Seat, isOrdered: boolean): void;
  laneEnded(): void;
  /** The lanes' results wait together, so a lane that has `finished` this many is given its share. */
  backlog(finished: number): Pick<Outflow, 'unread' | 'isReady'>;
}

/** The run of one lane of `selectCase`. */
export class SelectLane<T> extends StageRun<T, unknown> {
  readonly #inlet: Inlet<T>;
  readonly #host: LaneHost;
  /** By the index of the item in this lane. */
  readonly #seats = new Map<number, Seat>();
  #seated = 0;

  constructor(inlet: Inlet<T>, execution: Execution, spec: StageSpec<T, unknown>, host: LaneHost) {
    super(inlet, execution, spec);
    this.#inlet = inlet;
    this.#host = host;
  }

  /** An item that has a seat always has room. This only tells observers why an idle lane is idle. */
  override hasRoom(): boolean {
    return this.#inlet.size > 0 || this.#host.hasRoom();
  }

  override outflow(): Outflow {
    const { completed, failed } = this.scheduler.counts;
    return { ...super.outflow(), ...this.#host.backlog(completed + failed) };
  }

  /** How many seats still wait for their result. */
  get unsettled(): number {
    return this.#seats.size;
  }

  /** Gives the seat of the item that is about to enter. */
  addSeat(): Seat {
    const seat: Seat = { state: 'waiting', value: undefined, ticket: undefined };
    this.#seats.set(this.#seated++, seat);
    return seat;
  }

  protected accept(index: number, value: unknown, _item: T, ticket: Ticket | undefined): void {
    this.#settle(index, 'filled', value, ticket);
  }

  protected drop(index: number): void {
    this.#settle(index, 'skipped', undefined, undefined);
  }

  protected finish(): void {
    this.#host.laneEnded();
  }

  #settle(index: number, state: Seat['state'], value: unknown, ticket: Ticket | undefined): void {
    const seat = this.#seats.get(index)!;
    this.#seats.delete(index);
    seat.state = state;
    seat.value = value;
    seat.ticket = ticket;
    this.#host.settled(seat, this.scheduler.plan.ordered);
  }
}

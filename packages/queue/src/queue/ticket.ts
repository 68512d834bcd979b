import { AsyncResource } from 'node:async_hooks';
import type { LimitHold } from '@rivulet/core/internal';
import type { BoardSignal } from '../signals/types.js';
import type { KeyLine } from './keys.js';
import type { PriorityLane } from './lanes.js';
import type { Runner } from './runner.js';
import type { TicketList } from './ticket-list.js';

/** `'blocked'` is before there is room. `'running'` lasts from the start to the outcome, through any retries. */
export type TicketState = 'blocked' | 'waiting' | 'running' | 'completed' | 'failed' | 'cancelled';

/** What only some jobs need, kept apart so that a plain job is small. */
export class Extras<T, R> {
  /** Set for a job that was enqueued. */
  accept: (() => void) | undefined;
  signal: AbortSignal | undefined;
  unwatchSignal: (() => void) | undefined;
  maxWaitMs = Infinity;
  expiresAt = Infinity;
  /** Its place among the expiries, or -1. */
  position = -1;
  cause: BoardSignal | undefined;
  key: unknown;
  keyLine: KeyLine<T, R> | undefined;
  /** The running job that awaits this one, and how many such stand above it. */
  parent: Ticket<T, R> | undefined;
  nesting = 0;
  /** Unsettled jobs that have this one as their parent. */
  children = 0;
}

/** One submitted job. As an async resource, it carries its submitter's context. */
export class Ticket<T, R> extends AsyncResource {
  declare readonly id: number;
  declare readonly item: T;
  declare readonly lane: PriorityLane<T, R>;
  declare state: TicketState;
  declare resolve: (value: R) => void;
  declare reject: (error: unknown) => void;
  declare list: TicketList<T, R> | undefined;
  declare previous: Ticket<T, R> | undefined;
  declare next: Ticket<T, R> | undefined;
  /** Set while the scheduler has the job in hand. */
  declare runner: Runner<T, R> | undefined;
  declare extras: Extras<T, R> | undefined;

  // Plain assignments: on Node 20, class fields are slow to create.
  constructor(
    id: number,
    item: T,
    lane: PriorityLane<T, R>,
    resolve: (value: R) => void,
    reject: (error: unknown) => void,
  ) {
    super('RivuletJob');
    this.id = id;
    this.item = item;
    this.lane = lane;
    this.state = 'blocked';
    this.resolve = resolve;
    this.reject = reject;
    this.list = this.previous = this.next = this.runner = this.extras = undefined;
  }

  get isSettled(): boolean {
    return this.state !== 'running' && this.state !== 'waiting' && this.state !== 'blocked';
  }

  getExtras(): Extras<T, R> {
    this.extras ??= new Extras();
    return this.extras;
  }

  /** Core knows a ticket as the lender behind its task's signal, and asks it for a shared limit's slot. */
  loanOf(limit: Parameters<LimitHold['loanOf']>[0]): ReturnType<LimitHold['loanOf']> {
    return this.runner?.lender?.loanOf(limit);
  }
}

import { argumentError, isObject, type Rules, rule } from '@rivulet/core/internal';
import type { Dispatcher } from '../queue/dispatcher.js';
import type { Ticket } from '../queue/ticket.js';
import { STATE, type WatchableBoard } from './board.js';
import { contextOf } from './causes.js';
import { SignalCancelledError } from './errors.js';
import { aPattern } from './glob.js';
import type { BoardSignal, ReactionOptions, SignalContext } from './types.js';

export const reactionRules: Rules<ReactionOptions> = {
  board: rule('a board from createSignalBoard', (value) => isObject(value) && STATE in value),
  cancelOn: aPattern,
  deferOn: aPattern,
};

/** The signals that are up, by key. Those with no key stand under `undefined`. */
type Standing = Map<unknown, Set<BoardSignal>>;

/** Makes a queue obey `cancelOn` and `deferOn`. Call it before the queue starts. */
export function reactionsOf<T, R>(
  dispatcher: Dispatcher<T, R>,
  { board, cancelOn, deferOn }: ReactionOptions,
): Reactions<T, R> | undefined {
  if (board) return new Reactions(dispatcher, board as WatchableBoard, { cancelOn, deferOn });
  if (cancelOn === undefined && deferOn === undefined) return undefined;
  const name = cancelOn === undefined ? 'deferOn' : 'cancelOn';
  throw argumentError(TypeError, `${name} needs a board. Add board: createSignalBoard()`);
}

export class Reactions<T, R> {
  readonly #dispatcher: Dispatcher<T, R>;
  readonly #board: WatchableBoard;
  readonly #cancelling: Standing = new Map();
  readonly #deferring: Standing = new Map();
  #release: (() => void) | undefined;
  #releaseProcess: (() => void) | undefined;

  constructor(dispatcher: Dispatcher<T, R>, board: WatchableBoard, { cancelOn, deferOn }: ReactionOptions) {
    this.#dispatcher = dispatcher;
    this.#board = board;
    if (cancelOn) {
      const unwatch = board[STATE].watch(cancelOn, (signal, isUp) => {
        if (note(this.#cancelling, signal, isUp) && isUp) this.#cancel(signal);
      });
      dispatcher.scheduler.atEnd(unwatch);
    }
    if (deferOn) {
      const unwatch = board[STATE].watch(deferOn, (signal, isUp) => {
        if (note(this.#deferring, signal, isUp)) this.#defer(signal.key, isUp);
        this.holdProcess();
      });
      dispatcher.scheduler.atEnd(unwatch);
    }
  }

  /** Throws if a job of this key must not be accepted now. */
  checkSubmission(key: unknown): void {
    const [signal] = this.#cancelling.get(undefined) ?? this.#cancelling.get(key) ?? [];
    if (signal) throw new SignalCancelledError(signal);
  }

  /** An expiry may be all that deferred jobs wait for, so the process must live to see it. */
  holdProcess(): void {
    if (this.#deferring.size > 0 && this.#dispatcher.unsettled > 0) {
      this.#releaseProcess ??= this.#board[STATE].holdProcess();
    } else {
      this.#releaseProcess?.();
      this.#releaseProcess = undefined;
    }
  }

  contextFor(ticket: Ticket<T, R>): SignalContext {
    return contextOf(this.#board, ticket.extras?.cause);
  }

  #cancel(signal: BoardSignal): void {
    const dispatcher = this.#dispatcher;
    const tickets = signal.key === undefined ? dispatcher.tickets() : this.#ticketsOf(signal.key);
    if (tickets.length === 0) return;
    const error = new SignalCancelledError(signal);
    // Those that wait for room go first, or they would be given the room that the others leave.
    for (const ticket of tickets) if (ticket.state === 'blocked') dispatcher.cancel(ticket, error);
    for (const ticket of tickets) dispatcher.cancel(ticket, error);
  }

  /** Without going through the waiting jobs of other keys. */
  #ticketsOf(key: unknown): Ticket<T, R>[] {
    const { keys, lanes, scheduler } = this.#dispatcher;
    if (keys === undefined) return [];
    const tickets: Ticket<T, R>[] = [];
    const line = keys.lines.get(key);
    for (const { blocked } of lanes.all) blocked.copyTo(tickets);
    line?.waiting.copyTo(tickets);
    if (line?.turn && !line.turn.runner) tickets.push(line.turn);
    for (const { ticket } of scheduler.jobs) if (ticket) tickets.push(ticket);
    return tickets.filter((ticket) => ticket.extras!.key === key);
  }

  #defer(key: unknown, isUp: boolean): void {
    const { keys, scheduler } = this.#dispatcher;
    if (key !== undefined) {
      keys?.setDeferred(key, isUp);
      if (!isUp) scheduler.wake();
    } else if (isUp) {
      this.#release = this.#dispatcher.hold();
    } else {
      // Later, so that no task runs inside the call that retracted the signal.
      queueMicrotask(this.#release!);
    }
  }
}

/** Whether this was the first signal of its key to go up, or the last to come down. */
function note(standing: Standing, signal: BoardSignal, isUp: boolean): boolean {
  const { key } = signal;
  const signals = standing.get(key);
  if (isUp) {
    standing.set(key, (signals ?? new Set<BoardSignal>()).add(signal));
    return signals === undefined;
  }
  signals?.delete(signal);
  return signals?.size === 0 && standing.delete(key);
}

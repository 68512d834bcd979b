import {
  buildGates,
  type CircuitState,
  type Gates,
  KeyTable,
  type Lane,
  type PerKeyOptions,
} from '@rivulet/core/internal';
import type { Lanes } from './lanes.js';
import type { Ticket } from './ticket.js';
import { TicketList } from './ticket-list.js';

type BreakerChange = { from: CircuitState; to: CircuitState; key: unknown };

/** The jobs of one key. Only its oldest stands in a lane, which gives order within a key and turns between keys. */
export class KeyLine<T, R> implements Lane<T> {
  readonly gates: readonly [Gates<T>];
  readonly failure: undefined;
  readonly waiting: TicketList<T, R> = new TicketList();
  /** Jobs that have been given a turn and have not ended. */
  out = 0;
  /** The one of them that has yet to make its first attempt. */
  turn: Ticket<T, R> | undefined;
  unwatch: (() => void) | undefined;
  readonly #keys: Keys<T, R>;

  constructor(keys: Keys<T, R>, gates: Gates<T>) {
    this.#keys = keys;
    this.gates = [gates];
  }

  admitted(): void {
    this.turn = undefined;
    this.#keys.offerTurn(this);
  }

  /** `Keys.remove` does this work, since it must know which job ended. */
  finished(): void {}
}

/** Keeps a line for each key that has jobs. */
export class Keys<T, R> {
  readonly of: (item: T) => unknown;
  readonly concurrency: number;
  readonly lines: Map<unknown, KeyLine<T, R>> = new Map();
  /** Keys that get no turn for now. */
  readonly deferred: Set<unknown> = new Set();
  readonly #table: KeyTable<T>;
  readonly #lanes: Lanes<T, R>;
  readonly #onBreakerChange: (change: BreakerChange) => void;

  constructor(
    perKey: PerKeyOptions<T>,
    lanes: Lanes<T, R>,
    onBreakerChange: (change: BreakerChange) => void,
  ) {
    const { key, concurrency = 1, rateLimit, circuitBreaker } = perKey;
    this.of = (item) => key(item);
    this.concurrency = concurrency;
    this.#table = new KeyTable(() => buildGates(rateLimit, circuitBreaker));
    this.#lanes = lanes;
    this.#onBreakerChange = onBreakerChange;
  }

  add(ticket: Ticket<T, R>): void {
    const extras = ticket.extras!;
    const line = this.lines.get(extras.key) ?? this.#open(extras.key);
    extras.keyLine = line;
    line.waiting.push(ticket);
    this.offerTurn(line);
  }

  /** Call while the ticket is still in its list, if it is in one. */
  remove(ticket: Ticket<T, R>): void {
    const extras = ticket.extras!;
    const line = extras.keyLine;
    if (line === undefined) return;
    extras.keyLine = undefined;
    if (ticket.list === line.waiting) line.waiting.remove(ticket);
    else line.out--;
    if (line.turn === ticket) line.turn = undefined;
    this.offerTurn(line);
    if (line.out > 0 || line.waiting.size > 0) return;
    line.unwatch?.();
    this.lines.delete(extras.key);
    this.#table.close(extras.key);
  }

  offerTurn(line: KeyLine<T, R>): void {
    if (line.turn || line.out >= this.concurrency || line.waiting.size === 0) return;
    if (this.deferred.has(line.waiting.first!.extras!.key)) return;
    line.turn = line.waiting.shift()!;
    line.out++;
    this.#lanes.push(line.turn);
  }

  setDeferred(key: unknown, isDeferred: boolean): void {
    if (isDeferred) this.deferred.add(key);
    else this.deferred.delete(key);
    const line = this.lines.get(key);
    if (line === undefined) return;
    const { turn } = line;
    if (turn?.runner) {
      const { runner } = turn;
      if (isDeferred) runner.nudge();
      else queueMicrotask(() => runner.unpark());
    } else if (turn && isDeferred) {
      turn.list!.remove(turn);
      line.waiting.unshift(turn);
      line.turn = undefined;
      line.out--;
    } else this.offerTurn(line);
  }

  #open(key: unknown): KeyLine<T, R> {
    const gates = this.#table.open(key);
    const line = new KeyLine(this, gates);
    line.unwatch = gates.breaker?.changes.watch((from, to) => this.#onBreakerChange({ from, to, key }));
    this.lines.set(key, line);
    return line;
  }
}

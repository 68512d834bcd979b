import { Fifo } from '../fifo.js';
import { buildGates } from '../gates/build.js';
import type { Destinations } from '../gates/destinations.js';
import { Gates } from '../gates/gates.js';
import { KeyTable } from '../gates/key-table.js';
import type { Plan } from '../options/plan.js';
import type { Entry, Intake, IntakeHost, Lane } from './intake.js';

type Keying<T> = Pick<Plan<T, never>, 'perKey' | 'destinations' | 'bufferSize'>;

interface KeyLane<T> extends Lane<T> {
  readonly waiting: Fifo<Entry<T>>;
  inHand: number;
  /** Queued for a turn, or its last item has yet to start. Either way it needs no other turn. */
  hasTurn: boolean;
}

/** Reads ahead and sorts items by key. A key's items start in order, and keys take turns. */
export class KeyedIntake<T> implements Intake<T> {
  readonly #source: Intake<T>;
  readonly #host: IntakeHost;
  readonly #keyOf: (item: T) => unknown;
  readonly #concurrency: number;
  readonly #reach: number;
  readonly #table: KeyTable<T>;
  /** Set when they are not the keys themselves. */
  readonly #destinations: Destinations<T> | undefined;
  /** Only keys that have items. */
  readonly #lanes = new Map<unknown, KeyLane<T>>();
  readonly #undos = new Set<() => void>();
  readonly #turns = new Fifo<KeyLane<T>>();
  #taken = 0;
  #finished = 0;

  constructor(source: Intake<T>, { perKey, destinations, bufferSize }: Keying<T>, host: IntakeHost) {
    this.#source = source;
    this.#host = host;
    this.#reach = Math.max(1, bufferSize);
    if (perKey === undefined) {
      this.#keyOf = destinations!.of;
      this.#concurrency = Infinity;
      this.#table = destinations!.table;
      return;
    }
    const { key, concurrency = 1, rateLimit, circuitBreaker } = perKey;
    this.#keyOf = key;
    this.#concurrency = concurrency;
    this.#table = new KeyTable(() => buildGates(rateLimit, circuitBreaker));
    this.#destinations = destinations;
  }

  get read(): number {
    return this.#source.read;
  }

  get ended(): boolean {
    return this.#source.ended && this.#taken === this.read;
  }

  lookAhead(): void {
    let isFirstRead = true;
    while (this.read - this.#finished - this.#host.slots < this.#reach) {
      if (!isFirstRead && this.#host.mustPause()) return;
      isFirstRead = false;
      const entry: Entry<T> = { item: undefined as T, index: 0, lane: undefined };
      if (!this.#source.take(entry)) return;
      const lane = this.#laneOf(entry.item);
      lane.waiting.push(entry);
      this.#offerTurn(lane);
    }
  }

  take(entry: Entry<T>): boolean {
    const lane = this.#turns.shift();
    if (lane === undefined) return false;
    const next = lane.waiting.shift()!;
    lane.inHand++;
    this.#taken++;
    entry.item = next.item;
    entry.index = next.index;
    entry.lane = this.#destinations?.route(lane, next.item) ?? lane;
    return true;
  }

  keyGates(): Gates<T>[] {
    return Array.from(this.#lanes.values(), (lane) => lane.gates[0]);
  }

  waitingFor(): 'source' | 'buffer' | 'concurrency' | 'tasks' {
    const upstream = this.#source.waitingFor();
    return upstream !== 'buffer' && this.#taken < this.read ? 'concurrency' : upstream;
  }

  close(): unknown {
    for (const undo of this.#undos) undo();
    return this.#source.close();
  }

  #offerTurn(lane: KeyLane<T>): void {
    if (lane.hasTurn || lane.waiting.size === 0 || lane.inHand >= this.#concurrency) return;
    lane.hasTurn = true;
    this.#turns.push(lane);
  }

  #laneOf(item: T): KeyLane<T> {
    const keyOf = this.#keyOf;
    let key: unknown;
    try {
      key = keyOf(item);
    } catch (error) {
      return this.#createLane(new Gates(), undefined, { error });
    }
    return this.#lanes.get(key) ?? this.#openKey(key);
  }

  #openKey(key: unknown): KeyLane<T> {
    const gates = this.#table.open(key);
    const { events } = this.#host;
    const unwatch =
      events && gates.breaker?.changes.watch((from, to) => events.emit('breakerChange', { from, to, key }));
    const undo = (): void => {
      if (!this.#undos.delete(undo)) return;
      unwatch?.();
      this.#lanes.delete(key);
      this.#table.close(key);
    };
    const lane = this.#createLane(gates, undo, undefined);
    this.#undos.add(undo);
    this.#lanes.set(key, lane);
    return lane;
  }

  #createLane(gates: Gates<T>, onEmpty: (() => void) | undefined, failure: Lane<T>['failure']): KeyLane<T> {
    const lane: KeyLane<T> = {
      gates: [gates],
      failure,
      waiting: new Fifo(),
      inHand: 0,
      hasTurn: false,
      admitted: () => {
        lane.hasTurn = false;
        this.#offerTurn(lane);
      },
      finished: () => {
        this.#finished++;
        if (--lane.inHand === 0 && lane.waiting.size === 0) onEmpty?.();
        else this.#offerTurn(lane);
      },
    };
    return lane;
  }
}

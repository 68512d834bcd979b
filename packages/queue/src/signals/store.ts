import { now } from '@rivulet/core/internal';
import { Expiries } from '../expiries.js';
import type { Expiring } from '../expiry-heap.js';
import { isLiteral, matcherOf, type SignalPattern } from './glob.js';
import { Groups } from './groups.js';
import type { BoardSignal, SignalQuery } from './types.js';

export interface Entry<P> extends Expiring {
  readonly signal: BoardSignal<P>;
  readonly order: number;
  /** By the monotonic clock. */
  readonly since: number;
  /** Whether a queue reacts to it. */
  isWatched: boolean;
}

/** The signals that are up. It tells nobody of its changes. */
export class Store<P> {
  readonly #watched = new Groups<Entry<P>>();
  readonly #others = new Groups<Entry<P>>();
  readonly #expiries: Expiries<Entry<P>>;
  #raised = 0;

  constructor(onDue: () => void) {
    this.#expiries = new Expiries((entry) => entry, onDue);
  }

  get size(): number {
    return this.#watched.size + this.#others.size;
  }

  add(signal: BoardSignal<P>, ttlMs: number, isWatched: boolean): void {
    const since = now();
    const entry = { signal, order: this.#raised++, since, expiresAt: since + ttlMs, position: -1, isWatched };
    (isWatched ? this.#watched : this.#others).add(signal.name, entry);
    if (entry.expiresAt < Infinity) this.#expiries.add(entry);
  }

  remove(entry: Entry<P>): void {
    (entry.isWatched ? this.#watched : this.#others).remove(entry.signal.name, entry);
    this.#expiries.remove(entry);
  }

  markWatched(entry: Entry<P>): void {
    if (entry.isWatched) return;
    entry.isWatched = true;
    this.#others.remove(entry.signal.name, entry);
    this.#watched.add(entry.signal.name, entry);
  }

  holdProcess(): () => void {
    return this.#expiries.holdProcess();
  }

  expired(): Entry<P> | undefined {
    return this.#expiries.due();
  }

  /** Chosen so that a flood pushes out neither a rare name nor the signals that queues obey. */
  leastNeeded(): Entry<P> {
    return (this.#watched.size > this.#others.size ? this.#watched : this.#others).oldestOfLargest();
  }

  *find(pattern: SignalPattern, { key, withinMs = Infinity }: SignalQuery): Generator<Entry<P>, void> {
    const earliest = now() - withinMs;
    for (const group of this.#groups(pattern)) {
      for (const entry of group) {
        if (entry.since >= earliest && (key === undefined || entry.signal.key === key)) yield entry;
      }
    }
  }

  *#groups(pattern: SignalPattern): Generator<Iterable<Entry<P>>, void> {
    const matches = matcherOf(pattern);
    for (const { byName } of [this.#watched, this.#others]) {
      if (isLiteral(pattern)) yield byName.get(pattern) ?? [];
      else for (const [name, group] of byName) if (matches(name)) yield group;
    }
  }
}

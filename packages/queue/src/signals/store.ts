import { now } from '@rivulet/core/internal';
import { Expiries, type Expiring } from './expiries.js';
import { isLiteral, matcherOf, type SignalPattern } from './glob.js';
import type { BoardSignal, SignalQuery } from './types.js';

export interface Entry<P> extends Expiring {
  readonly signal: BoardSignal<P>;
  readonly order: number;
  /** By the monotonic clock. */
  readonly since: number;
  /** Whether a queue reacts to it. */
  isWatched: boolean;
}

type Group<P> = Set<Entry<P>>;

/** The signals that are up, by name. It tells nobody of its changes. */
export class Store<P> {
  size = 0;
  readonly #byName = new Map<string, Group<P>>();
  /** The names by how many signals each has, to find the most numerous without a search. */
  readonly #bySize = new Map<number, Set<Group<P>>>();
  readonly #expiries: Expiries<Entry<P>>;
  #largest = 0;
  #raised = 0;

  constructor(onDue: () => void) {
    this.#expiries = new Expiries(onDue);
  }

  add(signal: BoardSignal<P>, ttlMs: number, isWatched: boolean): void {
    const since = now();
    const entry = { signal, order: this.#raised++, since, expiresAt: since + ttlMs, position: -1, isWatched };
    const group = this.#byName.get(signal.name) ?? new Set();
    this.#byName.set(signal.name, group.add(entry));
    this.#resized(group, 1);
    this.#expiries.add(entry);
  }

  remove(entry: Entry<P>): void {
    const group = this.#byName.get(entry.signal.name)!;
    group.delete(entry);
    if (group.size === 0) this.#byName.delete(entry.signal.name);
    this.#resized(group, -1);
    this.#expiries.remove(entry);
  }

  holdProcess(): () => void {
    return this.#expiries.holdProcess();
  }

  expired(): Entry<P> | undefined {
    return this.#expiries.due();
  }

  /** The oldest of the most numerous name, so that a flood of one name does not push out a rare one. */
  leastNeeded(): Entry<P> {
    let first: Entry<P> | undefined;
    for (const [oldest] of this.#bySize.get(this.#largest)!) {
      // Among names that are all different, one that a queue reacts to goes last.
      if (this.#largest > 1 || !oldest!.isWatched) return oldest!;
      first ??= oldest;
    }
    return first!;
  }

  *find(pattern: SignalPattern, { key, withinMs = Infinity }: SignalQuery): Generator<Entry<P>, void> {
    const earliest = now() - withinMs;
    for (const group of this.#groups(pattern)) {
      for (const entry of group) {
        if (entry.since >= earliest && (key === undefined || entry.signal.key === key)) yield entry;
      }
    }
  }

  *#groups(pattern: SignalPattern): Generator<Group<P>, void> {
    if (isLiteral(pattern)) {
      const group = this.#byName.get(pattern);
      if (group) yield group;
      return;
    }
    const matches = matcherOf(pattern);
    for (const [name, group] of this.#byName) if (matches(name)) yield group;
  }

  #resized(group: Group<P>, by: 1 | -1): void {
    const { size } = group;
    const former = this.#bySize.get(size - by);
    former?.delete(group);
    if (former?.size === 0) this.#bySize.delete(size - by);
    if (size > 0) this.#bySize.set(size, (this.#bySize.get(size) ?? new Set()).add(group));
    if (size > this.#largest || !this.#bySize.has(this.#largest)) this.#largest = size;
    this.size += by;
  }
}

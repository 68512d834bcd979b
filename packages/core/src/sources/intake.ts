import type { Gates } from '../gates/gates.js';
import type { RunEvents } from '../observe/run-events.js';
import { NONE, type Reader, type ReaderHost } from './reader.js';

/** A group of items with gates of its own, which hears how each of them gets on. */
export interface Lane<T> {
  /** An error's `retryAfterMs` pauses the first. */
  readonly gates: readonly [Gates<T>, ...Gates<T>[]];
  /** Set when the item could not be given a lane, and must fail with this error. */
  readonly failure: { error: unknown } | undefined;
  /** The item last taken has made its first attempt. */
  admitted(): void;
  finished(): void;
}

/** Filled in by `take`, so that no object is made for each item. */
export interface Entry<T> {
  item: T;
  index: number;
  lane: Lane<T> | undefined;
}

/** Decides which item runs next. Work that is pulled and work that is pushed both come through here. */
export interface Intake<T> {
  /** Called when a slot is free. False when no item can start now. */
  take(entry: Entry<T>): boolean;
  /** Called whether or not a slot is free, for intakes that choose among several items. */
  lookAhead?(): void;
  keyGates?(): Gates<T>[];
  /** Why `take` last gave nothing. */
  waitingFor(): 'source' | 'buffer' | 'concurrency' | 'tasks';
  /** How many items have come in. */
  readonly read: number;
  readonly ended: boolean;
  close(): unknown;
}

export interface IntakeHost extends ReaderHost {
  /** Whether the output can take another item, given that `read` have come in. */
  hasRoom(read: number): boolean;
  /** How many slots are held. */
  readonly slots: number;
  readonly events: RunEvents | undefined;
}

/** Items in the order of their source. */
export class SourceIntake<T> implements Intake<T> {
  read = 0;
  readonly #reader: Reader<T>;
  readonly #host: IntakeHost;

  constructor(reader: Reader<T>, host: IntakeHost) {
    this.#reader = reader;
    this.#host = host;
  }

  get ended(): boolean {
    return this.#reader.ended;
  }

  take(entry: Entry<T>): boolean {
    if (!this.#host.hasRoom(this.read)) return false;
    const item = this.#reader.read();
    // The type test is cheaper than comparing a value of unknown type.
    if (typeof item === 'symbol' && item === NONE) return false;
    entry.item = item as T;
    entry.index = this.read++;
    return true;
  }

  waitingFor(): 'source' | 'buffer' | 'tasks' {
    if (this.ended) return 'tasks';
    return this.#host.hasRoom(this.read) ? 'source' : 'buffer';
  }

  close(): unknown {
    return this.#reader.close();
  }
}

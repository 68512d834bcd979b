import { Fifo } from '../fifo.js';
import { now } from '../time/clock.js';
import type { Gates } from './gates.js';

interface Row<T> {
  readonly key: unknown;
  readonly gates: Gates<T>;
  users: number;
  isListedIdle: boolean;
}

/** This many idle keys are kept anyway, so that a breaker can count failures that come one by one. */
const IDLE_KEYS_KEPT = 1024;
/** More than one, so that forgetting outruns the arrival of new keys. */
const CHECKS_PER_CLOSE = 3;

/** The gates of each key. An idle key is forgotten once its gates are at rest; no timer is involved. */
export class KeyTable<T> {
  readonly #create: (key: unknown) => Gates<T>;
  readonly #rows = new Map<unknown, Row<T>>();
  readonly #idle = new Fifo<Row<T>>();

  constructor(create: (key: unknown) => Gates<T>) {
    this.#create = create;
  }

  open(key: unknown): Gates<T> {
    let row = this.#rows.get(key);
    if (row === undefined) {
      row = { key, gates: this.#create(key), users: 0, isListedIdle: false };
      this.#rows.set(key, row);
    }
    row.users++;
    return row.gates;
  }

  close(key: unknown): void {
    const row = this.#rows.get(key)!;
    if (--row.users > 0 || row.isListedIdle) return;
    row.isListedIdle = true;
    this.#idle.push(row);
    for (let checks = 0; checks < CHECKS_PER_CLOSE && this.#idle.size > IDLE_KEYS_KEPT; checks++) {
      const oldest = this.#idle.shift()!;
      if (oldest.users > 0) oldest.isListedIdle = false;
      else if (oldest.gates.isAtRest(now())) this.#rows.delete(oldest.key);
      else this.#idle.push(oldest);
    }
  }
}

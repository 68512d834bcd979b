import { Timer } from '@rivulet/core/internal';
import { encode } from '../codec/encode.js';
import type { ItemFailure, ResultBatch } from '../protocol.js';

/** The longest that a result waits for others to travel with. */
const LINGER_MS = 10;

type Results = Omit<ResultBatch, 'taskMs'>;

/** Gathers one chunk's results and sends them in batches, one at a time. */
export class Outbox {
  readonly #send: (batch: string) => Promise<void>;
  readonly #taskMs: () => number;
  #results: Results | undefined;
  #timer: Timer | undefined;
  #sent: Promise<void> = Promise.resolve();

  constructor(send: (batch: string) => Promise<void>, taskMs: () => number) {
    this.#send = send;
    this.#taskMs = taskMs;
  }

  succeed(index: number, value: unknown): void {
    const results = this.#open();
    results.indexes.push(index);
    results.values.push(value);
  }

  fail(failure: ItemFailure): void {
    this.#open().failures.push(failure);
  }

  /** Resolves when Redis has every result so far. Once a batch is lost, it rejects for good. */
  flush(): Promise<void> {
    this.#timer?.cancel();
    this.#sent = this.#sent.then(() => {
      const results = this.#results;
      this.#results = undefined;
      this.#timer?.cancel();
      return results && this.#send(encodeBatch({ ...results, taskMs: this.#taskMs() }));
    });
    return this.#sent;
  }

  #open(): Results {
    if (this.#results === undefined) {
      this.#results = { indexes: [], values: [], failures: [] };
      // The chunk's last flush hears of any failure.
      this.#timer = new Timer(LINGER_MS, () => this.flush().catch(() => {}));
    }
    return this.#results;
  }
}

/** A value or an error that cannot travel fails its own item, and no other. */
function encodeBatch(batch: ResultBatch): string {
  try {
    return encode(batch);
  } catch {
    const sound: ResultBatch = { indexes: [], values: [], failures: [], taskMs: batch.taskMs };
    for (const failure of batch.failures) {
      const refusal = refusalOf(failure.error, 'error');
      sound.failures.push(refusal ? { index: failure.index, ...refusal } : failure);
    }
    for (const [position, index] of batch.indexes.entries()) {
      const refusal = refusalOf(batch.values[position], 'result');
      if (refusal) sound.failures.push({ index, ...refusal });
      else {
        sound.indexes.push(index);
        sound.values.push(batch.values[position]);
      }
    }
    return encode(sound);
  }
}

function refusalOf(value: unknown, what: string): { error: unknown } | undefined {
  try {
    encode(value, what);
    return undefined;
  } catch (error) {
    return { error };
  }
}

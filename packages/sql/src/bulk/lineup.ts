import type { Run } from '@rivulet/core/internal';
import type { Row } from './groups.js';
import { BatchKeys } from './keys.js';
import type { SharedTable } from './shared-table.js';
import type { Layout } from './table.js';
import { unlessAborted } from './unless-aborted.js';

export interface Batch {
  readonly rows: readonly Row[];
  /** The position in the source of its first row. */
  readonly start: number;
  keys?: BatchKeys;
}

/** Takes a load's batches in source order: numbers their rows, and holds one back while its keys are in use. */
export class Lineup {
  readonly #layout: Layout;
  readonly #signal: AbortSignal | undefined;
  readonly #shared: SharedTable | undefined;
  readonly #batches = new WeakMap<readonly Row[], Batch>();
  /** Batches that a user's gate let through before an earlier one, by index. */
  readonly #early = new Map<number, () => void>();
  readonly #releases = new Map<number, () => void>();
  #nextIndex = 0;
  #nextStart = 0;

  /** Without `shared`, no keys are claimed. */
  constructor(layout: Layout, signal: AbortSignal | undefined, shared: SharedTable | undefined) {
    this.#layout = layout;
    this.#signal = signal;
    this.#shared = shared;
  }

  /** The first call for each batch must come in source order. */
  place(rows: readonly Row[]): Batch {
    let batch = this.#batches.get(rows);
    if (batch) return batch;
    batch = { rows, start: this.#nextStart };
    this.#batches.set(rows, batch);
    this.#nextStart += rows.length;
    this.#nextIndex++;
    return batch;
  }

  /** For `onStart`, where a wait spends none of `timeoutMs` and holds no breaker's probe. */
  awaitTurn(rows: readonly Row[], index: number): Promise<void> | undefined {
    if (index < this.#nextIndex) return undefined;
    if (index > this.#nextIndex) {
      return unlessAborted(
        new Promise((resolve) => this.#early.set(index, () => resolve(this.#enter(rows, index)))),
        this.#signal,
      );
    }
    const turn = this.#enter(rows, index);
    for (let next = index + 1; this.#early.has(next); next++) {
      this.#early.get(next)!();
      this.#early.delete(next);
    }
    return turn && unlessAborted(turn, this.#signal);
  }

  /** Frees a batch's keys once it has an outcome, and not between its attempts. */
  observe(run: Run): void {
    const release = ({ index }: { index: number }): void => {
      this.#releases.get(index)?.();
      this.#releases.delete(index);
    };
    for (const event of ['complete', 'error', 'cancel'] as const) run.on(event, release);
  }

  #enter(rows: readonly Row[], index: number): Promise<unknown> | undefined {
    const batch = this.place(rows);
    if (!this.#shared) return undefined;
    try {
      batch.keys = new BatchKeys(rows, this.#layout);
    } catch {
      // A row's getter threw. It will again in the attempt, and fail the batch.
      return undefined;
    }
    const { earlier, release } = this.#shared.claim(batch.keys);
    this.#releases.set(index, release);
    return earlier.length > 0 ? Promise.all(earlier) : undefined;
  }
}

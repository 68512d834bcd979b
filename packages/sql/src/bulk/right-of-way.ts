import { onAbort } from '@rivulet/core/internal';
import type { Database } from '../adapter.js';
import type { Batch } from './lineup.js';
import { unlessAborted } from './unless-aborted.js';

interface Attempt {
  readonly isAlone: boolean;
  readonly ended: Promise<void>;
}

/**
 * Has a batch that lost a conflict try again with none of its load beside it. Batches with different keys
 * still deadlock, as over InnoDB's gap locks, and a loser that rejoined them could lose until its retries ran out.
 */
export class RightOfWay {
  readonly #db: Database;
  readonly #attempts = new Set<Attempt>();
  readonly #losers = new WeakSet<Batch>();

  constructor(db: Database) {
    this.#db = db;
  }

  /**
   * `write` must first await its turn, if given one. An attempt waits only for earlier ones, and with no
   * connection, so the waits can form no cycle.
   */
  async attempt(
    batch: Batch,
    signal: AbortSignal,
    write: (turn: Promise<void> | undefined) => Promise<void>,
  ): Promise<void> {
    const isAlone = this.#losers.has(batch);
    const earlier = [...this.#attempts].filter((other) => isAlone || other.isAlone).map(({ ended }) => ended);
    let end = (): void => {};
    const ended = new Promise<void>((resolve) => {
      end = (): void => {
        this.#attempts.delete(attempt);
        resolve();
      };
    });
    const attempt: Attempt = { isAlone, ended };
    this.#attempts.add(attempt);
    // An attempt that has timed out may never settle, and those behind it wait with no timeout.
    const forget = onAbort(signal, end);
    try {
      await write(earlier.length > 0 ? unlessAborted(Promise.all(earlier), signal) : undefined);
    } catch (error) {
      if (this.#db.classify(error).kind === 'conflict') this.#losers.add(batch);
      throw error;
    } finally {
      forget();
      end();
    }
  }
}

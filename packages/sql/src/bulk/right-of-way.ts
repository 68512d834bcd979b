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

  /** An attempt waits only for earlier ones, and with no connection, so the waits can form no cycle. */
  async attempt(batch: Batch, signal: AbortSignal, write: () => Promise<void>): Promise<void> {
    const isAlone = this.#losers.has(batch);
    const earlier = [...this.#attempts].filter((other) => isAlone || other.isAlone);
    let end = (): void => {};
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    const attempt = { isAlone, ended };
    this.#attempts.add(attempt);
    try {
      if (earlier.length > 0) {
        await unlessAborted(Promise.all(earlier.map((other) => other.ended)), signal);
        signal.throwIfAborted();
      }
      await write();
    } catch (error) {
      if (this.#db.classify(error).kind === 'conflict') this.#losers.add(batch);
      throw error;
    } finally {
      this.#attempts.delete(attempt);
      end();
    }
  }
}

import { fieldOf, markCallersFault, onAbort, Timer } from '@rivulet/core/internal';
import type { Connection, Database, IsolationLevel } from '../adapter.js';
import { UnknownCommitError } from '../errors.js';
import { neverRetry } from './defaults.js';

/** How long a stopping run waits for the answer to a COMMIT, which would otherwise be unknown. */
const COMMIT_GRACE_MS = 1000;

/** A connection that is released or destroyed exactly once. */
export class Lease {
  readonly connection: Connection;
  readonly #db: Database;
  #ended = false;
  #inTransaction = false;
  #committing = false;
  #grace: Timer | undefined;

  private constructor(db: Database, connection: Connection) {
    this.#db = db;
    this.connection = connection;
  }

  static take(db: Database, signal: AbortSignal): Promise<Lease> {
    return new Promise<Lease>((resolve, reject) => {
      signal.throwIfAborted();
      const connecting = db.connect();
      const undo = onAbort(signal, () => reject(signal.reason));
      connecting
        .then((connection) => (signal.aborted ? connection.release() : resolve(new Lease(db, connection))))
        .catch(reject)
        .finally(undo);
    });
  }

  /** Runs `work`, and destroys the connection if the signal aborts meanwhile. */
  async watch<R>(signal: AbortSignal | undefined, work: () => Promise<R>): Promise<R> {
    signal?.throwIfAborted();
    const undo = signal && onAbort(signal, () => this.#interrupt(signal.reason));
    try {
      return await work();
    } finally {
      undo?.();
    }
  }

  async begin(isolation: IsolationLevel | undefined): Promise<void> {
    this.#inTransaction = true;
    await this.connection.begin(isolation);
  }

  /** Has `abandon` roll back, for a script or procedure that may have failed in a transaction of its own. */
  suspectTransaction(): void {
    this.#inTransaction = true;
  }

  /** `onOutcome` hears `'unknown'` as the COMMIT is sent, and again if it is answered. */
  async commit(onOutcome?: (outcome: 'unknown' | 'committed' | 'refused') => void): Promise<void> {
    if (this.#ended) throw new Error('The connection was closed before COMMIT');
    this.#committing = true;
    onOutcome?.('unknown');
    try {
      await this.connection.commit();
    } catch (error) {
      const { kind } = this.#db.classify(error);
      if (this.#ended || (kind !== 'conflict' && kind !== 'bad-row')) {
        this.#destroy();
        throw neverRetry(new UnknownCommitError(error));
      }
      this.#committing = false;
      onOutcome?.('refused');
      throw error;
    } finally {
      this.#grace?.cancel();
    }
    this.#inTransaction = false;
    onOutcome?.('committed');
  }

  /** Leaves the connection ready for another transaction. */
  async rollback(): Promise<void> {
    if (this.#ended) throw new Error('The connection was closed before ROLLBACK');
    if (this.#inTransaction) await this.connection.rollback();
    this.#inTransaction = false;
  }

  release(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.connection.release();
  }

  /** Ends the lease after a failure. Only a connection known to be clean goes back to the pool. */
  async abandon(error: unknown): Promise<void> {
    if (this.#ended) return;
    try {
      const { kind } = this.#db.classify(error);
      if (kind === 'bad-row') markCallersFault(error);
      if (kind === 'connection' || error instanceof UnknownCommitError) return this.#destroy();
      await this.rollback();
      this.release();
    } catch {
      this.#destroy();
    }
  }

  #interrupt(reason: unknown): void {
    if (this.#committing) neverRetry(reason);
    if (!this.#committing || fieldOf(reason, 'code') === 'RIVULET_TIMEOUT') this.#destroy();
    else if (this.#inTransaction) this.#grace = new Timer(COMMIT_GRACE_MS, () => this.#destroy());
  }

  #destroy(): void {
    if (this.#ended) return;
    this.#ended = true;
    this.connection.destroy();
  }
}

export async function withLease<R>(
  db: Database,
  signal: AbortSignal,
  work: (lease: Lease) => Promise<R>,
): Promise<R> {
  const lease = await Lease.take(db, signal);
  try {
    return await lease.watch(signal, async () => {
      try {
        return await work(lease);
      } catch (error) {
        await lease.abandon(error);
        throw error;
      }
    });
  } finally {
    lease.release();
  }
}

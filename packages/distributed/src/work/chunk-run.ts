import { forEachParallel } from '@rivulet/core';
import { fieldOf, StoppedError } from '@rivulet/core/internal';
import type { Job } from 'bullmq';
import { decode } from '../codec/decode.js';
import type { Chunk } from '../protocol.js';
import { resumeTrace } from '../trace-context.js';
import type { Board } from './board.js';
import { Outbox } from './outbox.js';

export type Settle = (index: number, ok: boolean, outcome: unknown) => void;

/** What a chunk needs of its worker. */
export interface Workshop {
  readonly board: Board;
  /** Aborts when the worker starts to close. */
  readonly closing: AbortSignal;
  taskMs(): number;
  submit(items: unknown[], indexes: number[], signal: AbortSignal, settle: Settle): void;
  report(error: unknown): void;
}

const RESEND = { retries: Infinity, baseDelayMs: 100, maxDelayMs: 2000, isTransient: () => true };

/** One chunk in a worker's hands. */
export class ChunkRun {
  /** Replaced if the job stalls and this same worker takes it again. */
  job: Job;
  readonly chunk: Chunk;
  readonly outbox: Outbox;
  /** Whether its run is over, so that no other worker need do it. */
  isUnwanted = false;
  readonly #shop: Workshop;
  readonly #controller = new AbortController();

  constructor(job: Job, shop: Workshop) {
    this.job = job;
    this.chunk = job.data as Chunk;
    this.#shop = shop;
    this.outbox = new Outbox(
      (batch) => this.#send(batch),
      () => shop.taskMs(),
    );
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  abort(reason: unknown): void {
    this.#controller.abort(reason);
  }

  drop(): void {
    this.isUnwanted = true;
    this.abort(new StoppedError('The caller no longer wants this item'));
  }

  /** Items that cannot be read would be unreadable to every worker, so they fail, and none is given. */
  readItems(): unknown[] {
    try {
      return decode(this.chunk.items) as unknown[];
    } catch (error) {
      for (const index of this.chunk.indexes) this.outbox.fail({ index, error });
      return [];
    }
  }

  /** Resolves when each item has ended, and its outcome is in the outbox. */
  perform(items: unknown[], indexes: number[]): Promise<void> {
    const { signal, outbox } = this;
    let left = items.length;
    return new Promise((resolve) => {
      if (left === 0) return resolve();
      const settle: Settle = (index, ok, outcome) => {
        if (ok && !this.isUnwanted) outbox.succeed(index, outcome);
        // An aborted task's error says nothing about its item.
        else if (!signal.aborted) outbox.fail({ index, error: outcome });
        if (--left === 0) resolve();
      };
      resumeTrace(this.chunk.trace, () => this.#shop.submit(items, indexes, signal, settle));
    });
  }

  async #send(batch: string): Promise<void> {
    const { board, closing } = this.#shop;
    const append = async (signal: AbortSignal | undefined): Promise<void> => {
      if (this.isUnwanted) return;
      // An aborted worker sends what it has, but does not wait out an outage.
      const options = this.signal.aborted ? { failFast: true } : { signal };
      if (!(await board.append(this.chunk.run, batch, options))) this.drop();
    };
    try {
      await append(this.signal);
    } catch (error) {
      if (this.signal.aborted || closing.aborted || fieldOf(error, 'code') === 'RIVULET_CLUSTER_CLOSED')
        throw error;
      this.#shop.report(error);
      // Results are worth keeping through an outage of any length: the alternative is to do the work again.
      const options = { name: 'resend results', retry: RESEND, signal: closing };
      await forEachParallel([batch], (_, { signal }) => append(signal), options);
    }
  }
}

import { warn } from '@rivulet/core/internal';
import { localFault } from '../local-fault.js';
import { DownloadError, isOfDisk } from './download-error.js';
import type { FileTarget } from './file-target.js';

/**
 * The attempts at one file, and its tidying up, strictly in turn: an attempt that core has abandoned
 * may still be in the middle of a write.
 */
export class FileJob {
  readonly #target: FileTarget;
  #last: Promise<unknown> = Promise.resolve();
  #unsettled = 0;
  #isCommitted = false;

  constructor(target: FileTarget) {
    this.#target = target;
  }

  /** Gives the size of the file. */
  attempt(fill: (target: FileTarget) => Promise<void>, signal: AbortSignal): Promise<number> {
    this.#unsettled++;
    const result = this.#last
      .then(() => this.#run(fill, signal))
      .catch(blameDisk)
      .finally(() => this.#unsettled--);
    this.#last = result.catch(() => {});
    return result;
  }

  /** Never rejects, and does not wait for a disk that has hung. */
  async end(): Promise<void> {
    this.#last = this.#last
      .then(() => this.#target.tidy())
      .catch((cause: unknown) => warn('A partial download could not be removed', { cause }));
    if (this.#unsettled === 0) await this.#last;
  }

  async #run(fill: (target: FileTarget) => Promise<void>, signal: AbortSignal): Promise<number> {
    const target = this.#target;
    // An attempt can time out in the very step that completes it.
    if (this.#isCommitted) return target.position;
    signal.throwIfAborted();
    try {
      await target.open();
      await fill(target);
      await target.commit(signal);
      this.#isCommitted = true;
      return target.position;
    } finally {
      await target.close();
    }
  }
}

function blameDisk(error: unknown): never {
  const isLocal =
    error instanceof DownloadError ? ['EEXIST', 'EISDIR'].includes(error.code) : isOfDisk(error);
  throw isLocal ? localFault(error) : error;
}

import { createHash, type Hash } from 'node:crypto';
import { finished, type Writable } from 'node:stream';
import { markRetried, onAbort } from '@rivulet/core/internal';
import { localFault } from '../local-fault.js';
import { DownloadError } from './download-error.js';
import type { Edition } from './edition.js';
import { OVERLAP_BYTES, type Target } from './target.js';

/**
 * A writable, which cannot take bytes back. When a body has to start again, what the writable already has
 * is skipped, provided that it hashes the same.
 */
export class StreamTarget implements Target {
  /** The URL without its secrets. */
  label = '';
  position = 0;
  edition: Edition | undefined;
  readonly #writable: Writable;

  readonly #resume: boolean;
  readonly #failure = new AbortController();
  readonly #finished: Promise<void>;
  readonly #deliveredHash: Hash = createHash('sha256');
  #replayHash: Hash = createHash('sha256');
  #delivered = 0;
  #tail: Buffer = Buffer.alloc(0);
  #isEnding = false;
  #unwatch!: () => void;

  constructor(writable: Writable, resume: boolean) {
    this.#writable = writable;
    this.#resume = resume;
    this.#finished = new Promise((resolve) => {
      const unwatch = finished(writable, { readable: false }, (error) => {
        if (error || !this.#isEnding)
          return this.#fail(error ?? new Error('The writable was ended during the download'));
        unwatch();
        resolve();
      });
      this.#unwatch = unwatch;
    });
  }

  /** Aborts with the writable's error. */
  get broken(): AbortSignal {
    return this.#failure.signal;
  }

  async tail(): Promise<Buffer> {
    return this.#tail;
  }

  async restart(edition: Edition | undefined): Promise<void> {
    if (this.#delivered > 0 && !this.#resume) throw this.#cannotResume('resume is false');
    this.position = 0;
    this.edition = edition;
    this.#tail = Buffer.alloc(0);
    this.#replayHash = createHash('sha256');
  }

  async write(chunks: Buffer[], signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const bytes = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
    const fresh = this.#skipDelivered(bytes);
    this.position += bytes.length;
    this.#tail = Buffer.concat([this.#tail, bytes.subarray(-OVERLAP_BYTES)]).subarray(-OVERLAP_BYTES);
    if (fresh.length === 0) return;
    this.#delivered += fresh.length;
    this.#deliveredHash.update(fresh);
    await this.#until(signal, (done) => {
      this.#writable.write(fresh, (error) => (error ? this.#fail(error) : done()));
    });
  }

  async distrust(): Promise<void> {
    this.edition = undefined;
  }

  async sha256(): Promise<string> {
    this.#checkCaughtUp();
    return this.#deliveredHash.copy().digest('hex');
  }

  async commit(signal: AbortSignal): Promise<void> {
    this.#checkCaughtUp();
    if (this.#isStandard()) return this.#unwatch();
    if (!this.#isEnding) this.#writable.end();
    this.#isEnding = true;
    await this.#until(signal, (done) => void this.#finished.then(done));
  }

  /** So that its reader cannot take a part for the whole. */
  destroy(error: unknown): void {
    if (this.#isStandard()) this.#unwatch();
    else
      this.#writable.destroy(
        error instanceof Error ? error : new Error('The download failed', { cause: error }),
      );
  }

  #skipDelivered(bytes: Buffer): Buffer {
    const behind = this.#delivered - this.position;
    if (behind === 0) return bytes;
    this.#replayHash.update(bytes.subarray(0, behind));
    if (
      bytes.length >= behind &&
      !this.#replayHash.copy().digest().equals(this.#deliveredHash.copy().digest())
    ) {
      this.edition = undefined;
      throw this.#cannotResume('the file has changed');
    }
    return bytes.subarray(behind);
  }

  #checkCaughtUp(): void {
    if (this.position < this.#delivered) throw this.#cannotResume('the file has become shorter');
  }

  #cannotResume(why: string): DownloadError {
    const state = `${this.#delivered} bytes are already in the stream, which cannot start again`;
    return new DownloadError(
      'RIVULET_DOWNLOAD_CANNOT_RESUME',
      `Cannot resume ${this.label}: ${why}, and ${state}`,
    );
  }

  #fail(error: Error): void {
    // A broken socket as the target must not pass for a network error worth retrying.
    markRetried(localFault(error));
    this.#failure.abort(error);
  }

  #until(signal: AbortSignal, start: (done: () => void) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const unwatch = onAbort(signal, () => reject(signal.reason));
      start(() => {
        unwatch();
        resolve();
      });
    });
  }

  // As `stream.pipeline` does, these are left open.
  #isStandard(): boolean {
    return this.#writable === process.stdout || this.#writable === process.stderr;
  }
}

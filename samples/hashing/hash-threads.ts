import { type ThreadPool, threadPool } from '@rivulet/threads';
import type { Digest } from './hash-file.js';
import type { HashRequest } from './hash-worker.js';
import type { RawPath } from './raw-path.js';
import type { FileEntry } from './walk.js';

/** Threads that each hash one batch at a time, and count the bytes that they read. */
export class HashThreads {
  readonly size: number;
  readonly #root: RawPath;
  readonly #bytesRead = new BigInt64Array(new SharedArrayBuffer(8));
  readonly #pool: ThreadPool<HashRequest, Digest[]>;

  constructor(root: RawPath, size: number) {
    this.size = size;
    this.#root = root;
    this.#pool = threadPool(new URL('./hash-worker.js', import.meta.url), { threads: size });
  }

  get bytesRead(): number {
    return Number(Atomics.load(this.#bytesRead, 0));
  }

  /** The signal interrupts a thread in the middle of a file. */
  hash(files: FileEntry[], signal: AbortSignal): Promise<Digest[]> {
    const paths = files.map((file) => file.path);
    const sizes = files.map((file) => file.size);
    return this.#pool.task({ root: this.#root, paths, sizes, bytesRead: this.#bytesRead }, { signal });
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}

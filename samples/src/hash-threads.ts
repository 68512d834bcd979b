import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Digest } from './hash-file.js';
import type { HashRequest, HashWorkerData } from './hash-worker.js';
import type { RawPath } from './raw-path.js';
import type { FileEntry } from './walk.js';

/** Threads that each hash one batch at a time. There is no queue: core's `concurrency` is the limit. */
export class HashThreads {
  readonly #bytesRead = new BigInt64Array(new SharedArrayBuffer(8));
  readonly #workers: Worker[];
  readonly #idle: Worker[];

  constructor(root: RawPath, size: number) {
    const workerData: HashWorkerData = { root, bytesRead: this.#bytesRead };
    const script = new URL('./hash-worker.js', import.meta.url);
    this.#workers = Array.from({ length: size }, () => new Worker(script, { workerData }));
    this.#idle = [...this.#workers];
  }

  get size(): number {
    return this.#workers.length;
  }

  get bytesRead(): number {
    return Number(Atomics.load(this.#bytesRead, 0));
  }

  async hash(files: FileEntry[], signal: AbortSignal): Promise<Digest[]> {
    const worker = this.#idle.pop()!;
    const request: HashRequest = { paths: files.map((f) => f.path), sizes: files.map((f) => f.size) };
    worker.postMessage(request);
    const [digests] = await once(worker, 'message', { signal });
    this.#idle.push(worker);
    return digests;
  }

  /** Also interrupts a thread in the middle of a file. */
  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }
}

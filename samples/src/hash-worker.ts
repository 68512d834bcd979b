import { parentPort, workerData } from 'node:worker_threads';
import { hashFile } from './hash-file.js';
import type { RawPath } from './raw-path.js';

export interface HashWorkerData {
  root: RawPath;
  /** Shared by all threads, so that progress moves within a huge file too. */
  bytesRead: BigInt64Array;
}

export interface HashRequest {
  paths: RawPath[];
  sizes: number[];
}

const { root, bytesRead }: HashWorkerData = workerData;
const port = parentPort!;

function countBytes(bytes: number): void {
  Atomics.add(bytesRead, 0, BigInt(bytes));
}

port.on('message', ({ paths, sizes }: HashRequest) => {
  port.postMessage(paths.map((path, i) => hashFile(root + path, sizes[i]!, countBytes)));
});

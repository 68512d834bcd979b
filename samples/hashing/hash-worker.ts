import { type Digest, hashFile } from './hash-file.js';
import type { RawPath } from './raw-path.js';

export interface HashRequest {
  root: RawPath;
  paths: RawPath[];
  sizes: number[];
  /** Shared by all threads, so that progress moves within a huge file too. */
  bytesRead: BigInt64Array;
}

export default function hashFiles({ root, paths, sizes, bytesRead }: HashRequest): Digest[] {
  const countBytes = (bytes: number): void => {
    Atomics.add(bytesRead, 0, BigInt(bytes));
  };
  return paths.map((path, i) => hashFile(root + path, sizes[i]!, countBytes));
}

import { createHash, hash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { pathBytes, type RawPath } from './raw-path.js';
import { reasonFor } from './unreadable.js';

/** A SHA-256 in hex, or why there is none. */
export type Digest = string | { reason: string };

// A file may have become a FIFO or a link since it was listed: neither wait for it nor follow it.
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;
const chunk = Buffer.allocUnsafeSlow(256 * 1024);

/** Hashes a file of any size in constant memory. `listedSize` only saves system calls; it may be stale. */
export function hashFile(path: RawPath, listedSize: number, onRead: (bytes: number) => void): Digest {
  try {
    const fd = openSync(pathBytes(path), OPEN_FLAGS);
    try {
      return hashOpenFile(fd, listedSize, onRead);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    return { reason: reasonFor(error) };
  }
}

function hashOpenFile(fd: number, listedSize: number, onRead: (bytes: number) => void): Digest {
  let length = readSync(fd, chunk, 0, chunk.length, null);
  // Most files end here: a short read of just the listed size is the whole file.
  if (length === listedSize && length > 0 && length < chunk.length) {
    onRead(length);
    return hash('sha256', chunk.subarray(0, length));
  }
  if (!fstatSync(fd).isFile()) return { reason: 'no longer a regular file' };
  const sha256 = createHash('sha256');
  while (length > 0) {
    sha256.update(chunk.subarray(0, length));
    onRead(length);
    length = readSync(fd, chunk, 0, chunk.length, null);
  }
  return sha256.digest('hex');
}

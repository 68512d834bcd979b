import type { Edition } from './edition.js';

/** How much is fetched twice on resuming, to catch a server whose headers say one thing and whose bytes another. */
export const OVERLAP_BYTES = 4096;

/** Where a download goes. It outlives an attempt, and is used by one at a time. */
export interface Target {
  /** The offset of the next byte to write. */
  readonly position: number;
  /** What the bytes so far belong to, if the rest can be asked for. */
  readonly edition: Edition | undefined;
  /** The last bytes before `position`, up to `OVERLAP_BYTES`. */
  tail(): Promise<Buffer>;
  /** A body is about to be written from its first byte. */
  restart(edition: Edition | undefined): Promise<void>;
  write(chunks: Buffer[], signal: AbortSignal): Promise<void>;
  /** Makes sure that the bytes so far are never resumed from. */
  distrust(): Promise<void>;
  /** Of everything written, once the body has ended. */
  sha256(signal: AbortSignal): Promise<string>;
}

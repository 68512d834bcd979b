import { fieldOf } from '@rivulet/core/internal';

export type DownloadFailure = 'exists' | 'checksum' | 'length' | 'cannot-resume';

/**
 * A download that cannot be delivered as asked. `reason` says why; only `'length'` is retried by default.
 *
 * @example
 * ```ts
 * const isAlreadyThere = (error: unknown) => error instanceof DownloadError && error.reason === 'exists';
 * ```
 */
export class DownloadError extends Error {
  override readonly name = 'DownloadError';
  readonly code = 'RIVULET_DOWNLOAD';
  readonly reason: DownloadFailure;

  constructor(reason: DownloadFailure, message: string) {
    super(message);
    this.reason = reason;
  }
}

export function isOfDisk(error: unknown): boolean {
  return Boolean(fieldOf(error, 'syscall')) && !fieldOf(error, 'address');
}

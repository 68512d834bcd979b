import { fieldOf } from '@rivulet/core/internal';

export type DownloadErrorCode =
  | 'EEXIST'
  | 'EISDIR'
  | 'RIVULET_DOWNLOAD_CHECKSUM'
  | 'RIVULET_DOWNLOAD_LENGTH'
  | 'RIVULET_DOWNLOAD_CANNOT_RESUME';

/**
 * A download that cannot be delivered as asked. `code` says why; only a wrong length is retried by default.
 *
 * @example
 * ```ts
 * const isAlreadyThere = (error: unknown) => error instanceof DownloadError && error.code === 'EEXIST';
 * ```
 */
export class DownloadError extends Error {
  override readonly name: string = 'DownloadError';
  readonly code: DownloadErrorCode;

  constructor(code: DownloadErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function isOfDisk(error: unknown): boolean {
  return Boolean(fieldOf(error, 'syscall')) && !fieldOf(error, 'address');
}

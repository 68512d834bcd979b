import type { RunOptions } from '@rivulet/core';
import type { TransportOptions } from '../options.js';
import type { RequestHeaders } from '../transport/headers.js';

export interface Download {
  url: string | URL;
  /** Where the file goes. Missing folders are made. */
  path: string;
  /** The file's SHA-256, in hex. */
  sha256?: string | undefined;
  headers?: RequestHeaders | undefined;
  /** Yours, and not sent. It comes back in hooks. */
  meta?: unknown;
}

/** `url` and `path` are as they were given. */
export interface DownloadResult {
  url: string;
  path: string;
  /** The size of the file. */
  bytes: number;
}

export interface DownloadBytesEvent<T = Download> {
  item: T;
  index: number;
  /** From the start of the file. Falls to 0 when the download starts again. */
  bytes: number;
  totalBytes: number | undefined;
}

export interface DownloadResumeEvent<T = Download> {
  item: T;
  index: number;
  /** How many bytes were kept. */
  offset: number;
}

export interface TransferOptions<T> extends TransportOptions {
  /** Fails an attempt once the server has been silent this long. A slow disk does not count. Default 30000. */
  idleTimeoutMs?: number | undefined;
  /** If false, every attempt starts from the first byte. Default true. */
  resume?: boolean | undefined;
  /** After each write. Not awaited. */
  onBytes?: ((event: DownloadBytesEvent<T>) => unknown) | undefined;
  /** Once the server has agreed to go on from an offset. Awaited. */
  onResume?: ((event: DownloadResumeEvent<T>) => unknown) | undefined;
}

/** Here `retry` defaults to 3 and `timeoutGraceMs` to 5000, and there is no `timeoutMs` unless you set one. */
export interface DownloadOptions<T = Download> extends RunOptions<T, DownloadResult>, TransferOptions<T> {
  /** Replace what is at the path. Default false. */
  overwrite?: boolean | undefined;
  /** Keep the part of a download that fails or is stopped, for a later call to resume. Default false. */
  keepPartial?: boolean | undefined;
}

export type DownloadToStreamResult = Omit<DownloadResult, 'path'>;

/** The defaults are those of `DownloadOptions`. */
export interface DownloadToStreamOptions
  extends Omit<RunOptions<string | URL, DownloadToStreamResult>, 'errorMode' | 'maxFailures'>,
    TransferOptions<string | URL> {
  /** The file's SHA-256, in hex. */
  sha256?: string | undefined;
}

import type { Dispatcher } from 'undici';
import type { Origins } from '../origins/origins.js';
import type { HeaderRecord, ResponseHeaders } from './headers.js';

/** A request that has been checked, with all its headers. */
export interface Prepared {
  readonly url: URL;
  readonly method: string;
  readonly headers: HeaderRecord;
  /** A function opens a stream. */
  readonly body: string | Uint8Array | Blob | (() => AsyncIterable<Uint8Array | string>) | undefined;
  /** False for a stream that can be read only once. */
  readonly isReplayable: boolean;
  /** Whether it may be sent again after the server may have acted on it. */
  readonly isIdempotent: boolean;
}

/** The part of an undici `Dispatcher` that is used, so that one from another copy of undici fits. */
export interface HttpDispatcher {
  dispatch(options: never, handler: never): unknown;
}

export type Dispatch = Pick<Dispatcher, 'dispatch'>;

/** How the requests of one call travel. */
export interface Route {
  readonly dispatcher: HttpDispatcher | undefined;
  readonly maxRedirects: number;
  /** Beside 429, the statuses whose `Retry-After` counts. */
  readonly retryStatuses: readonly number[];
  readonly origins: Origins;
  /** Tells other processes of a `Retry-After`, when a rate limit is shared with them. */
  readonly pauseFleet: ((durationMs: number) => void) | undefined;
  /** Set once a server may have acted on a request that must not be sent again. */
  mayHaveActed: boolean;
}

export interface ResponseHead {
  /** After redirects. */
  readonly method: string;
  readonly url: URL;
  readonly status: number;
  readonly headers: ResponseHeaders;
}

/**
 * Receives the final response, still in its content coding. One of `end` and `fail` is called, once, and never
 * before `send` has returned. What `accepts`, `head` or `data` throws aborts the exchange and goes to `fail`.
 */
export interface Sink {
  /** If not, `fail` gets an `HttpError`. */
  accepts(status: number): boolean;
  head(head: ResponseHead): void;
  data(chunk: Buffer): void;
  end(): void;
  fail(error: unknown): void;
}

import type { RequestHeaders, ResponseHeaders } from '../transport/headers.js';

/** A stream can be sent only once. A function that opens one can be retried and redirected. */
export type RequestBody =
  | string
  | Uint8Array
  | ArrayBuffer
  | URLSearchParams
  | FormData
  | Blob
  | AsyncIterable<Uint8Array | string>
  | (() => AsyncIterable<Uint8Array | string>);

export interface RequestDetails {
  url: string | URL;
  /** Default: that of the function, or GET. */
  method?: string | undefined;
  headers?: RequestHeaders | undefined;
  body?: RequestBody | undefined;
  /** Sent as JSON, in place of `body`. */
  json?: unknown;
  /** Whether it may be sent again after the server may have acted on it. Default: by its method. */
  idempotent?: boolean | undefined;
  /** Yours, and not sent. It comes back in `response.request` and in hooks. */
  meta?: unknown;
}

/** A URL to GET, or the details of a request. */
export type HttpRequest = string | URL | RequestDetails;

/** A response whose body has been read. */
export interface HttpResponse<T = HttpRequest> {
  /** The item, as you gave it. */
  readonly request: T;
  /** After redirects. */
  readonly url: string;
  readonly status: number;
  readonly headers: ResponseHeaders;
  /** Decompressed. */
  readonly body: Uint8Array;
  /** Decoded by the byte-order mark, else the charset, else as UTF-8. */
  text(): string;
  /** `undefined` for status 204 or 205, and for HEAD. Throws `ResponseError` if the body is not JSON. */
  json<Value = unknown>(): Value;
}

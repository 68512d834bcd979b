import type { RunOptions, SettleOptions } from '@rivulet/core';
import {
  aBoolean,
  aFunction,
  hasMethod,
  type Rules,
  rule,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import type { PerOriginOptions } from './origins/per-origin.js';
import { aPerOrigin } from './origins/per-origin.js';
import type { HttpRequest, HttpResponse } from './requests/types.js';
import { checkHeaders, type RequestHeaders } from './transport/headers.js';
import type { HttpDispatcher } from './transport/types.js';

/** A function is called for every attempt, so that it can renew a token. */
export type HeadersOption = RequestHeaders | (() => RequestHeaders | PromiseLike<RequestHeaders>);

/** The options of every function that talks HTTP. */
export interface TransportOptions {
  /** Added to every request. Only harmless ones, such as `accept`, follow a redirect to another origin. */
  headers?: HeadersOption | undefined;
  /** An undici dispatcher, such as a `ProxyAgent` or `MockAgent`. It stays yours to close. */
  dispatcher?: HttpDispatcher | undefined;
  /** Default 20. With 0, a redirect is a status like any other. */
  maxRedirects?: number | undefined;
  /** Default `[408, 429, 500, 502, 503, 504]`. */
  retryStatuses?: readonly number[] | undefined;
  /** Whether `Retry-After` and rate-limit headers slow requests to their origin. Default true. */
  respectRetryAfter?: boolean | undefined;
  /** Limits that each origin gets for itself. */
  perOrigin?: PerOriginOptions | undefined;
}

/** The options of the functions that read a whole body into memory. */
export interface BufferedOptions extends TransportOptions {
  /** The largest body, after decompression. Default 67108864 (64 MiB). */
  maxBodyBytes?: number | undefined;
  /** Any other status is an `HttpError`. Default: 200 to 299. */
  acceptStatus?: ((status: number) => boolean) | undefined;
  /** Whether a request may be sent again after the server may have acted on it. Default: by its method. */
  idempotent?: boolean | undefined;
}

/** Core's options and HTTP's. Here `retry` defaults to 3 and `timeoutMs` to 30000. */
export interface HttpOptions<T = HttpRequest, R = HttpResponse<T>>
  extends RunOptions<T, R>,
    BufferedOptions {}

/** `HttpOptions` without `errorMode`. */
export interface SettleRequestsOptions<T = HttpRequest>
  extends SettleOptions<T, HttpResponse<T>>,
    BufferedOptions {}

export const transportRules: Rules<TransportOptions> = {
  headers: (value, name) => typeof value === 'function' || checkHeaders(value, name),
  dispatcher: rule('an undici dispatcher, such as a ProxyAgent', (value) => hasMethod(value, 'dispatch')),
  maxRedirects: wholeNumber(0),
  retryStatuses: rule(
    'an array of statuses from 100 to 599',
    (value) =>
      Array.isArray(value) && value.every((each) => Number.isInteger(each) && each >= 100 && each < 600),
  ),
  respectRetryAfter: aBoolean,
  perOrigin: aPerOrigin,
};

export const bufferedRules: Rules<BufferedOptions> = {
  ...transportRules,
  maxBodyBytes: wholeOrInfinite(0),
  acceptStatus: aFunction,
  idempotent: aBoolean,
};

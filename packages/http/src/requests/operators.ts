import type { Outcome, Source } from '@rivulet/core';
import type { HttpOptions, SettleRequestsOptions } from '../options.js';
import {
  BYTES,
  JSON_VALUE,
  RESPONSE,
  selectRequests,
  settleAll,
  settleStream,
  streamRequests,
  TEXT,
} from './run.js';
import type { HttpRequest, HttpResponse } from './types.js';

/**
 * GETs each URL and gives its text.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * const pages = await getTextParallel(['https://example.com/a', 'https://example.com/b']);
 * ```
 */
export function getTextParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T, string>>,
): Promise<string[]> {
  return selectRequests(undefined, 'getTextParallel', 'GET', TEXT, requests, options);
}

/**
 * GETs each URL and gives its parsed JSON, which is not checked against `Value`.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * const users = await getJsonParallel<{ name: string }>(['https://example.com/users/1']);
 * ```
 */
export function getJsonParallel<Value = unknown, T extends HttpRequest = HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T, Value>>,
): Promise<Value[]> {
  return selectRequests(undefined, 'getJsonParallel', 'GET', JSON_VALUE, requests, options);
}

/**
 * GETs each URL and gives its bytes.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * const images = await getBytesParallel(['https://example.com/a.png']);
 * ```
 */
export function getBytesParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T, Uint8Array>>,
): Promise<Uint8Array[]> {
  return selectRequests(undefined, 'getBytesParallel', 'GET', BYTES, requests, options);
}

/**
 * GETs each URL and gives its response.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * const [response] = await getParallel(['https://example.com/a']);
 * ```
 */
export function getParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'getParallel', 'GET', RESPONSE, requests, options);
}

/**
 * POSTs each request. One that the server may have acted on is not sent again, unless it is `idempotent`.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * await postParallel([{ url: 'https://example.com/users', json: { name: 'Ada' } }]);
 * ```
 */
export function postParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'postParallel', 'POST', RESPONSE, requests, options);
}

/**
 * PUTs each request.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * await putParallel([{ url: 'https://example.com/users/1', json: { name: 'Ada' } }]);
 * ```
 */
export function putParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'putParallel', 'PUT', RESPONSE, requests, options);
}

/**
 * PATCHes each request. One that the server may have acted on is not sent again, unless it is `idempotent`.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * await patchParallel([{ url: 'https://example.com/users/1', json: { name: 'Ada' } }]);
 * ```
 */
export function patchParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'patchParallel', 'PATCH', RESPONSE, requests, options);
}

/**
 * DELETEs each URL.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * await deleteParallel(['https://example.com/users/1']);
 * ```
 */
export function deleteParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'deleteParallel', 'DELETE', RESPONSE, requests, options);
}

/**
 * Sends each request with its own method.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * await requestParallel([{ url: 'https://example.com/a', method: 'HEAD' }]);
 * ```
 */
export function requestParallel<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): Promise<HttpResponse<T>[]> {
  return selectRequests(undefined, 'requestParallel', 'GET', RESPONSE, requests, options);
}

/**
 * Sends each request, and yields responses as they complete.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * for await (const response of requestParallelStream(['https://example.com/a'])) console.log(response.status);
 * ```
 */
export function requestParallelStream<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<HttpOptions<T>>,
): AsyncIterableIterator<HttpResponse<T>> {
  return streamRequests(undefined, requests, options);
}

/**
 * Sends each request, and gives every response or failure as a value.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * const failed = (await settleRequests(['https://example.com/a'])).filter((outcome) => !outcome.ok);
 * ```
 */
export function settleRequests<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<SettleRequestsOptions<T>>,
): Promise<Outcome<T, HttpResponse<T>>[]> {
  return settleAll(undefined, requests, options);
}

/**
 * Sends each request, and yields every response or failure as it completes.
 * Defaults: 16 at a time, 3 retries, 30 s an attempt.
 *
 * @example
 * ```ts
 * for await (const outcome of settleRequestsStream(['https://example.com/a'])) console.log(outcome.ok);
 * ```
 */
export function settleRequestsStream<T extends HttpRequest>(
  requests: Source<T>,
  options?: NoInfer<SettleRequestsOptions<T>>,
): AsyncIterableIterator<Outcome<T, HttpResponse<T>>> {
  return settleStream(undefined, requests, options);
}

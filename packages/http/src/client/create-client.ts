import type { Outcome, Source } from '@rivulet/core';
import { downloadFiles } from '../downloads/to-files.js';
import { type AnyWritable, downloadInto } from '../downloads/to-stream.js';
import type {
  Download,
  DownloadOptions,
  DownloadResult,
  DownloadToStreamOptions,
  DownloadToStreamResult,
} from '../downloads/types.js';
import type { HttpOptions, SettleRequestsOptions } from '../options.js';
import type { PaginateOptions } from '../paginate/options.js';
import { paginateWith } from '../paginate/paginate.js';
import {
  BYTES,
  JSON_VALUE,
  RESPONSE,
  selectRequests,
  sendOne,
  settleAll,
  settleStream,
  streamRequests,
  TEXT,
} from '../requests/run.js';
import type { HttpRequest, HttpResponse } from '../requests/types.js';
import { type ClientOptions, createState } from './state.js';

/** A call's options, without the limits that belong to its client. */
type ClientCall<Options> = Omit<
  Options,
  'concurrency' | 'circuitBreaker' | 'perOrigin' | 'respectRetryAfter'
>;
type SingleCall<Options> = Omit<ClientCall<Options>, 'errorMode' | 'maxFailures'>;

/** The package's functions, on one base URL, one set of headers and shared limits. */
export interface HttpClient {
  /** Sends one request. */
  request<T extends HttpRequest>(
    request: T,
    options?: NoInfer<SingleCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>>;
  /** GETs one URL and gives its parsed JSON, which is not checked against `Value`. */
  getJson<Value = unknown>(
    request: HttpRequest,
    options?: NoInfer<SingleCall<HttpOptions<HttpRequest, Value>>>,
  ): Promise<Value>;
  paginate<Item = unknown, Body = unknown>(
    request: HttpRequest,
    options?: Omit<PaginateOptions<Item, Body>, 'circuitBreaker' | 'perOrigin' | 'respectRetryAfter'>,
  ): AsyncIterableIterator<Item>;
  getTextParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T, string>>>,
  ): Promise<string[]>;
  getJsonParallel<Value = unknown, T extends HttpRequest = HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T, Value>>>,
  ): Promise<Value[]>;
  getBytesParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T, Uint8Array>>>,
  ): Promise<Uint8Array[]>;
  getParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  postParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  putParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  patchParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  deleteParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  requestParallel<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): Promise<HttpResponse<T>[]>;
  requestParallelStream<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<HttpOptions<T>>>,
  ): AsyncIterableIterator<HttpResponse<T>>;
  downloadParallel<T extends Download>(
    downloads: Source<T>,
    options?: NoInfer<ClientCall<DownloadOptions<T>>>,
  ): Promise<DownloadResult[]>;
  downloadToStream(
    url: string | URL,
    writable: AnyWritable,
    options?: ClientCall<DownloadToStreamOptions>,
  ): Promise<DownloadToStreamResult>;
  settleRequests<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<SettleRequestsOptions<T>>>,
  ): Promise<Outcome<T, HttpResponse<T>>[]>;
  settleRequestsStream<T extends HttpRequest>(
    requests: Source<T>,
    options?: NoInfer<ClientCall<SettleRequestsOptions<T>>>,
  ): AsyncIterableIterator<Outcome<T, HttpResponse<T>>>;
}

/**
 * Makes a client whose calls share a base URL, headers and limits. By default they share 16 slots.
 * It holds nothing that needs closing.
 *
 * @example
 * ```ts
 * const api = createClient({ baseUrl: 'https://example.com/v1', rateLimit: { tokensPerSecond: 10 } });
 * const user = await api.getJson<{ name: string }>('users/1');
 * ```
 */
export function createClient(clientOptions: ClientOptions = {}): HttpClient {
  const state = createState(clientOptions);
  return {
    request: (request, options) => sendOne(state, 'request', RESPONSE, request, options),
    getJson: (request, options) => sendOne(state, 'getJson', JSON_VALUE, request, options),
    paginate: (request, options) => paginateWith(state, request, options),
    getTextParallel: (requests, options) =>
      selectRequests(state, 'getTextParallel', 'GET', TEXT, requests, options),
    getJsonParallel: (requests, options) =>
      selectRequests(state, 'getJsonParallel', 'GET', JSON_VALUE, requests, options),
    getBytesParallel: (requests, options) =>
      selectRequests(state, 'getBytesParallel', 'GET', BYTES, requests, options),
    getParallel: (requests, options) =>
      selectRequests(state, 'getParallel', 'GET', RESPONSE, requests, options),
    postParallel: (requests, options) =>
      selectRequests(state, 'postParallel', 'POST', RESPONSE, requests, options),
    putParallel: (requests, options) =>
      selectRequests(state, 'putParallel', 'PUT', RESPONSE, requests, options),
    patchParallel: (requests, options) =>
      selectRequests(state, 'patchParallel', 'PATCH', RESPONSE, requests, options),
    deleteParallel: (requests, options) =>
      selectRequests(state, 'deleteParallel', 'DELETE', RESPONSE, requests, options),
    requestParallel: (requests, options) =>
      selectRequests(state, 'requestParallel', 'GET', RESPONSE, requests, options),
    requestParallelStream: (requests, options) => streamRequests(state, requests, options),
    downloadParallel: (downloads, options) => downloadFiles(state, downloads, options),
    downloadToStream: (url, writable, options) => downloadInto(state, url, writable, options),
    settleRequests: (requests, options) => settleAll(state, requests, options),
    settleRequestsStream: (requests, options) => settleStream(state, requests, options),
  };
}

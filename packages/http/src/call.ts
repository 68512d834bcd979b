import type { RetryOptions, RunOptions } from '@rivulet/core';
import {
  argumentError,
  checkOptions,
  DESTINATIONS,
  fieldOf,
  type Rules,
  runRules,
} from '@rivulet/core/internal';
import type { ClientState } from './client/state.js';
import { HttpError, NetworkError, ResponseError } from './errors.js';
import { localFault, mayPass } from './local-fault.js';
import type { BufferedOptions } from './options.js';
import { fleetPause } from './origins/fleet-pause.js';
import { Origins } from './origins/origins.js';
import { HeaderLayers } from './requests/header-layers.js';
import { UrlReader } from './requests/url-reader.js';
import { isLasting } from './transport/failure.js';
import type { Route } from './transport/types.js';

const RETRY_STATUSES: readonly number[] = [408, 429, 500, 502, 503, 504];
const CLIENT_WIDE: readonly string[] = ['concurrency', 'circuitBreaker', 'perOrigin', 'respectRetryAfter'];

/** What sets one function apart from the others. */
export interface CallKind<T> {
  readonly name: string;
  /** Every option that it takes, core's included. */
  readonly rules: Rules;
  /** Gives the item's URL, and throws if the item is wrong; it then fails with no retry. */
  urlOf(item: T): unknown;
  /** Below the user's headers. `accept-encoding` is "gzip, deflate, br" unless it is set here. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Core's options, below the client's and the user's. `timeoutMs` is 30000 unless it is set here. */
  readonly defaults?: RunOptions | undefined;
}

/** One call's checked options, merged with its client's. */
export interface Call<T, R> {
  /** For core's operator. */
  readonly run: RunOptions<T, R>;
  readonly options: BufferedOptions;
  readonly route: Route;
  readonly urls: UrlReader;
  readonly headers: HeaderLayers;
}

/** Throws if an option is wrong. */
export function planCall<T, R>(
  client: ClientState | undefined,
  kind: CallKind<T>,
  given: RunOptions<T, R> & BufferedOptions = {},
): Call<T, R> {
  checkOptions(given, kind.rules);
  const own: Record<string, unknown> = {};
  for (const name in given) {
    const value = given[name as keyof typeof given];
    if (value === undefined) continue;
    if (client && CLIENT_WIDE.includes(name)) {
      throw argumentError(
        TypeError,
        `${name} is shared by all of a client's calls. Give it to createClient.`,
      );
    }
    own[name] = value;
  }
  const options = { timeoutMs: 30_000, ...kind.defaults, ...client?.options, ...own } as typeof given;
  const { dispatcher, maxRedirects = 20, retryStatuses = RETRY_STATUSES } = options;
  const origins = client?.origins ?? new Origins(options);
  const urls = new UrlReader(client?.baseUrl);
  const originOf = (item: T): string => {
    try {
      return urls.originOf(kind.urlOf(item));
    } catch (error) {
      throw localFault(error);
    }
  };
  const run: RunOptions<T, R> & Record<PropertyKey, unknown> = { name: kind.name };
  for (const name in options)
    if (Object.hasOwn(runRules, name)) run[name] = options[name as keyof typeof given];
  run.retry = retryOf([kind.defaults?.retry, client?.options.retry, given.retry], retryStatuses);
  run[DESTINATIONS] = origins.destinations(originOf);
  const sharedRate = client?.options.rateLimit;
  if (sharedRate && given.rateLimit)
    run.rateLimit = [sharedRate, given.rateLimit].flat() as typeof run.rateLimit;
  return {
    run,
    options,
    route: {
      dispatcher,
      maxRedirects,
      retryStatuses,
      origins,
      pauseFleet: fleetPause(run),
      mayHaveActed: false,
    },
    urls,
    headers: new HeaderLayers(kind.headers, client, given.headers),
  };
}

/** Later layers win, field by field. The transport marks what is unsafe to send again, whatever this says. */
function retryOf(layers: RunOptions['retry'][], statuses: readonly number[]): RetryOptions {
  const isTransient = (error: unknown): boolean => {
    if (error instanceof HttpError) return statuses.includes(error.status);
    if (error instanceof NetworkError) return !isLasting(error);
    if (error instanceof ResponseError || fieldOf(error, 'code') === 'RIVULET_INVALID_ARGUMENT') return false;
    return mayPass(error);
  };
  const retry: Record<string, unknown> = { isTransient };
  for (const layer of layers) {
    const fields: Record<string, unknown> = typeof layer === 'object' ? (layer as never) : { retries: layer };
    for (const name in fields) if (fields[name] !== undefined) retry[name] = fields[name];
  }
  return retry;
}

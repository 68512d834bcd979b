import {
  CircuitBreaker,
  ConcurrencyLimit,
  type Gate,
  Quota,
  type QuotaOptions,
  type RunOptions,
  TokenBucket,
  type TokenBucketOptions,
} from '@rivulet/core';
import {
  argumentError,
  checkOptions,
  isGate,
  isQuotaOptions,
  type Rules,
  runRules,
} from '@rivulet/core/internal';
import { type BufferedOptions, bufferedRules } from '../options.js';
import { Origins } from '../origins/origins.js';
import { type HeaderLayer, toLayer } from '../requests/header-layers.js';
import { UrlReader } from '../requests/url-reader.js';

const RUN_OPTIONS = [
  'concurrency',
  'rateLimit',
  'circuitBreaker',
  'retry',
  'timeoutMs',
  'name',
  'observers',
  'onRetry',
  'onError',
  'onThrottle',
] as const;

/** `concurrency`, `rateLimit`, `circuitBreaker` and `perOrigin` are shared by all calls. The rest are defaults. */
export interface ClientOptions extends Pick<RunOptions, (typeof RUN_OPTIONS)[number]>, BufferedOptions {
  /** Relative URLs go below its path. The client's headers go only to its origin, but for harmless ones. */
  baseUrl?: string | URL | undefined;
}

/** What all the calls of one client share. */
export interface ClientState {
  readonly baseUrl: URL | undefined;
  readonly headers: HeaderLayer;
  readonly origins: Origins;
  /** With every limit as a shared instance, and no `undefined`. */
  readonly options: Omit<ClientOptions, 'baseUrl' | 'headers'>;
}

const clientRules: Rules = {
  baseUrl: (value, name) => parseBase(value, name),
  ...bufferedRules,
  ...Object.fromEntries(RUN_OPTIONS.map((name) => [name, runRules[name]])),
};

export function createState(given: ClientOptions): ClientState {
  checkOptions(given, clientRules);
  const { baseUrl, headers, concurrency = 16, rateLimit, circuitBreaker, ...defaults } = given;
  const options: ClientState['options'] = {
    ...defaults,
    concurrency: isGate(concurrency) ? concurrency : new ConcurrencyLimit(concurrency),
    rateLimit: rateLimit && [rateLimit].flat().map(shareRate),
    circuitBreaker:
      !circuitBreaker || isGate(circuitBreaker) ? circuitBreaker : new CircuitBreaker(circuitBreaker),
  };
  return {
    baseUrl: baseUrl === undefined ? undefined : parseBase(baseUrl, 'baseUrl'),
    headers: toLayer(headers),
    origins: new Origins(given),
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };
}

function shareRate(rate: unknown): Gate<unknown> {
  if (isGate(rate)) return rate as Gate<unknown>;
  return isQuotaOptions(rate) ? new Quota(rate as QuotaOptions) : new TokenBucket(rate as TokenBucketOptions);
}

function parseBase(value: unknown, name: string): URL {
  const url = new UrlReader(undefined).parse(value, name);
  if (url.search || url.hash) throw argumentError(TypeError, `${name} cannot have a query or a fragment`);
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

import {
  type Outcome,
  type RunOptions,
  type Source,
  selectParallel,
  selectParallelStream,
  settleParallel,
  settleParallelStream,
  type Task,
} from '@rivulet/core';
import { checkOptions, checkSource, type Rules, runRules, settleRules } from '@rivulet/core/internal';
import { planCall } from '../call.js';
import { rethrowRetried } from '../client/retried.js';
import type { ClientState } from '../client/state.js';
import { bufferedRules, type HttpOptions, type SettleRequestsOptions } from '../options.js';
import { prepare, urlOfRequest } from './prepare.js';
import { readResponse, withOwnBody } from './read-response.js';
import type { HttpRequest, HttpResponse } from './types.js';

/** What a function makes of each response. The function's own signature gives the type. */
interface Shape {
  readonly headers?: Record<string, string>;
  readonly pick: (response: HttpResponse) => unknown;
}

export const RESPONSE: Shape = { pick: withOwnBody };
export const TEXT: Shape = { pick: (response) => response.text() };
export const BYTES: Shape = { pick: (response) => withOwnBody(response).body };
export const JSON_VALUE: Shape = {
  headers: { accept: 'application/json, */*;q=0.5' },
  pick: (response) => response.json(),
};

const selectRules: Rules = { ...runRules, ...bufferedRules };
const settlingRules: Rules = { ...settleRules, ...bufferedRules };
const { errorMode: _errorMode, maxFailures: _maxFailures, ...singleRules } = selectRules;

function work<T extends HttpRequest, R>(
  client: ClientState | undefined,
  { name, rules, method, shape }: { name: string; rules: Rules; method: string; shape: Shape },
  requests: Source<T>,
  options: HttpOptions<T, R> | undefined,
): [Source<T>, Task<T, R>, RunOptions<T, R>] {
  checkSource(requests, 'requests');
  const urlOf = (request: T): unknown => urlOfRequest(request, method);
  const call = planCall(client, { name, rules, urlOf, headers: shape.headers }, options);
  const pick = shape.pick as (response: HttpResponse<T>) => R;
  const task: Task<T, R> = (request, context) =>
    readResponse(call, request, prepare(call, request, method), context, pick);
  return [requests, task, call.run];
}

export async function selectRequests<T extends HttpRequest, R>(
  client: ClientState | undefined,
  name: string,
  method: string,
  shape: Shape,
  requests: Source<T>,
  options: HttpOptions<T, R> | undefined,
): Promise<R[]> {
  const results = selectParallel(
    ...work(client, { name, rules: selectRules, method, shape }, requests, options),
  );
  return client ? results.catch(rethrowRetried(client, options)) : results;
}

export async function sendOne<T extends HttpRequest, R>(
  client: ClientState,
  name: string,
  shape: Shape,
  request: T,
  options: HttpOptions<T, R> = {},
): Promise<R> {
  checkOptions(options, singleRules);
  return (await selectRequests(client, name, 'GET', shape, [request], options))[0] as R;
}

export function streamRequests<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: HttpOptions<T> | undefined,
): AsyncIterableIterator<HttpResponse<T>> {
  const kind = { name: 'requestParallelStream', rules: selectRules, method: 'GET', shape: RESPONSE };
  const stream = selectParallelStream(...work(client, kind, requests, options));
  if (client) {
    const next = stream.next.bind(stream);
    const rethrow = rethrowRetried(client, options);
    stream.next = () => next().catch(rethrow);
  }
  return stream;
}

export async function settleAll<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: SettleRequestsOptions<T> | undefined,
): Promise<Outcome<T, HttpResponse<T>>[]> {
  const kind = { name: 'settleRequests', rules: settlingRules, method: 'GET', shape: RESPONSE };
  return settleParallel(...work(client, kind, requests, options));
}

export function settleStream<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: SettleRequestsOptions<T> | undefined,
): AsyncIterableIterator<Outcome<T, HttpResponse<T>>> {
  const kind = { name: 'settleRequestsStream', rules: settlingRules, method: 'GET', shape: RESPONSE };
  return settleParallelStream(...work(client, kind, requests, options));
}

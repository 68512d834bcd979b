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
import {
  argumentError,
  checkOptions,
  checkSource,
  fieldOf,
  markRetried,
  type Rules,
  runRules,
  settleRules,
} from '@rivulet/core/internal';
import { type Call, planCall } from '../call.js';
import { markClientRetried } from '../client/retried.js';
import type { ClientState } from '../client/state.js';
import { bufferedRules, type HttpOptions, type SettleRequestsOptions } from '../options.js';
import { prepare, urlOfRequest } from './prepare.js';
import { readResponse, withOwnBody } from './read-response.js';
import type { HttpRequest, HttpResponse } from './types.js';
import { UnsentBodies } from './unsent-bodies.js';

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

/** The arguments of core's operator, and what must follow its run. */
interface Work<T, R> {
  readonly input: [Source<T>, Task<T, R>, RunOptions<T, R>];
  /** Marks the call's error, if an outer run should not repeat the call. */
  rethrow(error: unknown): never;
  markOutcome(outcome: Outcome<T, R>): void;
  end(): void;
}

function work<T extends HttpRequest, R>(
  client: ClientState | undefined,
  { name, rules, method, shape }: { name: string; rules: Rules; method: string; shape: Shape },
  requests: Source<T>,
  options: HttpOptions<T, R> | undefined,
): Work<T, R> {
  checkSource(requests, 'requests');
  const bodies = new UnsentBodies(requests);
  const urlOf = (request: T): unknown => {
    bodies.hold(request);
    return urlOfRequest(request, method);
  };
  let call: Call<T, R>;
  try {
    call = planCall(client, { name, rules, urlOf, headers: shape.headers }, options);
  } catch (error) {
    bodies.dropAll();
    throw error;
  }
  const pick = shape.pick as (response: HttpResponse<T>) => R;
  const task: Task<T, R> = (request, context) =>
    readResponse(call, request, prepare(call, request, method), context, pick);
  // Set in place: on Node 20 a spread copy with a key added has a new shape each time, and core reads it slowly.
  const { onError } = call.run;
  call.run.onError = (event) => {
    bodies.drop(event.item);
    return onError?.(event);
  };
  const mark = (error: unknown): void => {
    // To repeat the call would repeat all of its requests, not only the one that failed.
    if (call.route.mayHaveActed && error !== options?.signal?.reason) markRetried(error);
    else if (client) markClientRetried(client, options, error);
  };
  return {
    input: [requests, task, call.run],
    rethrow(error) {
      bodies.dropAll();
      mark(error);
      throw error;
    },
    markOutcome(outcome) {
      if (client && !outcome.ok) markClientRetried(client, options, outcome.error);
    },
    end: () => bodies.dropAll(),
  };
}

/** Ends the work with its stream, however that ends. */
function follow<V>(
  stream: AsyncIterableIterator<V>,
  { rethrow, end }: Pick<Work<never, never>, 'rethrow' | 'end'>,
  onValue?: (value: V) => void,
): AsyncIterableIterator<V> {
  const next = stream.next.bind(stream);
  const finish = stream.return!.bind(stream);
  const pass = (result: IteratorResult<V>): IteratorResult<V> => {
    if (result.done) end();
    else onValue?.(result.value);
    return result;
  };
  stream.next = () => next().then(pass, rethrow);
  stream.return = (value) => finish(value).then(pass, rethrow);
  return stream;
}

export async function selectRequests<T extends HttpRequest, R>(
  client: ClientState | undefined,
  name: string,
  method: string,
  shape: Shape,
  requests: Source<T>,
  options: HttpOptions<T, R> | undefined,
): Promise<R[]> {
  const { input, rethrow, end } = work(
    client,
    { name, rules: selectRules, method, shape },
    requests,
    options,
  );
  const results = await selectParallel(...input).catch(rethrow);
  end();
  return results;
}

export async function sendOne<T extends HttpRequest, R>(
  client: ClientState,
  name: string,
  shape: Shape,
  request: T,
  options: HttpOptions<T, R> = {},
): Promise<R> {
  // fetch takes these in its second argument, so its users do the same here.
  const misplaced = ['method', 'body', 'json'].find((key) => fieldOf(options, key) !== undefined);
  if (misplaced) {
    throw argumentError(TypeError, `${misplaced} belongs in the request: ${name}({ url, ${misplaced} })`);
  }
  checkOptions(options, singleRules);
  return (await selectRequests(client, name, 'GET', shape, [request], options))[0] as R;
}

export function streamRequests<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: HttpOptions<T> | undefined,
): AsyncIterableIterator<HttpResponse<T>> {
  const kind = { name: 'requestParallelStream', rules: selectRules, method: 'GET', shape: RESPONSE };
  const planned = work(client, kind, requests, options);
  return follow(selectParallelStream(...planned.input), planned);
}

export async function settleAll<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: SettleRequestsOptions<T> | undefined,
): Promise<Outcome<T, HttpResponse<T>>[]> {
  const kind = { name: 'settleRequests', rules: settlingRules, method: 'GET', shape: RESPONSE };
  const { input, rethrow, markOutcome, end } = work(client, kind, requests, options);
  const outcomes = await settleParallel(...input).catch(rethrow);
  end();
  outcomes.forEach(markOutcome);
  return outcomes;
}

export function settleStream<T extends HttpRequest>(
  client: ClientState | undefined,
  requests: Source<T>,
  options: SettleRequestsOptions<T> | undefined,
): AsyncIterableIterator<Outcome<T, HttpResponse<T>>> {
  const kind = { name: 'settleRequestsStream', rules: settlingRules, method: 'GET', shape: RESPONSE };
  const planned = work(client, kind, requests, options);
  return follow(settleParallelStream(...planned.input), planned, planned.markOutcome);
}

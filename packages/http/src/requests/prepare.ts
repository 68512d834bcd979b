import { unescape as percentDecode } from 'node:querystring';
import { aBoolean, argumentError, checkOptions, isObject, type Rules, rule } from '@rivulet/core/internal';
import type { Call } from '../call.js';
import { localFault, throwLocalFault } from '../local-fault.js';
import { checkHeaders, type HeaderRecord } from '../transport/headers.js';
import type { Prepared } from '../transport/types.js';
import { type Content, checkBody, contentOf, NO_CONTENT } from './body.js';
import type { HttpRequest, RequestDetails } from './types.js';

type Settings = Pick<Call<never, never>, 'urls' | 'headers' | 'options'>;

const IDEMPOTENT: ReadonlySet<string> = new Set([
  'GET',
  'HEAD',
  'PUT',
  'DELETE',
  'OPTIONS',
  'TRACE',
  'QUERY',
]);

const anything = (): void => {};
const requestRules: Rules<RequestDetails> = {
  url: anything,
  method: rule(
    'an HTTP method other than CONNECT',
    (value) => typeof value === 'string' && /^(?!connect$)[a-z][a-z_-]*$/i.test(value),
  ),
  headers: checkHeaders,
  body: checkBody,
  json: anything,
  idempotent: aBoolean,
  meta: anything,
};

function isDetails(request: unknown): request is RequestDetails {
  return isObject(request) && !(request instanceof URL);
}

/** Checks all of a request but its URL, which it gives. */
export function urlOfRequest(request: HttpRequest, defaultMethod = 'GET'): unknown {
  if (!isDetails(request)) return request;
  checkOptions(request, requestRules, 'request');
  const { body, json, method = defaultMethod } = request;
  if (body !== undefined && json !== undefined) {
    throw argumentError(TypeError, 'A request takes body or json, not both');
  }
  if ((body !== undefined || json !== undefined) && /^(get|head)$/i.test(method)) {
    throw argumentError(TypeError, 'A GET or HEAD request cannot have a body. Set request.method.');
  }
  return request.url;
}

/** Readies a checked request for one attempt. A promise only for a function of headers, or a form. */
export function prepare(
  call: Settings,
  request: HttpRequest,
  defaultMethod = 'GET',
): Prepared | Promise<Prepared> {
  try {
    const prepared = build(call, request, defaultMethod);
    return prepared instanceof Promise ? prepared.catch(throwLocalFault) : prepared;
  } catch (error) {
    throw localFault(error);
  }
}

function build(call: Settings, request: HttpRequest, defaultMethod: string): Prepared | Promise<Prepared> {
  const details = isDetails(request) ? request : undefined;
  const url = call.urls.parse(details ? details.url : request);
  const method = details?.method?.toUpperCase() ?? defaultMethod;
  const isIdempotent = details?.idempotent ?? call.options.idempotent ?? IDEMPOTENT.has(method);
  const assemble = (shared: HeaderRecord, { body, type, isOneShot }: Content): Prepared => {
    let headers = type ? { 'content-type': type, ...shared } : shared;
    if (url.username || url.password) {
      headers = { ...headers, authorization: basicAuthorization(url) };
      url.username = url.password = '';
    }
    if (details?.headers) headers = { ...headers, ...checkHeaders(details.headers, 'request.headers') };
    return { url, method, headers, body, isReplayable: !isOneShot, isIdempotent };
  };
  const content = details ? contentOf(details) : NO_CONTENT;
  const shared = call.headers.for(url);
  if (!(shared instanceof Promise || content instanceof Promise)) return assemble(shared, content);
  return Promise.all([shared, content]).then((parts) => assemble(...parts));
}

function basicAuthorization({ username, password }: URL): string {
  return `Basic ${Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString('base64')}`;
}

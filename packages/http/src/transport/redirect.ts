import { ResponseError } from '../errors.js';
import { localFault } from '../local-fault.js';
import { escapeBytes, type HeaderRecord, withoutSecrets } from './headers.js';
import type { Prepared } from './types.js';

export function isRedirect(status: number): boolean {
  return (status >= 301 && status <= 303) || status === 307 || status === 308;
}

/** The request that follows a redirect, by the rules of `fetch`. */
export function redirected(request: Prepared, status: number, location: string): Prepared {
  const refuse = (problem: string): Error => new ResponseError('RIVULET_BAD_REDIRECT', request, problem);
  const target = escapeBytes(location);
  const url = URL.canParse(target, request.url.href) ? new URL(target, request.url) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw refuse('was redirected to something that is not an http or https URL');
  }
  url.username = url.password = '';
  const { method } = request;
  const headers = url.origin === request.url.origin ? request.headers : withoutSecrets(request.headers);
  if (status === 303 ? method !== 'GET' && method !== 'HEAD' : status < 303 && method === 'POST') {
    return {
      ...request,
      url,
      method: 'GET',
      headers: withoutContent(headers),
      body: undefined,
      isReplayable: true,
    };
  }
  if (!request.isReplayable) {
    throw localFault(
      refuse('was redirected, but its body is a stream that has been read. Give a function that opens it.'),
    );
  }
  return { ...request, url, headers };
}

function withoutContent(headers: HeaderRecord): HeaderRecord {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith('content-')));
}

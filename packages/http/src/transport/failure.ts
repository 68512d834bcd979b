import { argumentError, fieldOf, messageOf } from '@rivulet/core/internal';
import { NetworkError, redactUrl } from '../errors.js';
import { localFault } from '../local-fault.js';
import type { Prepared } from './types.js';

const BAD_REQUEST: ReadonlySet<unknown> = new Set([
  'UND_ERR_INVALID_ARG',
  'UND_ERR_NOT_SUPPORTED',
  'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH',
]);
/** Certificates, closed dispatchers and unmatched mocks, which waiting does not mend. */
const LASTING: RegExp = /CERT|UNABLE_TO_VERIFY|^ERR_SSL_WRONG_VERSION|^UND_ERR_(CLOSED|DESTROYED)|^UND_MOCK/;
const LOCAL: RegExp = /^(E[MN]FILE|UND_ERR_(CLOSED|DESTROYED))$/;

/** Our error for one of undici's. */
export function transportError(error: unknown, request: Prepared, wasSent: boolean): Error {
  const cause = safeCopy(error);
  const code = fieldOf(error, 'code');
  if (BAD_REQUEST.has(code)) {
    const message = `${request.method} ${redactUrl(request.url)} cannot be sent: ${cause.message}`;
    return localFault(argumentError(TypeError, message));
  }
  const failure = new NetworkError(request, wasSent, cause);
  return LOCAL.test(String(code)) ? localFault(failure) : failure;
}

export function isLasting(error: unknown): boolean {
  return LASTING.test(String(fieldOf(fieldOf(error, 'cause'), 'code')));
}

/** A parser's error carries the raw response, and a dispatcher's may quote the URL. */
function safeCopy(error: unknown): Error {
  const message = messageOf(error) || String(fieldOf(error, 'code'));
  const copy = new Error(message.replace(/\?\S+/g, '?***').replace(/\/\/[^\s/]*@/g, '//'));
  for (const name of ['name', 'code', 'errno', 'syscall', 'address', 'port', 'hostname']) {
    const value = fieldOf(error, name);
    if (typeof value === 'string' || typeof value === 'number') Object.assign(copy, { [name]: value });
  }
  return copy;
}

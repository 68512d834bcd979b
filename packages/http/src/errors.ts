import type { ResponseHeaders } from './transport/headers.js';

/** The URL without its userinfo, query values and fragment, any of which may be a secret. */
export function redactUrl(url: URL | string): string {
  const { origin, pathname, search } = typeof url === 'string' ? new URL(url) : url;
  // A part with no value, or with only base64's padding after its "=", may itself be a token.
  const redact = (part: string): string => `${/^[\w.[\]%$-]+=(?=[^=])/.exec(part)?.[0] ?? ''}***`;
  return origin + pathname + (search && `?${search.slice(1).split('&').map(redact).join('&')}`);
}

/** What an error says of its request. */
export interface Target {
  readonly method: string;
  readonly url: URL | string;
}

export interface HttpErrorDetails extends Target {
  readonly status: number;
  readonly headers: ResponseHeaders;
  readonly body: string;
  readonly retryAfterMs?: number | undefined;
}

/** The server answered with a status that is not accepted. `headers` and `body` are not printed when it is logged. */
export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly code = 'RIVULET_HTTP_STATUS' as const;
  readonly method: string;
  /** The URL that answered, without userinfo or query values. */
  readonly url: string;
  readonly status: number;
  declare readonly headers: ResponseHeaders;
  /** The first 2048 characters of the body. */
  declare readonly body: string;
  /** How long the server asked us to wait. */
  declare readonly retryAfterMs?: number;

  constructor({ method, url, status, headers, body, retryAfterMs }: HttpErrorDetails) {
    const safeUrl = redactUrl(url);
    super(`${method} ${safeUrl} was answered with status ${status}`);
    this.method = method;
    this.url = safeUrl;
    this.status = status;
    if (retryAfterMs !== undefined) this.retryAfterMs = retryAfterMs;
    // Headers hold cookies, and a body may repeat the request.
    Object.defineProperties(this, { headers: { value: headers }, body: { value: body } });
  }
}

/** No whole response arrived. `cause.code` says why, such as `ECONNREFUSED`. */
export class NetworkError extends Error {
  override readonly name: string = 'NetworkError';
  readonly code = 'RIVULET_NETWORK' as const;
  readonly method: string;
  /** Without userinfo or query values. */
  readonly url: string;
  /** If false, the server cannot have acted on the request. */
  readonly wasSent: boolean;

  constructor({ method, url }: Target, wasSent: boolean, cause: Error) {
    const safeUrl = redactUrl(url);
    super(`${method} ${safeUrl} failed: ${cause.message}`, { cause });
    this.method = method;
    this.url = safeUrl;
    this.wasSent = wasSent;
  }
}

export type ResponseErrorCode =
  | 'RIVULET_BODY_TOO_LARGE'
  | 'RIVULET_BAD_ENCODING'
  | 'RIVULET_BAD_PAGE'
  | 'RIVULET_BAD_REDIRECT'
  | 'RIVULET_INVALID_JSON';

/** A response arrived, but cannot be used. `code` says why. It is not retried. */
export class ResponseError extends Error {
  override readonly name: string = 'ResponseError';
  readonly code: ResponseErrorCode;
  readonly method: string;
  /** Without userinfo or query values. */
  readonly url: string;

  constructor(
    code: ResponseErrorCode,
    { method, url }: Target,
    problem: string,
    options?: { cause?: unknown },
  ) {
    const safeUrl = redactUrl(url);
    super(`${method} ${safeUrl} ${problem}`, options);
    this.code = code;
    this.method = method;
    this.url = safeUrl;
  }
}

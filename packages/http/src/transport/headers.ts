import { argumentError, describe, isObject } from '@rivulet/core/internal';

/** Names are in lower case. Repeated headers are joined with commas, except `set-cookie`, which is an array. */
export type ResponseHeaders = { readonly [name: string]: string | undefined } & {
  readonly 'set-cookie'?: string[];
};

/** A record, a `Headers`, or pairs. `undefined` removes a header that the call or the client would add. */
export type RequestHeaders =
  Readonly<Record<string, string | number | undefined>> | Iterable<readonly [string, string]>;

/** Checked, with names in lower case. */
export type HeaderRecord = Readonly<Record<string, string | undefined>>;

const NAME: RegExp = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE: RegExp = /^[\t\x20-\x7e\x80-\xff]*$/;
const MANAGED: ReadonlySet<string> = new Set(['transfer-encoding', 'keep-alive', 'upgrade', 'expect']);
/** Any other header may be an API key, whatever it is called. */
const HARMLESS: RegExp =
  /^(accept(-encoding|-language)?|user-agent|cache-control|range|if-(range|match|none-match|(un)?modified-since)|content-(type|length|encoding|language))$/;

/** Throws for a header that cannot be sent, without repeating its value. */
export function checkHeaders(headers: unknown, path: string): HeaderRecord {
  if (!isObject(headers) || typeof headers.then === 'function') {
    const received = typeof headers === 'string' ? 'a string' : describe(headers);
    throw argumentError(TypeError, `${path} must be an object of names and values; received ${received}`);
  }
  const checked: Record<string, string | undefined> = {};
  const isPairs = Symbol.iterator in headers;
  for (const pair of isPairs ? (headers as Iterable<unknown>) : Object.entries(headers)) {
    const [name, value]: unknown[] = Array.isArray(pair) ? pair : [];
    if (typeof name !== 'string' || !NAME.test(name)) {
      throw argumentError(TypeError, `${path} has a name that is not a valid header name`);
    }
    const key = name.toLowerCase();
    if (MANAGED.has(key)) throw argumentError(TypeError, `${path} cannot set "${key}"`);
    if (value === undefined) checked[key] = undefined;
    else if (typeof value === 'number' || (typeof value === 'string' && VALUE.test(value))) {
      const earlier = isPairs && Object.hasOwn(checked, key) ? checked[key] : undefined;
      checked[key] = earlier ? `${earlier}${key === 'cookie' ? ';' : ','} ${value}` : String(value);
    } else {
      throw argumentError(
        TypeError,
        `${path}["${key}"] must be a number, or Latin-1 text with no line break`,
      );
    }
  }
  return checked;
}

/** The headers that may go to an origin that the user did not name. */
export function withoutSecrets(headers: HeaderRecord): HeaderRecord {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => HARMLESS.test(name)));
}

/** For a URL in a header: undici reads headers as Latin-1, and servers put raw UTF-8 there. */
export function escapeBytes(text: string): string {
  return text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Changes undici's record in place. */
export function joinRepeated(headers: Record<string, string | string[] | undefined>): ResponseHeaders {
  for (const name in headers) {
    const value = headers[name];
    if (name === 'set-cookie') headers[name] = typeof value === 'string' ? [value] : value;
    else if (Array.isArray(value)) headers[name] = value.join(', ');
  }
  return headers as ResponseHeaders;
}

import { createHash } from 'node:crypto';

/** What tells one state of a remote file from another. Bytes of two editions are never joined. */
export interface Edition {
  /** A digest of the address that answered, since a validator means nothing at another. */
  resource: string;
  /** A strong ETag, or a date that is as good as one. */
  validator: string;
  totalBytes: number | null;
}

export interface Head {
  url: URL;
  status: number;
  headers: Readonly<Record<string, string | string[] | undefined>>;
}

export interface Span {
  start: number;
  /** Exclusive. */
  end: number;
  totalBytes: number;
}

const STRONG_ETAG = /^"[\x21\x23-\x7e]{0,1000}"$/;
const HTTP_DATE = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function isValidator(value: unknown): value is string {
  return typeof value === 'string' && (STRONG_ETAG.test(value) || HTTP_DATE.test(value));
}

/** Offsets into a coded body are not offsets into the file. */
export function isCoded(head: Head): boolean {
  return !/^(identity)?$/i.test(field(head, 'content-encoding'));
}

export function lengthOf(head: Head): number | null {
  const length = field(head, 'content-length');
  return /^\d{1,15}$/.test(length) && !isCoded(head) ? Number(length) : null;
}

export function spanOf(head: Head): Span | undefined {
  const match = /^bytes (\d{1,15})-(\d{1,15})\/(\d{1,15})$/i.exec(field(head, 'content-range'));
  if (match === null || isCoded(head)) return undefined;
  const span = { start: Number(match[1]), end: Number(match[2]) + 1, totalBytes: Number(match[3]) };
  return span.start < span.end && span.end <= span.totalBytes ? span : undefined;
}

/** Undefined when the response gives no safe way to ask for the rest of it. */
export function editionOf(head: Head, totalBytes: number | null): Edition | undefined {
  const validator = validatorOf(head);
  if (validator === undefined || isCoded(head)) return undefined;
  return { resource: resourceOf(head), validator, totalBytes };
}

/** A server may ignore `If-Range`, so the response has to name the edition itself. */
export function isOfEdition(head: Head, { resource, validator }: Edition): boolean {
  const name = validator.startsWith('"') ? 'etag' : 'last-modified';
  return field(head, name) === validator && resourceOf(head) === resource && !isCoded(head);
}

function validatorOf(head: Head): string | undefined {
  const etag = field(head, 'etag');
  const modified = field(head, 'last-modified');
  const modifiedAt = Date.parse(modified);
  // A file can change again within the second that it was last modified in (RFC 9110, 8.8.2.2).
  const hasSettled = Date.parse(field(head, 'date')) - modifiedAt >= 1000;
  if (etag === '') return hasSettled && HTTP_DATE.test(modified) ? modified : undefined;
  // nginx makes its ETag of that second and the size, so it is no stronger than the date.
  const isDate = etag.startsWith(`"${(modifiedAt / 1000).toString(16)}-`);
  return STRONG_ETAG.test(etag) && (hasSettled || !isDate) ? etag : undefined;
}

// Without the query, which a redirect to a signed URL changes every time.
function resourceOf({ url }: Head): string {
  return digestOf(url.origin + url.pathname);
}

function field({ headers }: Head, name: string): string {
  return String(headers[name] ?? '').trim();
}

import { argumentError, describe, hasMethod, messageOf } from '@rivulet/core/internal';
import { isSpent } from '../transport/body-stream.js';
import type { Prepared } from '../transport/types.js';
import type { RequestDetails } from './types.js';

export interface Content {
  readonly body: Prepared['body'];
  readonly type?: string | undefined;
  readonly isOneShot?: boolean;
}

export const NO_CONTENT: Content = { body: undefined };

export function checkBody(body: unknown, name: string): void {
  if (hasMethod(body, Symbol.asyncIterator)) return;
  if (typeof body === 'string' || typeof body === 'function' || ArrayBuffer.isView(body)) return;
  if (body instanceof ArrayBuffer || body instanceof URLSearchParams || body instanceof Blob || isForm(body))
    return;
  const allowed = 'text, bytes, a Blob, a form, a stream or a function that opens one';
  throw argumentError(
    TypeError,
    `${name} must be ${allowed}; received ${describe(body)}. For JSON, use json.`,
  );
}

export function contentOf({ body, json }: RequestDetails): Content | Promise<Content> {
  if (json !== undefined) return { body: stringify(json), type: 'application/json' };
  if (body === undefined) return NO_CONTENT;
  if (typeof body === 'string') return { body, type: 'text/plain;charset=UTF-8' };
  if (typeof body === 'function' || ArrayBuffer.isView(body)) return { body };
  if (body instanceof ArrayBuffer) return { body: new Uint8Array(body) };
  if (body instanceof Blob) return { body, type: body.type || undefined };
  if (body instanceof URLSearchParams) {
    return { body: body.toString(), type: 'application/x-www-form-urlencoded;charset=UTF-8' };
  }
  if (isForm(body)) return encodeForm(body);
  if (isSpent(body)) {
    throw argumentError(
      TypeError,
      'request.body is a stream that has been used. Give a function that opens it.',
    );
  }
  return { body: () => body, isOneShot: true };
}

function isForm(body: unknown): body is FormData {
  return Object.prototype.toString.call(body) === '[object FormData]';
}

/** undici encodes only its own `FormData`, and Node only its own. */
async function encodeForm(form: FormData): Promise<Content> {
  const copy = new FormData();
  for (const [name, value] of form) copy.append(name, value);
  const encoded = new Response(copy);
  return { body: new Uint8Array(await encoded.arrayBuffer()), type: encoded.headers.get('content-type')! };
}

function stringify(json: unknown): string {
  let problem = `it is ${describe(json)}`;
  try {
    const text: string | undefined = JSON.stringify(json);
    if (text !== undefined) return text;
  } catch (error) {
    problem = messageOf(error);
  }
  throw argumentError(TypeError, `request.json cannot be written as JSON: ${problem}`);
}

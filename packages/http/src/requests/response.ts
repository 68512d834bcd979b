import { ResponseError } from '../errors.js';
import type { ResponseHeaders } from '../transport/headers.js';
import { decodeText } from '../transport/text.js';
import type { ResponseHead } from '../transport/types.js';
import type { HttpResponse } from './types.js';

export class BufferedResponse<T> implements HttpResponse<T> {
  readonly request: T;
  readonly url: string;
  readonly status: number;
  readonly headers: ResponseHeaders;
  readonly body: Buffer;
  readonly #method: string;

  constructor(request: T, head: ResponseHead, body: Buffer) {
    this.request = request;
    this.url = head.url.href;
    this.status = head.status;
    this.headers = head.headers;
    this.body = body;
    this.#method = head.method;
  }

  text(): string {
    return decodeText(this.body, this.headers['content-type']);
  }

  json<Value = unknown>(): Value {
    if (this.status === 204 || this.status === 205 || this.#method === 'HEAD') return undefined as Value;
    try {
      return JSON.parse(this.text()) as Value;
    } catch {
      // No cause: the parser's error quotes the body.
      const type = this.headers['content-type']?.slice(0, 100).replace(/[^ -~]/g, '?') ?? 'none';
      const problem = `did not give valid JSON (content type ${type}, ${this.body.length} bytes)`;
      throw new ResponseError('RIVULET_INVALID_JSON', { method: this.#method, url: this.url }, problem);
    }
  }
}

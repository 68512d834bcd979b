import type { TaskContext } from '@rivulet/core';
import { onAttemptAbort } from '@rivulet/core/internal';
import type { Call } from '../call.js';
import { localFault } from '../local-fault.js';
import { decompress, tooLarge } from '../transport/decompress.js';
import { type Exchange, send } from '../transport/send.js';
import type { Prepared, ResponseHead, Sink } from '../transport/types.js';
import { BufferedResponse } from './response.js';
import type { HttpResponse } from './types.js';

const MAX_BODY_BYTES = 67_108_864;

type Settings = Pick<Call<never, never>, 'route' | 'options'>;

/** One attempt: sends the request, reads the whole response, and gives what `pick` makes of it. */
export function readResponse<T, R>(
  call: Settings,
  item: T,
  prepared: Prepared | Promise<Prepared>,
  context: TaskContext,
  pick: (response: HttpResponse<T>) => R,
): Promise<R> {
  return new Promise((resolve, reject) => {
    const reader = new BodyReader(call, item, pick, resolve, reject);
    if (prepared instanceof Promise) {
      prepared.then((ready) => reader.start(ready)).catch((error: unknown) => reader.fail(error));
    }
    reader.listen(context);
    if (!(prepared instanceof Promise)) reader.start(prepared);
  });
}

class BodyReader<T, R> implements Sink {
  readonly #call: Settings;
  readonly #item: T;
  readonly #pick: (response: HttpResponse<T>) => R;
  readonly #resolve: (value: R) => void;
  readonly #reject: (error: unknown) => void;
  readonly #maxBytes: number;
  readonly #chunks: Buffer[] = [];
  #bytes = 0;
  #head: ResponseHead | undefined;
  #exchange: Exchange | undefined;
  /** Set while the attempt is live. */
  #stopListening: (() => void) | undefined;

  constructor(
    call: Settings,
    item: T,
    pick: (response: HttpResponse<T>) => R,
    resolve: (value: R) => void,
    reject: (error: unknown) => void,
  ) {
    this.#call = call;
    this.#item = item;
    this.#pick = pick;
    this.#resolve = resolve;
    this.#reject = reject;
    this.#maxBytes = call.options.maxBodyBytes ?? MAX_BODY_BYTES;
  }

  listen(context: TaskContext): void {
    this.#stopListening = onAttemptAbort(context, (reason) => {
      this.#exchange?.abort(reason);
      this.fail(reason);
    });
  }

  start(prepared: Prepared): void {
    if (this.#stopListening) this.#exchange = send(prepared, this.#call.route, this);
  }

  accepts(status: number): boolean {
    const { acceptStatus } = this.#call.options;
    if (!acceptStatus) return status < 300;
    try {
      return acceptStatus(status);
    } catch (error) {
      throw localFault(error);
    }
  }

  head(head: ResponseHead): void {
    this.#head = head;
    const hasBody = head.method !== 'HEAD' && head.status !== 304;
    if (hasBody && Number(head.headers['content-length']) > this.#maxWireBytes()) {
      throw tooLarge(head, this.#maxBytes);
    }
  }

  data(chunk: Buffer): void {
    this.#bytes += chunk.length;
    if (this.#bytes > this.#maxWireBytes()) throw tooLarge(this.#head!, this.#maxBytes);
    this.#chunks.push(chunk);
  }

  end(): void {
    const chunks = this.#chunks;
    const head = this.#head!;
    const body = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, this.#bytes);
    if (head.headers['content-encoding'] === undefined) this.#deliver(body);
    else {
      decompress(body, head, this.#maxBytes).then(
        (plain) => this.#deliver(plain),
        (error: unknown) => this.fail(error),
      );
    }
  }

  fail(error: unknown): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
    this.#exchange?.forbidUnsafeRetry(error);
    this.#reject(error);
  }

  /** Compression can make a body a little larger. */
  #maxWireBytes(): number {
    return this.#head!.headers['content-encoding'] === undefined
      ? this.#maxBytes
      : this.#maxBytes * 1.01 + 1024;
  }

  #deliver(body: Buffer): void {
    try {
      if (body.length > this.#maxBytes) throw tooLarge(this.#head!, this.#maxBytes);
      this.#resolve(this.#pick(new BufferedResponse(this.#item, this.#head!, body)));
      this.#stopListening?.();
    } catch (error) {
      this.fail(error);
    }
  }
}

/** Gives the body memory of its own: as read, it is a view that shows, and keeps alive, other data too. */
export function withOwnBody<T>(response: HttpResponse<T>): HttpResponse<T> {
  const { body } = response;
  if (body.byteLength === body.buffer.byteLength) return response;
  const own = Buffer.allocUnsafeSlow(body.byteLength);
  own.set(body);
  return Object.assign(response, { body: own });
}

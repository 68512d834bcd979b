import type { Dispatcher } from 'undici';
import { localFault } from '../local-fault.js';
import type { OriginReport } from '../origins/origins.js';
import { type BodyStream, checkChunk, readBody } from './body-stream.js';
import { Connection } from './connections.js';
import { transportError } from './failure.js';
import { joinRepeated } from './headers.js';
import type { Dispatch, Prepared, ResponseHead, Route } from './types.js';

export interface HopListener {
  wasSent: boolean;
  onHead(head: ResponseHead): void;
  onData(chunk: Buffer): void;
  onEnd(): void;
  onFailure(error: unknown): void;
}

type Controller = Dispatcher.DispatchController;

/** One request on the wire. Its listener hears nothing after the end, a failure or `cancel`. */
export class Hop implements Dispatcher.DispatchHandler {
  controller: Controller | undefined = undefined;
  readonly #request: Prepared;
  #listener: HopListener | undefined;
  #connection: Connection | undefined = undefined;
  #report: OriginReport | undefined = undefined;
  #stopBody: (() => void) | undefined = undefined;

  constructor(request: Prepared, listener: HopListener) {
    this.#request = request;
    this.#listener = listener;
  }

  start(route: Route): void {
    const { url, method, headers, body } = this.#request;
    const { origin } = url;
    try {
      this.#report = route.origins.begin(origin);
      if (!route.dispatcher) this.#connection = Connection.to(origin);
      const options = {
        origin,
        path: url.pathname + url.search,
        method,
        // A dispatcher of the user's may add to them, as ProxyAgent adds "host".
        headers: route.dispatcher ? withValues(headers) : headers,
        body: typeof body === 'function' ? this.#stream(body) : body,
        // undici's own, of five minutes, would overrule a longer `timeoutMs`.
        headersTimeout: 0,
        bodyTimeout: 0,
      };
      (this.#connection?.client ?? (route.dispatcher as Dispatch)).dispatch(
        options as Dispatcher.DispatchOptions,
        this,
      );
    } catch (error) {
      this.onResponseError(undefined, error);
    }
  }

  cancel(): void {
    if (!this.#close()) return;
    this.controller?.abort(new Error('The request was given up'));
    this.#connection?.destroy();
  }

  /** undici calls this just before it writes the request, and again if it sends it again by itself. */
  onRequestStart(controller: Controller): void {
    const isRepeat = this.controller !== undefined;
    const { isIdempotent, isReplayable } = this.#request;
    this.controller = controller;
    if (!this.#listener) controller.abort(new Error('The request was given up'));
    else if (isRepeat && !(isIdempotent && isReplayable))
      controller.abort(new Error('The connection was lost'));
    else this.#listener.wasSent = true;
  }

  onResponseStart(_: Controller, status: number, raw: Record<string, string | string[] | undefined>): void {
    if (status < 200 || !this.#listener) return;
    const headers = joinRepeated(raw);
    const { method, url } = this.#request;
    this.#report?.responded(status, headers);
    this.#listener.onHead({ method, url, status, headers });
  }

  onResponseData(_: Controller, chunk: Buffer): void {
    this.#listener?.onData(chunk);
  }

  onResponseEnd(): void {
    const listener = this.#close();
    if (!listener) return;
    this.#connection?.release();
    listener.onEnd();
  }

  onResponseError(_: Controller | undefined, error: unknown): void {
    const listener = this.#close();
    if (!listener) return;
    // undici is in the middle of clearing its queue.
    queueMicrotask(() => this.#connection?.destroy());
    listener.onFailure(transportError(error, this.#request, listener.wasSent));
  }

  #close(): HopListener | undefined {
    const listener = this.#listener;
    this.#report?.ended();
    this.#listener = this.#report = undefined;
    this.#stopBody?.();
    this.#stopBody = undefined;
    return listener;
  }

  /** Opens the body only once there is a connection, and tells its errors from the network's. */
  async *#stream(open: () => BodyStream): AsyncGenerator<Uint8Array | string> {
    // undici starts this in the middle of its queue's work, and asserts if the connection is destroyed then.
    await undefined;
    if (!this.#listener) throw new Error('The request was given up');
    let isReading = true;
    try {
      const { chunks, stop } = readBody(open());
      this.#stopBody = stop;
      for await (const chunk of chunks) {
        checkChunk(chunk);
        isReading = false;
        yield chunk;
        isReading = true;
      }
      // A body that was stopped may end quietly, and must not pass for a whole one.
      if (!this.#listener) throw new Error('The request was given up');
      this.#stopBody = undefined;
    } catch (error) {
      const listener = this.#listener;
      if (!isReading || !listener) throw error;
      this.cancel();
      listener.onFailure(localFault(error));
      throw error;
    }
  }
}

function withValues(headers: Prepared['headers']): Prepared['headers'] {
  return Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== undefined));
}

import { onAbort, Timer } from '@rivulet/core/internal';
import { type Exchange, send } from '../transport/send.js';
import type { Prepared, ResponseHead, Route } from '../transport/types.js';
import { decode } from './decode.js';
import type { Head } from './edition.js';

/** What gathers during one write goes to the next, so this is also the size of a write to a slow disk. */
const BUFFER_BYTES = 512 * 1024;
/** Any other success, such as 202, is not the file. */
const ACCEPTED: readonly number[] = [200, 203, 206];

/** A response whose body is read at the target's pace. */
export interface Reply extends Head {
  /** The next decoded bytes, or undefined at the end. */
  read(): Promise<Buffer[] | undefined>;
  close(): void;
}

export interface Patience {
  signal: AbortSignal;
  idleTimeoutMs: number;
  idleError(): Error;
}

export async function openReply(request: Prepared, route: Route, patience: Patience): Promise<Reply> {
  patience.signal.throwIfAborted();
  const inflow = new Inflow(request, route, patience);
  try {
    const head = await inflow.head();
    const decoded = decode(head, () => inflow.read());
    const close = (): void => {
      inflow.close();
      decoded.close();
    };
    return { ...head, read: decoded.read, close };
  } catch (error) {
    inflow.close();
    throw error;
  }
}

/** Turns the transport's pushes into pulls. Only time spent waiting for the server counts as idle. */
class Inflow {
  readonly #patience: Patience;
  readonly #exchange: Exchange;
  readonly #unwatch: () => void;
  #head: ResponseHead | undefined;
  #chunks: Buffer[] = [];
  #bytes = 0;
  #hasEnded = false;
  #failure: { error: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(request: Prepared, route: Route, patience: Patience) {
    this.#patience = patience;
    this.#exchange = send(request, route, {
      accepts: (status) => ACCEPTED.includes(status),
      head: (head) => {
        this.#head = head;
        this.#wake?.();
      },
      data: (chunk) => {
        if (chunk.length === 0) return;
        this.#chunks.push(chunk);
        this.#bytes += chunk.length;
        if (this.#bytes >= BUFFER_BYTES) this.#exchange.pause();
        this.#wake?.();
      },
      end: () => {
        this.#hasEnded = true;
        this.#wake?.();
      },
      fail: (error) => {
        this.#failure = { error };
        this.#wake?.();
      },
    });
    this.#unwatch = onAbort(patience.signal, () => this.#exchange.abort(patience.signal.reason));
  }

  async head(): Promise<ResponseHead> {
    await this.#until(() => this.#head !== undefined);
    return this.#head!;
  }

  /** What arrived before a failure is delivered before it. */
  async read(): Promise<Buffer[] | undefined> {
    await this.#until(() => this.#bytes > 0 || this.#hasEnded);
    const chunks = this.#chunks;
    this.#chunks = [];
    this.#bytes = 0;
    this.#exchange.resume();
    return chunks.length > 0 ? chunks : undefined;
  }

  close(): void {
    this.#unwatch();
    if (!this.#hasEnded) this.#exchange.abort(new Error('The response is no longer needed'));
  }

  async #until(isReady: () => boolean): Promise<void> {
    const { signal, idleTimeoutMs, idleError } = this.#patience;
    while (!isReady() && !this.#failure) {
      const timer = new Timer(idleTimeoutMs, () => this.#exchange.abort(idleError()));
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      timer.cancel();
    }
    signal.throwIfAborted();
    if (!isReady()) throw this.#failure?.error;
  }
}

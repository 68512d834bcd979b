import { fieldOf, markRetried } from '@rivulet/core/internal';
import { HttpError, ResponseError } from '../errors.js';
import { Hop, type HopListener } from './hop.js';
import { isRedirect, redirected } from './redirect.js';
import { Skim } from './skim.js';
import type { Prepared, ResponseHead, Route, Sink } from './types.js';

/** Sends the request, follows its redirects, and streams the final response to the sink. */
export function send(request: Prepared, route: Route, sink: Sink): Exchange {
  return new Exchange(request, route, sink);
}

export class Exchange implements HopListener {
  /** Whether any of the request may have reached a server. */
  wasSent = false;
  readonly #first: Prepared;
  readonly #route: Route;
  #request: Prepared;
  #sink: Sink | undefined;
  #hop: Hop | undefined = undefined;
  #skim: Skim | undefined = undefined;
  #redirects = 0;
  /** Unlike a 307 or 308, other redirects are also how a server answers a request that it has acted on. */
  #wasAnswered = false;
  #isStarting = true;

  constructor(request: Prepared, route: Route, sink: Sink) {
    this.#first = this.#request = request;
    this.#route = route;
    this.#sink = sink;
    this.#start();
    this.#isStarting = false;
  }

  pause(): void {
    this.#hop?.controller?.pause();
  }

  resume(): void {
    this.#hop?.controller?.resume();
  }

  /** The sink fails with this reason, unless it has ended. */
  abort(reason: unknown): void {
    const sink = this.#sink;
    if (!sink) return;
    this.#sink = undefined;
    this.#skim?.stop();
    this.#hop?.cancel();
    this.#hop = undefined;
    this.forbidUnsafeRetry(reason);
    if (this.#isStarting) queueMicrotask(() => sink.fail(reason));
    else sink.fail(reason);
  }

  /** Marks the error so that no run retries it, if the request must not be sent again. */
  forbidUnsafeRetry(error: unknown): void {
    const { isIdempotent, isReplayable } = this.#first;
    if (!this.wasSent || (isIdempotent && isReplayable)) return;
    // A 429 to the request that follows such an answer does not say that the first was refused.
    const wasRefused = error instanceof HttpError && error.status === 429 && !this.#wasAnswered;
    if (wasRefused && isReplayable) return;
    this.#route.mayHaveActed = true;
    // The reason of a stop is shared with other items, and a stopped run retries nothing.
    if (fieldOf(error, 'code') !== 'RIVULET_STOPPED') markRetried(error);
  }

  onHead(head: ResponseHead): void {
    try {
      if (this.#follows(head) || !this.#sink!.accepts(head.status)) {
        this.#skim = new Skim(head, () => {
          this.#hop?.cancel();
          this.onEnd();
        });
      } else this.#sink!.head(head);
    } catch (error) {
      this.abort(error);
    }
  }

  onData(chunk: Buffer): void {
    try {
      if (this.#skim) this.#skim.add(chunk);
      else this.#sink!.data(chunk);
    } catch (error) {
      this.abort(error);
    }
  }

  onEnd(): void {
    const skim = this.#skim;
    const sink = this.#sink!;
    this.#hop = this.#skim = undefined;
    if (skim) {
      skim.stop();
      this.#afterSkim(skim).catch((error: unknown) => this.abort(error));
      return;
    }
    this.#sink = undefined;
    if (!this.#first.isIdempotent) this.#route.mayHaveActed = true;
    if (this.#isStarting) queueMicrotask(() => sink.end());
    else sink.end();
  }

  onFailure(error: unknown): void {
    // The status says more than the loss of a body that nobody wanted.
    if (this.#skim) this.onEnd();
    else this.abort(error);
  }

  #start(): void {
    this.#hop = new Hop(this.#request, this);
    this.#hop.start(this.#route);
  }

  #follows({ status, headers }: ResponseHead): boolean {
    return isRedirect(status) && headers.location !== undefined && this.#route.maxRedirects > 0;
  }

  async #afterSkim(skim: Skim): Promise<void> {
    const { head } = skim;
    const { status, headers } = head;
    if (!this.#follows(head)) {
      const retryAfterMs =
        status === 429 || this.#route.retryStatuses.includes(status)
          ? this.#route.origins.retryAfterMs(headers)
          : undefined;
      if (retryAfterMs) this.#route.pauseFleet?.(retryAfterMs);
      throw new HttpError({ ...head, body: await skim.excerpt(), retryAfterMs });
    }
    const { maxRedirects } = this.#route;
    if (++this.#redirects > maxRedirects) {
      const problem = `was redirected more than maxRedirects (${maxRedirects}) times`;
      throw new ResponseError('RIVULET_BAD_REDIRECT', this.#first, problem);
    }
    // Lets undici finish with the connection before it is used again.
    await undefined;
    if (!this.#sink) return;
    this.#wasAnswered ||= status < 307;
    this.#request = redirected(this.#request, status, headers.location!);
    this.#start();
  }
}

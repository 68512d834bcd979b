import type { RetryOptions } from '@rivulet/core';
import {
  buildGates,
  Destinations,
  type Gates,
  KeyTable,
  now,
  planRetry,
  Slots,
} from '@rivulet/core/internal';
import { AnnouncedQuota, type Departure } from './announced-quota.js';
import type { PerOriginOptions } from './per-origin.js';
import { readQuota } from './quota-headers.js';
import { retryAfterMs } from './retry-after.js';
import type { HeaderRecord } from './server-time.js';

export interface OriginsOptions {
  perOrigin?: PerOriginOptions<never> | undefined;
  respectRetryAfter?: boolean | undefined;
  /** Its `maxRetryAfterMs` is the longest that a server can make us wait. */
  retry?: number | RetryOptions | undefined;
}

/** How the transport tells an origin of one request. Each hop of a redirect is a request. */
export interface OriginReport {
  /** The final headers have come, whatever the status. */
  responded(status: number, headers: HeaderRecord): void;
  /** Must be called, however the request ends. Further calls do nothing. */
  ended(): void;
}

/** The limits of every origin that one call, or one client, talks to. */
export class Origins {
  readonly #table: KeyTable<unknown>;
  readonly #outageRetries: number;
  /** Undefined when the server's wishes are ignored. */
  readonly #maxWaitMs: number | undefined;

  constructor({ perOrigin = {}, respectRetryAfter = true, retry }: OriginsOptions = {}) {
    const { concurrency = Infinity, rateLimit, circuitBreaker } = perOrigin as PerOriginOptions;
    const maxWaitMs = respectRetryAfter ? planRetry(retry, 0).maxRetryAfterMs : undefined;
    this.#maxWaitMs = maxWaitMs;
    this.#outageRetries =
      (circuitBreaker && buildGates(undefined, circuitBreaker).breaker?.outageRetries) ?? 0;
    this.#table = new KeyTable(() => {
      const gates = buildGates(rateLimit, circuitBreaker);
      gates.slots = new Slots(concurrency);
      if (maxWaitMs !== undefined)
        gates.charges.push({ budget: new AnnouncedQuota(gates.slots, maxWaitMs), cost: 1 });
      return gates;
    });
  }

  /** The value of core's `DESTINATIONS` option. `originOf` gives a `URL.origin`. */
  destinations<T>(originOf: (item: T) => string): Destinations<T> {
    return new Destinations(originOf, this.#table as KeyTable<T>, this.#outageRetries);
  }

  /** Call as a request is sent. Gives nothing under `respectRetryAfter: false`. */
  begin(origin: string): OriginReport | undefined {
    return this.#maxWaitMs === undefined ? undefined : new Report(this.#table, origin, this.#maxWaitMs);
  }

  /** For an error's `retryAfterMs`. Gives nothing under `respectRetryAfter: false`. */
  retryAfterMs(headers: HeaderRecord): number | undefined {
    return this.#maxWaitMs === undefined ? undefined : retryAfterMs(headers);
  }
}

class Report implements OriginReport, Departure {
  readonly sentAt: number = now();
  readonly answeredBefore: number;
  readonly #table: KeyTable<unknown>;
  readonly #origin: string;
  readonly #maxWaitMs: number;
  readonly #gates: Gates<unknown>;
  readonly #quota: AnnouncedQuota;
  #state: 'sent' | 'reading' | 'ended' = 'sent';

  constructor(table: KeyTable<unknown>, origin: string, maxWaitMs: number) {
    this.#table = table;
    this.#origin = origin;
    this.#maxWaitMs = maxWaitMs;
    this.#gates = table.open(origin);
    this.#quota = this.#gates.charges.at(-1)!.budget as AnnouncedQuota;
    this.answeredBefore = this.#quota.answered;
  }

  responded(status: number, headers: HeaderRecord): void {
    if (this.#state !== 'sent') return;
    this.#state = 'reading';
    const quota = this.#quota;
    const pauseMs = status === 429 || status === 503 ? retryAfterMs(headers) : undefined;
    // At once: the error that carries it is thrown only after the body has been read.
    if (pauseMs && pauseMs <= this.#maxWaitMs) this.#gates.pause(pauseMs);
    let reading = readQuota(headers);
    // Retry-After outranks the reset. A refusal whose reset has come was rounded down, so a second is assumed.
    if (reading && pauseMs) reading = { ...reading, reset: { inMs: pauseMs, roundingMs: 0 } };
    else if (status === 429 && reading?.reset?.inMs === 0) reading = { ...reading, reset: undefined };
    if (reading) quota.learn(reading, this, now());
    else quota.learnNothing(status < 400, now());
    if (status === 429) quota.distrustOwnCount();
    quota.reading++;
    quota.line.wakeFirst();
  }

  ended(): void {
    if (this.#state === 'ended') return;
    if (this.#state === 'reading') this.#quota.reading--;
    else this.#quota.learnNothing(false, now());
    this.#state = 'ended';
    this.#table.close(this.#origin);
  }
}

import { randomUUID } from 'node:crypto';
import { type Line, numberRule, type Rule, Timer, waitAtMost } from '@rivulet/core/internal';
import { ClusterClosedError, RedisUnreachableError } from '../errors.js';
import type { Link, Script } from '../redis/link.js';
import { warnOfFallback } from './warnings.js';

export const DEFAULT_LEASE_MS = 10_000;
export const aLease: Rule = numberRule(
  'a number of milliseconds from 100 to 86400000',
  (value) => value >= 100 && value <= 86_400_000,
);

export interface HeartbeatPlan {
  readonly link: Link;
  readonly script: Script;
  /** The first is also the channel. */
  readonly keys: readonly [string, ...string[]];
  readonly label: string;
  readonly leaseMs: number;
  readonly hasFallback: boolean;
}

/** The limit that a heartbeat speaks for. */
export interface Leaseholder<Reply> {
  readonly line: Line;
  /** Whether it has anything to renew or to wait for. */
  readonly isEngaged: boolean;
  /** Gives the request, and what to call with its reply, which may say how soon to speak again. */
  compose(): [request: object, hear: (reply: Reply) => number];
}

const RETRY_MS = 250;
const FAREWELL_MS = 1000;

/**
 * One process's talk with Redis about something leased: one request at a time, on news and three times a lease.
 * Scripts get `party`, `channel` and `leaseMs` beside the request, and publish a party's name, or '' for all.
 */
export class Heartbeat<Reply> {
  /** Redis is unreachable, and the fallback is in force. */
  isLocal = false;
  isClosed = false;
  /** It has had a reply since it last rested. */
  isInTouch = false;
  readonly #plan: HeartbeatPlan;
  readonly #holder: Leaseholder<Reply>;
  readonly #party: string = randomUUID();
  #exchange: Promise<void> | undefined;
  #hasNews = false;
  #timer: Timer | undefined;
  /** It is for those who were waiting then. Later ones get a wait of their own. */
  #failure: { error: unknown; waiters: number } | undefined;
  #detach: (() => void) | undefined;

  constructor(plan: HeartbeatPlan, holder: Leaseholder<Reply>) {
    this.#plan = plan;
    this.#holder = holder;
  }

  /** False once it has come to rest, when it hears of no change. */
  get isBeating(): boolean {
    return this.#detach !== undefined;
  }

  /** For the first in line. */
  throwIfFailed(): void {
    if (this.isClosed) throw new ClusterClosedError();
    const failure = this.#failure;
    if (failure === undefined) return;
    if (this.#holder.line.size > 0 && failure.waiters-- > 0) throw failure.error;
    this.#failure = undefined;
  }

  /** There is news. It goes with the next request, which is soon. */
  tell(): void {
    if (this.isClosed || (this.isLocal && this.isBeating)) return;
    this.#hasNews = true;
    this.#start();
  }

  #start(): void {
    if (this.#exchange) return;
    this.#timer?.cancel();
    this.#detach ??= this.#attach();
    this.#exchange = this.#speak();
  }

  async #speak(): Promise<void> {
    // Lets the attempts that can start do so, and the rest line up.
    await new Promise((resolve) => setImmediate(resolve));
    const { link, script, keys, leaseMs, hasFallback } = this.#plan;
    let nextMs = RETRY_MS;
    try {
      // Composed for each sending, since an outage may lie between two.
      const { reply, hear } = await link.send(
        async (client) => {
          this.#hasNews = false;
          const [request, hear] = this.#holder.compose();
          const text = JSON.stringify({ ...request, party: this.#party, channel: keys[0], leaseMs });
          return { reply: await script.runOn(client, keys, [text]), hear };
        },
        { failFast: hasFallback && !this.isLocal },
      );
      // What happened under the fallback meanwhile was not told.
      this.#hasNews ||= this.isLocal;
      this.isLocal = false;
      this.isInTouch = true;
      this.#failure = undefined;
      nextMs = hear(JSON.parse(reply as string) as Reply);
    } catch (error) {
      this.#hasNews = false;
      this.#fail(error);
    }
    this.#exchange = undefined;
    this.#holder.line.wakeFirst();
    if (this.isClosed) return;
    if (this.#hasNews) this.#start();
    else this.#timer = new Timer(Math.min(nextMs, leaseMs / 3), () => this.#beat()).holdProcess(false);
  }

  #fail(error: unknown): void {
    const { label, hasFallback } = this.#plan;
    if (error instanceof ClusterClosedError) this.isClosed = true;
    else if (hasFallback && error instanceof RedisUnreachableError) {
      if (!this.isLocal) warnOfFallback(label, error);
      this.isLocal = true;
    } else this.#failure = { error, waiters: this.#holder.line.size };
  }

  #beat(): void {
    if (this.#holder.isEngaged) {
      this.#start();
      return;
    }
    // A limit that is no longer used must not be kept alive by its cluster.
    this.#detach?.();
    this.#detach = undefined;
    this.isLocal = this.isInTouch = false;
  }

  #attach(): () => void {
    const { link, keys } = this.#plan;
    const untrack = link.track({ close: () => this.#close() });
    const unsubscribe = link.subscribe(keys[0], (party) => {
      if (!party || party === this.#party) this.tell();
    });
    return () => {
      untrack();
      unsubscribe();
    };
  }

  async #close(): Promise<void> {
    this.isClosed = true;
    this.#timer?.cancel();
    this.#holder.line.wakeFirst();
    if (this.#plan.link.isReachable) await waitAtMost(FAREWELL_MS, this.#takeLeave());
  }

  async #takeLeave(): Promise<void> {
    await this.#exchange;
    await this.#speak();
  }
}

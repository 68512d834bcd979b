import { now, Timer, waitAtMost } from '@rivulet/core/internal';
import type { Link, Script } from '../../redis/link.js';
import type { Account } from './account.js';
import { LONGEST_WAIT_MS, type Reply, type Request, readReply } from './exchange.js';

export interface Address {
  readonly link: Link;
  readonly script: Script;
  /** The first is also the channel. */
  readonly keys: readonly [string, ...string[]];
}

/** The waiters that a conversation speaks for. */
export interface Audience {
  readonly waiters: number;
  /** How long to let tokens gather, rather than fetch them one by one. */
  readonly gatherMs: number;
  /** It would rather go on without Redis than wait for it. */
  readonly failsFast: boolean;
  /** Has the first waiter ask again. */
  wake(): void;
  answered(): void;
  failed(error: unknown): void;
  closed(): void;
}

const NOBODY = -1;
const LONGEST_BACKOFF_MS = 100;

/** One process's talk with Redis about one limit: one request at a time, however many wait. */
export class Conversation {
  readonly #address: Address;
  readonly #account: Account;
  readonly #audience: Audience;
  /** What the first waiter costs. It is forgotten at each reply, so a waiter that has gone asks for nothing. */
  #need = NOBODY;
  /** The need with which this process stands in Redis's line. */
  #queuedFor = NOBODY;
  #exchange: Promise<void> | undefined;
  /** What the timer waits for. A waiter's asking does not cut short a wait for tokens. */
  #waitsFor: 'hold' | 'tokens' | 'idleness' | undefined;
  #timer: Timer | undefined;
  #isUrgent = false;
  #misses = 0;
  #failedAt = -Infinity;
  #untrack: (() => void) | undefined;
  #unsubscribe: (() => void) | undefined;

  constructor(address: Address, account: Account, audience: Audience) {
    this.#address = address;
    this.#account = account;
    this.#audience = audience;
  }

  /** The first waiter cannot start on what this process holds. */
  ask(cost: number): void {
    this.#need = cost;
    if (this.#waitsFor !== 'tokens' || cost < this.#queuedFor) this.#start();
  }

  /** The loan is used up, and the sooner it is settled the sooner it is earned back. */
  settle(): void {
    if (this.#waitsFor === 'hold') this.#start();
  }

  /** Speaks as soon as it can, whatever it was waiting for. */
  hurry(): void {
    this.#isUrgent = true;
    this.#start();
  }

  /** Finds out when Redis is back. */
  probe(): void {
    // With a short `maxOutageMs`, a request fails at once.
    if (now() - this.#failedAt >= LONGEST_BACKOFF_MS) this.#start();
  }

  #start(): void {
    if (this.#exchange) return;
    this.#wait(undefined);
    this.#untrack ??= this.#address.link.track({ close: () => this.#close() });
    this.#exchange = this.#speak();
  }

  async #speak(): Promise<void> {
    // Lets the attempts that can start do so, and the rest line up.
    await new Promise((resolve) => setImmediate(resolve));
    const { link, script, keys } = this.#address;
    const audience = this.#audience;
    try {
      // Composed for each sending, since an outage may lie between two.
      const { request, reply, confirm } = await link.send(
        async (client) => {
          this.#isUrgent = false;
          const [request, confirm] = this.#account.compose(this.#need, audience.waiters, keys[0]);
          const reply = readReply(await script.runOn(client, keys, [JSON.stringify(request)]));
          return { request, reply, confirm };
        },
        { failFast: audience.failsFast },
      );
      confirm(reply);
      this.#exchange = undefined;
      this.#hear(request, reply);
      audience.answered();
    } catch (error) {
      this.#exchange = undefined;
      this.#need = this.#queuedFor = NOBODY;
      this.#failedAt = now();
      this.#rest();
      audience.failed(error);
    }
  }

  #hear({ need, want }: Request, { granted, waitMs, isBehind, capacity }: Reply): void {
    const audience = this.#audience;
    const isQueued = granted < 0 && need !== NOBODY && need <= capacity;
    const isCheaperNow = this.#need !== NOBODY && this.#need < need;
    this.#need = NOBODY;
    this.#queuedFor = isQueued ? need : NOBODY;
    this.#misses = isQueued && isBehind ? this.#misses + 1 : 0;
    if (isQueued) this.#listen();
    else audience.wake();

    if (this.#isUrgent || (isQueued && isCheaperNow)) this.#resume();
    else if (isQueued) {
      // Those ahead may be slow or dead, and Redis cannot say when they will move.
      const backoffMs = Math.min(LONGEST_BACKOFF_MS, 2 ** (this.#misses - 2));
      this.#wait('tokens', Math.max(waitMs, audience.gatherMs, backoffMs));
    } else if (granted < 0) this.#rest();
    else if (granted + need <= want && audience.gatherMs >= 1) this.#wait('tokens', audience.gatherMs);
    else this.#wait('hold', this.#account.holdMs);
  }

  /** If no waiter answers the wake, the request settles the loan and leaves the line. */
  #resume(): void {
    this.#audience.wake();
    this.#start();
  }

  #listen(): void {
    const { link, keys } = this.#address;
    this.#unsubscribe ??= link.subscribe(keys[0], (party) => {
      if (party === this.#account.party || this.#queuedFor === NOBODY) return;
      this.#audience.wake();
      this.hurry();
    });
  }

  #wait(reason: 'hold' | 'tokens' | undefined, delayMs = 0): void {
    this.#timer?.cancel();
    this.#waitsFor = reason;
    if (reason) this.#timer = new Timer(delayMs, () => this.#resume()).holdProcess(false);
  }

  /** A limit that is no longer used must not be kept alive by its cluster. */
  #rest(): void {
    this.#timer?.cancel();
    this.#waitsFor = 'idleness';
    this.#timer = new Timer(LONGEST_WAIT_MS, () => {
      this.#untrack?.();
      this.#unsubscribe?.();
      this.#untrack = this.#unsubscribe = undefined;
    }).holdProcess(false);
  }

  async #close(): Promise<void> {
    this.#audience.closed();
    this.#need = NOBODY;
    if (this.#address.link.isReachable) await waitAtMost(LONGEST_WAIT_MS, this.#takeLeave());
    this.#wait(undefined);
  }

  async #takeLeave(): Promise<void> {
    await this.#exchange;
    if (!this.#account.hasLoan && !this.#account.hasNews && this.#queuedFor === NOBODY) return;
    this.#start();
    await this.#exchange;
  }
}

import { type Rule, rule, waitAtMost } from '@rivulet/core/internal';
import { ClusterClosedError } from '../errors.js';
import { Connection, type SendOptions, silenceMsFor } from './connection.js';
import type { Client, Endpoint } from './endpoint.js';
import type { Script, ScriptArgument } from './script.js';
import { type Listener, Subscriber } from './subscriber.js';

export type { Connection, SendOptions } from './connection.js';
export type { Client } from './endpoint.js';
export { Script, type ScriptArgument } from './script.js';

/** In every key. Releases whose keys differ in meaning must differ in this. */
export const FORMAT_VERSION = 1;

/** For a cluster's name, a limit's id and a task's name. */
export const aName: Rule = rule(
  'a string that is not empty',
  (value) => typeof value === 'string' && value !== '',
);

export interface Closeable {
  close(): unknown;
}

/** `close()` ends runs, then workers, then the limits that both may be using. */
const STAGES = ['run', 'worker', 'limit'] as const;
export type Stage = (typeof STAGES)[number];

/** All that limits, workers and callers know of Redis. Nothing connects until it is used. */
export class Link {
  readonly name: string;
  readonly maxOutageMs: number;
  readonly #endpoint: Endpoint;
  readonly #main: Connection;
  readonly #tracked = new Map<Closeable, Stage>();
  readonly #hangUps = new Set<() => void>();
  readonly #pending = new Set<Promise<unknown>>();
  #subscriber: Subscriber | undefined;
  #closing: Promise<void> | undefined;
  #isClosed = false;

  constructor(endpoint: Endpoint, name: string, maxOutageMs: number) {
    this.name = name;
    this.maxOutageMs = maxOutageMs;
    this.#endpoint = endpoint;
    this.#main = new Connection(endpoint, maxOutageMs);
  }

  /** False from a failed or lost connection until the next good one. */
  get isReachable(): boolean {
    return this.#main.isReachable;
  }

  /** For public methods that start something new. Commands still work while `close()` drains. */
  assertOpen(): void {
    if (this.#closing) throw new ClusterClosedError();
  }

  /**
   * `rivulet:v1:{name:kind:id}`, then `:part` for each part. All keys of one kind and id share a hash slot.
   * With no parts it suits BullMQ's `prefix`, and a channel.
   */
  key(kind: string, id: string, ...parts: string[]): string {
    return [`rivulet:v${FORMAT_VERSION}:{${escaped(this.name)}:${kind}:${escaped(id)}}`, ...parts].join(':');
  }

  /**
   * Runs commands on the shared connection, which must never block. It waits out an outage for `maxOutageMs`,
   * and sends again what lost its reply, so a command may take effect twice. It rejects with
   * `RedisUnreachableError`, `RedisRefusedError`, `ClusterClosedError` or the signal's reason.
   */
  send<R>(command: (client: Client) => Promise<R>, options?: SendOptions): Promise<R> {
    const reply = this.#main.send(command, options);
    const forget = (): void => void this.#pending.delete(settled);
    const settled: Promise<void> = reply.then(forget, forget);
    this.#pending.add(settled);
    return reply;
  }

  /** `send` for a script. */
  run<R = unknown>(
    script: Script,
    keys: readonly string[],
    args: readonly ScriptArgument[],
    options?: SendOptions,
  ): Promise<R> {
    return this.send((client) => script.runOn(client, keys, args) as Promise<R>, options);
  }

  /** Listens to PUBLISH on a channel, and returns its undo. A message can be lost: keep a slow timer too. */
  subscribe(channel: string, listener: Listener): () => void {
    if (this.#isClosed) return () => {};
    this.#subscriber ??= new Subscriber(this.#endpoint, this.#main.client, silenceMsFor(this.maxOutageMs));
    return this.#subscriber.subscribe(channel, listener);
  }

  /** A connection of the caller's own, with the same `send`, for commands that block for up to `blockMs`. */
  openBlocking(blockMs: number): Pick<Connection, 'send' | 'close'> {
    if (this.#isClosed) throw new ClusterClosedError();
    const connection = new Connection(this.#endpoint, this.maxOutageMs, blockMs);
    const close = (): void => {
      if (this.#hangUps.delete(close)) connection.close();
    };
    this.#hangUps.add(close);
    return { send: (command, options) => connection.send(command, options), close };
  }

  /**
   * A new client for BullMQ's `connection`. As BullMQ requires, its commands wait for Redis without end, so
   * bound them: `link.send(() => queue.add(…))`. BullMQ does not close a client that it was given: call `close`.
   * A Worker blocks on a copy, so give it a `blockMs` of at least 10 s, the longest that it blocks.
   */
  openForBullMq(blockMs = 10_000): { client: Client; close(): void } {
    if (this.#isClosed) throw new ClusterClosedError();
    const socketTimeout = blockMs + silenceMsFor(this.maxOutageMs);
    const client = this.#endpoint.open({
      maxRetriesPerRequest: null,
      enableOfflineQueue: true,
      socketTimeout,
    });
    client.on('error', () => {});
    const close = (): void => {
      if (this.#hangUps.delete(close)) client.disconnect();
    };
    this.#hangUps.add(close);
    return { client, close };
  }

  /** Pass any error of BullMQ or ioredis through this before a user sees it, even as a cause or a warning. */
  scrub(error: unknown): Error {
    return this.#endpoint.scrub(error);
  }

  /** Has `close()` wait for the closeable's own, while Redis can still be used. Returns its undo. */
  track(closeable: Closeable, stage: Stage = 'limit'): () => void {
    this.#tracked.set(closeable, stage);
    return () => void this.#tracked.delete(closeable);
  }

  close(): Promise<void> {
    this.#closing ??= this.#drain();
    return this.#closing;
  }

  async #drain(): Promise<void> {
    const outcomes: PromiseSettledResult<unknown>[] = [];
    for (const stage of STAGES) {
      const due = [...this.#tracked].filter(([, its]) => its === stage);
      outcomes.push(...(await Promise.allSettled(due.map(async ([closeable]) => closeable.close()))));
    }
    // Releases that nobody awaits should still arrive, but are not worth waiting out an outage.
    if (this.isReachable) await waitAtMost(silenceMsFor(this.maxOutageMs), Promise.all(this.#pending));
    this.#isClosed = true;
    this.#tracked.clear();
    this.#subscriber?.close();
    for (const hangUp of this.#hangUps) hangUp();
    this.#main.close();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}

// Braces would end the hash tag, and colons would let two names give one key.
function escaped(text: string): string {
  return text.replace(/[%:{}]/g, encodeURIComponent);
}

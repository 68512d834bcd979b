import { callSafely, messageOf, Timer, warn, warnOnce } from '@rivulet/core/internal';
import { type Client, type Endpoint, reconnectDelayMs } from './endpoint.js';

/** Called with no message each time the subscription takes effect, since messages before that were missed. */
export type Listener = (message: string | undefined) => void;

/** All of a process's subscriptions, on one connection that is kept alive. */
export class Subscriber {
  readonly #endpoint: Endpoint;
  /** It knows the nodes of a Redis Cluster. */
  readonly #main: Client;
  readonly #silenceMs: number;
  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #report = warnOnce('A listener for Redis messages');
  #client: Client | undefined;
  #attempts = 0;
  #redial: Timer | undefined;
  #timer: Timer | undefined;
  #hasWarned = false;

  constructor(endpoint: Endpoint, main: Client, silenceMs: number) {
    this.#endpoint = endpoint;
    this.#main = main;
    this.#silenceMs = silenceMs;
    this.#dial();
    this.#keepAlive();
  }

  subscribe(channel: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(channel) ?? new Set();
    this.#listeners.set(channel, listeners.add(listener));
    if (this.#client?.status === 'ready') this.#join(channel, listener);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#listeners.delete(channel);
      if (this.#client?.status === 'ready') this.#client.unsubscribe(channel).catch(() => {});
    };
  }

  close(): void {
    this.#timer?.cancel();
    this.#listeners.clear();
    this.#redial?.cancel();
    const client = this.#client;
    this.#client = undefined;
    client?.disconnect();
  }

  #join(channel: string, only?: Listener): void {
    this.#client?.subscribe(channel).then(
      () => this.#tell(channel, undefined, only),
      (error: unknown) => {
        if (this.#hasWarned || !messageOf(error).startsWith('NOPERM')) return;
        this.#hasWarned = true;
        warn(
          'This Redis user may not subscribe, so waiting and cancelling will be slow. Allow it &rivulet:*',
        );
      },
    );
  }

  #tell(channel: string, message: string | undefined, only?: Listener): void {
    for (const listener of this.#listeners.get(channel) ?? []) {
      if (only === undefined || only === listener) callSafely(this.#report, listener, message, undefined);
    }
  }

  #dial(): void {
    const client = this.#open();
    this.#client = client;
    if (client === undefined) {
      this.#dialLater();
      return;
    }
    client.on('error', () => {});
    client.on('message', (channel: string, message: string) => this.#tell(channel, message));
    client.on('ready', () => {
      this.#attempts = 0;
      for (const channel of this.#listeners.keys()) this.#join(channel);
    });
    client.once('end', () => {
      if (this.#client === client) this.#dialLater();
    });
    client.connect().catch(() => {});
  }

  #dialLater(): void {
    this.#client = undefined;
    this.#redial = new Timer(reconnectDelayMs(++this.#attempts), () => this.#dial()).holdProcess(false);
  }

  // Every node of a Redis Cluster hears every message, so any will do. ioredis's own cluster subscriber
  // redials stopped nodes without a pause, and does not say when it has missed messages.
  #open(): Client | undefined {
    const main = this.#main;
    const options = {
      lazyConnect: true,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      maxRetriesPerRequest: 0,
      socketTimeout: this.#silenceMs,
    };
    if (!('nodes' in main)) return this.#endpoint.open(options);
    if (main.status === 'wait' || main.status === 'end') main.connect().catch(() => {});
    const nodes = main.nodes();
    return nodes[Math.floor(Math.random() * nodes.length)]?.duplicate({ ...options, retryStrategy: null });
  }

  // A connection that only listens would never notice a dead network.
  #keepAlive(): void {
    this.#timer = new Timer(this.#silenceMs, () => {
      if (this.#client?.status === 'ready' && this.#listeners.size > 0) {
        this.#client.subscribe(...this.#listeners.keys()).catch(() => {});
      }
      this.#keepAlive();
    }).holdProcess(false);
  }
}

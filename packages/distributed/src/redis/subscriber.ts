import { callSafely, messageOf, Timer, warn, warnOnce } from '@rivulet/core/internal';
import type { Connection } from './connection.js';

/** Called with no message each time the subscription takes effect, since messages before that were missed. */
export type Listener = (message: string | undefined) => void;

/** All of a process's subscriptions, on one connection that is kept alive. */
export class Subscriber {
  readonly #connection: Connection;
  readonly #pingMs: number;
  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #report = warnOnce('A listener for Redis messages');
  #timer: Timer | undefined;
  #hasWarned = false;

  constructor(connection: Connection, pingMs: number) {
    this.#connection = connection;
    this.#pingMs = pingMs;
    const { client } = connection;
    client.on('message', (channel: string, message: string) => this.#tell(channel, message));
    client.on('ready', () => {
      for (const channel of this.#listeners.keys()) this.#join(channel);
    });
    client.connect().catch(() => {});
    this.#keepAlive();
  }

  subscribe(channel: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(channel) ?? new Set();
    this.#listeners.set(channel, listeners.add(listener));
    const { client } = this.#connection;
    if (client.status === 'ready') this.#join(channel, listener);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#listeners.delete(channel);
      if (client.status === 'ready') client.unsubscribe(channel).catch(() => {});
    };
  }

  close(): void {
    this.#timer?.cancel();
    this.#listeners.clear();
    this.#connection.close();
  }

  #join(channel: string, only?: Listener): void {
    this.#connection.client.subscribe(channel).then(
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

  // A connection that only listens would never notice a dead network. Subscribing again is the one command
  // that reaches the listening node of a Redis Cluster too.
  #keepAlive(): void {
    this.#timer = new Timer(this.#pingMs, () => {
      const { client } = this.#connection;
      if (client.status === 'end') client.connect().catch(() => {});
      if (client.status === 'ready' && this.#listeners.size > 0) {
        client.subscribe(...this.#listeners.keys()).catch(() => {});
      }
      this.#keepAlive();
    }).holdProcess(false);
  }
}

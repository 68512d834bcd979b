import { fieldOf, messageOf, now, onAbort, sleep, Timer } from '@rivulet/core/internal';
import { ClusterClosedError, RedisRefusedError, RedisUnreachableError } from '../errors.js';
import type { Client, Endpoint } from './endpoint.js';

export interface SendOptions {
  /** Stops the waiting, with the signal's reason. A command already sent may still take effect. */
  signal?: AbortSignal | undefined;
  /** Rejects as soon as Redis is known to be unreachable, for a caller that has a local fallback. */
  failFast?: boolean | undefined;
}

/** How often a waiting command looks at the connection's state. It costs Redis nothing. */
const RECHECK_MS = 25;
const RECONNECT_MS = 2000;
const PASSING_REPLY =
  /^(LOADING|BUSY|CLUSTERDOWN|TRYAGAIN|MASTERDOWN|READONLY|MOVED|ASK|UNBLOCKED|NOREPLICAS)\b/;
const BAD_LOGIN = /^(WRONGPASS|NOAUTH)\b/;

/** One client, under the outage policy: a command waits for Redis for `maxOutageMs`, and then fails clearly. */
export class Connection {
  readonly client: Client;
  readonly #endpoint: Endpoint;
  readonly #maxOutageMs: number;
  readonly #silenceMs: number;
  readonly #closed = new AbortController();
  /** Why the client is not ready, once an attempt to connect has failed. */
  #trouble: Error | undefined;

  /** `blockMs` is the longest that a command on it blocks, as in XREAD BLOCK. */
  constructor(endpoint: Endpoint, maxOutageMs: number, blockMs = 0) {
    this.#endpoint = endpoint;
    this.#maxOutageMs = maxOutageMs;
    this.#silenceMs = blockMs + silenceMsFor(maxOutageMs);
    // ioredis must hold nothing back, or it would send a command long after its caller gave up.
    this.client = endpoint.open({
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      maxRetriesPerRequest: 0,
      socketTimeout: this.#silenceMs,
      reconnectOnError: (error) => error.message.startsWith('READONLY'),
    });
    this.client.on('error', (error: unknown) => {
      this.#trouble = endpoint.scrub(error);
    });
    this.client.on('close', () => {
      this.#trouble ??= new Error('The connection was closed');
    });
    this.client.on('ready', () => {
      this.#trouble = undefined;
    });
  }

  /** False from a failed or lost connection until the next good one. */
  get isReachable(): boolean {
    return this.#trouble === undefined || this.client.status === 'ready';
  }

  /** If the connection drops before the reply, `command` is called again: it may take effect twice. */
  async send<R>(command: (client: Client) => Promise<R>, { signal, failFast }: SendOptions = {}): Promise<R> {
    const { client } = this;
    let deadline = now() + this.#maxOutageMs;
    let hasLostReply = false;
    for (;;) {
      signal?.throwIfAborted();
      if (this.#closed.signal.aborted) throw new ClusterClosedError();
      if (client.status === 'wait' || client.status === 'end') client.connect().catch(() => {});
      let cause = this.#trouble;
      if (client.status === 'ready') {
        try {
          return await this.#bounded(command(client), signal);
        } catch (error) {
          signal?.throwIfAborted();
          if (this.#closed.signal.aborted) throw new ClusterClosedError();
          if (error instanceof TypeError || String(fieldOf(error, 'code')).startsWith('RIVULET_'))
            throw error;
          cause = this.#trouble ?? this.#endpoint.scrub(error);
          const isReply = fieldOf(error, 'name') === 'ReplyError';
          if (isReply && !PASSING_REPLY.test(messageOf(error))) throw refused(this.#endpoint.scrub(error));
          // A process that was frozen times out its own socket, and must get to reconnect before it blames Redis.
          if (!hasLostReply) deadline = Math.max(deadline, now() + Math.min(this.#maxOutageMs, RECONNECT_MS));
          hasLostReply = true;
        }
      }
      if (cause && BAD_LOGIN.test(cause.message)) throw refused(cause);
      if (cause && failFast)
        throw new RedisUnreachableError(`Redis is unreachable: ${cause.message}`, { cause });
      // A first attempt to connect is given its time, however short `maxOutageMs` is.
      if (now() >= deadline + (cause ? 0 : this.#silenceMs)) {
        cause ??= new Error('No connection was made');
        const message = `Redis was unreachable for ${this.#maxOutageMs} ms (maxOutageMs): ${cause.message}`;
        throw new RedisUnreachableError(message, { cause });
      }
      await sleep(cause ? RECHECK_MS : 2, signal);
    }
  }

  /** Hangs up at once. Commands that wait reject with `ClusterClosedError`. */
  close(): void {
    this.#closed.abort();
    this.client.disconnect();
  }

  // The socket's timeout comes first. This one covers a Redis Cluster, where ioredis tries node after node.
  #bounded<R>(reply: Promise<R>, signal: AbortSignal | undefined): Promise<R> {
    return new Promise((resolve, reject) => {
      const release = (): void => {
        timer.cancel();
        unwatchClose();
        unwatch?.();
      };
      const fail = (error?: unknown): void => {
        release();
        reject(error);
      };
      const limitMs = Math.max(this.#silenceMs * 2, Math.min(this.#maxOutageMs, 30_000));
      const timer = new Timer(limitMs, () => fail(new Error('Redis did not reply')));
      const unwatchClose = onAbort(this.#closed.signal, fail);
      const unwatch = signal && onAbort(signal, fail);
      reply.then((value) => {
        release();
        resolve(value);
      }, fail);
    });
  }
}

/** How long a connection that owes a reply may say nothing before it counts as lost. */
export function silenceMsFor(maxOutageMs: number): number {
  return Math.min(5000, Math.max(500, maxOutageMs / 3));
}

function refused(cause: Error): RedisRefusedError {
  return new RedisRefusedError(`Redis refused: ${cause.message}`, { cause });
}

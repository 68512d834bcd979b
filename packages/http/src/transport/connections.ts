import type { Socket } from 'node:net';
import { buildConnector, Client } from 'undici';

/** A crawl would otherwise hold a socket to every host that it has lately seen. */
const MAX_IDLE_ORIGINS = 256;

const idle: Map<string, Connection[]> = new Map();
let connector: buildConnector.connector | undefined;

/**
 * One kept-alive socket, lent to one request at a time. undici's own pool takes a socket for busy until a turn
 * after its response, and so opens twice the concurrency; nor can it give up a connection that is still being made.
 */
export class Connection {
  readonly client: Client;
  readonly #origin: string;
  #socket: Socket | undefined;
  #isIdle = false;

  static to(origin: string): Connection {
    const connection = idle.get(origin)?.pop() ?? new Connection(origin);
    connection.#isIdle = false;
    return connection;
  }

  private constructor(origin: string) {
    this.#origin = origin;
    this.client = new Client(origin, {
      keepAliveMaxTimeout: 60_000,
      connect: (options, callback): void => {
        connector ??= buildConnector({});
        this.#socket = connector(options, callback) as unknown as Socket | undefined;
      },
    });
    this.client.on('disconnect', () => {
      if (!this.#isIdle) return;
      const siblings = idle.get(origin)!;
      siblings.splice(siblings.indexOf(this), 1);
      if (siblings.length === 0) idle.delete(origin);
      this.destroy();
    });
  }

  /** After a whole response. undici unrefs the idle socket, and closes it after a few seconds. */
  release(): void {
    this.#isIdle = true;
    const siblings = idle.get(this.#origin);
    if (siblings) {
      siblings.push(this);
      return;
    }
    idle.set(this.#origin, [this]);
    if (idle.size <= MAX_IDLE_ORIGINS) return;
    const [origin, oldest] = idle.entries().next().value!;
    idle.delete(origin);
    for (const connection of oldest) connection.destroy();
  }

  destroy(): void {
    this.#isIdle = false;
    this.client.destroy(() => {});
    // undici does not know of a socket until it has connected. The error stops its connect timer.
    this.#socket?.destroy(new Error('The request was given up'));
  }
}

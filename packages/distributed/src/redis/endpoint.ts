import { argumentError, fieldOf, isObject, messageOf } from '@rivulet/core/internal';
import { Cluster, type ClusterNode, type ClusterOptions, Redis, type RedisOptions } from 'ioredis';

export type Client = Redis | Cluster;

/** Some nodes of a Redis Cluster, beside ioredis's options for one. A password goes in `redisOptions`. */
export interface RedisClusterAddress extends ClusterOptions {
  nodes: readonly ClusterNode[];
}

/** A `redis://` or `rediss://` URL, ioredis's options, or the nodes of a Redis Cluster. */
export type RedisAddress = string | RedisOptions | RedisClusterAddress;

const ALLOWED = 'a redis:// or rediss:// URL, ioredis options, or { nodes } of a Redis Cluster';
const NOT_A_URL = `redis must be ${ALLOWED}; received a string that is not such a URL. Special characters in a password need encodeURIComponent`;

// Soon enough that a short `maxOutageMs` sees Redis come back, and spread so that a fleet does not stampede.
export const reconnectDelayMs = (attempt: number): number =>
  Math.min(attempt * 50, 500) * (0.5 + Math.random() / 2);

/** Where Redis is. It opens clients, and keeps the passwords that it knows out of errors. */
export class Endpoint {
  readonly #address: RedisAddress;
  readonly #secrets: string[] = [];

  constructor(address: RedisAddress) {
    this.#address = address;
    if (typeof address === 'string') this.#checkUrl(address);
    else if (!isObject(address) || Array.isArray(address)) {
      refuse(`redis must be ${ALLOWED}; received ${Array.isArray(address) ? 'an array' : typeof address}`);
    } else if ('sendCommand' in address) refuse(`redis must be ${ALLOWED}; received a client`);
    else if ('nodes' in address) this.#checkCluster(address as unknown as RedisClusterAddress);
    else this.#checkOptions(address);
  }

  /** A client that connects on first use. `forced` wins over the user's options. */
  open(forced: RedisOptions): Client {
    const address = this.#address;
    const fixed = { lazyConnect: true, ...forced };
    // Without the short timeout, a dead network would hold a closed process for 2 s.
    const defaults = { disconnectTimeout: 100, connectTimeout: 5000 };
    if (typeof address === 'string' || !('nodes' in address)) {
      const options = { ...defaults, retryStrategy: reconnectDelayMs };
      return typeof address === 'string'
        ? new Redis(address, { ...options, ...fixed } as never)
        : new Redis({ ...options, ...address, ...fixed } as never);
    }
    const { nodes, redisOptions, ...options } = address;
    const { enableOfflineQueue = true, ...perNode } = forced;
    return new Cluster([...nodes], {
      clusterRetryStrategy: reconnectDelayMs,
      ...options,
      lazyConnect: true,
      enableOfflineQueue,
      scaleReads: 'master',
      redisOptions: { ...defaults, ...redisOptions, ...perNode },
    } as never);
  }

  /** A copy with only the message and code. ioredis's errors carry their command, with its password or items. */
  scrub(error: unknown): Error {
    const inner = fieldOf(error, 'lastNodeError') ?? (fieldOf(error, 'errors') as unknown[])?.[0] ?? error;
    let message = messageOf(inner).replace(/, with args beginning with.*/s, '');
    for (const secret of this.#secrets) message = message.replaceAll(secret, '***');
    const code = fieldOf(inner, 'code');
    return Object.assign(new Error(message), typeof code === 'string' ? { code } : {});
  }

  #checkUrl(text: string): void {
    let url: URL;
    try {
      url = new URL(text);
      this.#hide(url.password, decodeURIComponent(url.password));
    } catch {
      // Node's own error would quote the URL.
      refuse(NOT_A_URL);
    }
    // A bare `/` or `#` in a password turns the rest of it into a path or a fragment.
    if (!/^rediss?:\/\//.test(text) || !url.hostname || url.hash || !/^\/?\d*$/.test(url.pathname)) {
      refuse(NOT_A_URL);
    }
    this.#checkOptions(Object.fromEntries(url.searchParams));
  }

  #checkCluster({ nodes, redisOptions = {}, ...options }: RedisClusterAddress): void {
    if (!Array.isArray(nodes) || nodes.length === 0) {
      refuse('redis.nodes must be an array of at least one { host, port } or URL');
    }
    if ('password' in options) refuse("A Redis Cluster's password goes in redis.redisOptions.password");
    for (const node of nodes) {
      if (typeof node === 'string') this.#checkUrl(node.includes('://') ? node : `redis://${node}`);
      else this.#hide(fieldOf(node, 'password'));
    }
    this.#checkOptions(options);
    this.#checkOptions(redisOptions);
  }

  #checkOptions(options: object): void {
    if (fieldOf(options, 'keyPrefix')) refuse("BullMQ does not support keyPrefix. Use the cluster's name");
    // ioredis would ignore it and go to localhost.
    if ('url' in options) refuse('redis.url is not an option of ioredis. Give the URL itself as redis');
    if (fieldOf(options, 'stringNumbers') || fieldOf(options, 'replyMapping') === 'resp3') {
      refuse('redis.stringNumbers and redis.replyMapping are not supported, since they change replies');
    }
    this.#hide(fieldOf(options, 'password'), fieldOf(options, 'sentinelPassword'));
  }

  #hide(...secrets: unknown[]): void {
    for (const secret of secrets) if (typeof secret === 'string' && secret) this.#secrets.push(secret);
  }
}

function refuse(message: string): never {
  throw argumentError(TypeError, message);
}

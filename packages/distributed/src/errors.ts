/** Redis did not answer for as long as `maxOutageMs` allows. */
export class RedisUnreachableError extends Error {
  override readonly name: string = 'RedisUnreachableError';
  readonly code = 'RIVULET_REDIS_UNREACHABLE' as const;
}

/** Redis answered with an error: a wrong password, a missing permission, no memory left. */
export class RedisRefusedError extends Error {
  override readonly name: string = 'RedisRefusedError';
  readonly code = 'RIVULET_REDIS_REFUSED' as const;
}

/** A cluster, or something that it made, was used after `close()`. */
export class ClusterClosedError extends Error {
  override readonly name: string = 'ClusterClosedError';
  readonly code = 'RIVULET_CLUSTER_CLOSED' as const;

  constructor(message = 'The cluster is closed') {
    super(message);
  }
}

/** An item or a result cannot travel between processes. The message names the place in it. */
export class SerializationError extends Error {
  override readonly name: string = 'SerializationError';
  readonly code = 'RIVULET_SERIALIZATION' as const;
}

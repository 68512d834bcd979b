export { type Cluster, type ClusterOptions, createCluster } from './cluster.js';
export {
  ClusterClosedError,
  RedisRefusedError,
  RedisUnreachableError,
  SerializationError,
} from './errors.js';
export type { RedisAddress, RedisClusterAddress } from './redis/endpoint.js';

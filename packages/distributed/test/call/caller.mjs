import { createCluster } from '@rivulet/distributed';

const [redis, name, taskName] = process.argv.slice(2);
const cluster = createCluster({ redis, name });
await cluster.selectParallel(Array(100).keys(), taskName);
await cluster.close();

// One process of a fleet. It spends a limit as fast as it can, and prints when each attempt started.
import { forEachParallel } from '@rivulet/core';
import { createCluster } from '@rivulet/distributed';

const { redis, kind, id, options, items, stallEvery, dies, skewMs = 0 } = JSON.parse(process.argv[2]);
const realNow = Date.now;
Date.now = () => realNow() + skewMs;
const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

const cluster = createCluster({ redis });
const starts = [];
const task = () => {
  // The one clock that processes share.
  starts.push(Number(process.hrtime.bigint()) / 1e6);
  if (dies) process.kill(process.pid, 'SIGKILL');
  if (starts.length % stallEvery === 0) block(120);
};
await forEachParallel(Array(items).fill(0), task, { rateLimit: cluster[kind](id, options), concurrency: 16 });
await cluster.close();
console.log(JSON.stringify(starts));

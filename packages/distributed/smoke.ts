import { createServer } from 'node:net';
import { selectParallel } from '@rivulet/core';
import { createCluster, RedisUnreachableError } from '@rivulet/distributed';

// It needs no Redis: a server that hangs up shows that the client loads, connects and gives up clearly.
export default async function smoke(): Promise<void> {
  const server = createServer((socket) => socket.destroy());
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as { port: number };
  const cluster = createCluster({ redis: { host: '127.0.0.1', port }, maxOutageMs: 50 });
  const rateLimit = cluster.tokenBucket('smoke', { tokensPerSecond: 10 });
  const failure: unknown = await selectParallel([1], (n) => n, { rateLimit }).catch(
    (error: unknown) => error,
  );
  await cluster.close();
  server.close();

  if (!(failure instanceof RedisUnreachableError)) throw new Error(`Got ${String(failure)}`);
}

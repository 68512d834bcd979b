import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

// An API with a quota for each path, which is /<kind of window>/<client>. The parent process gives the figures.
const [limit, windowMs, latencyMs] = process.argv.slice(2).map(Number) as [number, number, number];
const accounts: Map<string, number[]> = new Map();

const server = createServer((request, response) => {
  const path = request.url!;
  const time = performance.now();
  // When each counted request stops counting.
  const expiries = (accounts.get(path) ?? []).filter((expiry) => expiry > time);
  accounts.set(path, expiries);
  const isServed = expiries.length < limit;
  if (isServed) expiries.push((path.startsWith('/fixed/') ? expiries[0] : undefined) ?? time + windowMs);
  const reset = Math.ceil((expiries[0]! - time - 1e-6) / 1000);
  response.writeHead(isServed ? 200 : 429, {
    'ratelimit-limit': limit,
    'ratelimit-remaining': limit - expiries.length,
    'ratelimit-reset': reset,
    ...(!isServed && { 'retry-after': String(reset) }),
  });
  setTimeout(() => response.end('{}'), isServed ? latencyMs : 0);
});

server.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface ApiSettings {
  port: number;
  /** The share of requests that get a 503 or lose their connection. A twentieth as many keys always get a 422. */
  flakiness: number;
  /** Requests allowed in each second. */
  rate: number;
  latencyMs: number;
  seed: number;
}

export interface ScoresApi {
  url: string;
  close(): void;
}

export const API_DEFAULTS: ApiSettings = { port: 0, flakiness: 0.02, rate: 1000, latencyMs: 0, seed: 1 };

/** A number from 0 up to 1 that depends only on the text. */
function draw(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return (hash >>> 0) / 2 ** 32;
}

export function scoreOf(id: string): number {
  return Math.floor(draw(`score ${id}`) * 1000);
}

/** Serves `GET /score?id=…` on loopback, as badly as it is told to. */
export async function serveScores(settings: ApiSettings): Promise<ScoresApi> {
  const { port, flakiness, rate, latencyMs, seed } = settings;
  let requests = 0;
  let windowEndMs = 0;
  let remaining = 0;

  const server = createServer((request, response) => {
    const nowMs = performance.now();
    if (nowMs >= windowEndMs) [windowEndMs, remaining] = [nowMs + 1000, rate];
    const allowed = remaining > 0;
    if (allowed) remaining--;
    const answer = (status: number, body: object): void => {
      response.statusCode = status;
      response.setHeader('content-type', 'application/json');
      response.setHeader('x-ratelimit-limit', rate);
      response.setHeader('x-ratelimit-remaining', remaining);
      response.setHeader('x-ratelimit-reset-after', ((windowEndMs - nowMs) / 1000).toFixed(3));
      if (status === 429) response.setHeader('retry-after', 1);
      if (latencyMs === 0) response.end(JSON.stringify(body));
      else setTimeout(() => response.end(JSON.stringify(body)), latencyMs);
    };

    const [path, query] = (request.url ?? '').split('?');
    const id = new URLSearchParams(query).get('id');
    const luck = draw(`${seed} request ${requests++}`);
    if (!allowed) answer(429, { error: 'Too many requests' });
    else if (path !== '/score') answer(404, { error: 'Not found' });
    else if (luck < flakiness / 4) request.socket.destroy();
    else if (luck < flakiness) answer(503, { error: 'Try again' });
    else if (!id) answer(400, { error: 'The id is empty' });
    else if (draw(`${seed} key ${id}`) < flakiness / 20) answer(422, { error: 'No score for this id' });
    else answer(200, { score: scoreOf(id) });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

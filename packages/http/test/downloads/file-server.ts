import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const SIZE = 300_000;
export const CUT = 100_000;
export const OLD = randomBytes(SIZE);
export const NEW = randomBytes(SIZE);
export const retry = { retries: 3, baseDelayMs: 1 };
export const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;
type Headers = Record<string, string | number | undefined>;

/** Answers each request with the next handler, and all later ones with the last. */
export async function serve(...handlers: Handler[]) {
  const requests: IncomingMessage['headers'][] = [];
  const server = createServer((request, response) => {
    handlers[Math.min(requests.push(request.headers), handlers.length) - 1]!(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/file`, requests };
}

export const startOf = (request: IncomingMessage) => Number(/\d+/.exec(request.headers.range ?? '0')![0]);

export function head(response: ServerResponse, status: number, headers: Headers) {
  const all = Object.entries({ etag: '"1"', ...headers }).filter(([, value]) => value !== undefined);
  return response.writeHead(status, Object.fromEntries(all));
}

/** Honours Range but never looks at If-Range. */
export const ranged =
  (body: Buffer, headers: Headers = {}): Handler =>
  (request, response) => {
    const start = startOf(request);
    const range = request.headers.range && `bytes ${start}-${body.length - 1}/${body.length}`;
    const own = { 'content-length': body.length - start, 'content-range': range };
    head(response, range ? 206 : 200, { ...own, ...headers }).end(body.subarray(start));
  };

export const stalled =
  (body: Buffer, headers: Headers = {}, at = CUT): Handler =>
  (_, response) =>
    head(response, 200, { 'content-length': body.length, ...headers }).write(body.subarray(0, at));

export const dropped =
  (body: Buffer, headers: Headers = {}, at = CUT): Handler =>
  (request, response) =>
    head(response, 200, { 'content-length': body.length, ...headers }).write(body.subarray(0, at), () =>
      request.socket.end(),
    );

export async function scratch() {
  const folder = await mkdtemp(join(tmpdir(), 'rivulet-download-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return { folder, path: join(folder, 'file') };
}

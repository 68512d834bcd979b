import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createRawServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const QUICK = { retry: { baseDelayMs: 1 } };

export async function listen(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, sockets, close, server };
}

/** Calls `answer(response, request, count)` once a request's body is in, and keeps every request in `seen`. */
export async function serve(answer) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const { method, url, headers } = request;
    seen.push({ method, url, headers, body: body.toString() });
    answer(response, seen.at(-1), seen.length);
  });
  return { ...(await listen(server)), seen };
}

/** Answers each connection with these bytes, and closes it. */
export const serveRaw = (text) =>
  listen(createRawServer((socket) => socket.once('data', () => socket.end(text))));

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It succeeded')),
    (error) => error,
  );

import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { hasMethod, invalid } from '@rivulet/core/internal';
import type { Closable } from './types.js';

/** Stops a server's intake, and resolves when its requests are answered. `deadline` drops its connections. */
export type ServerCloser = (deadline: AbortSignal) => Promise<unknown>;

export function serverCloser(server: Closable): ServerCloser {
  if (!hasMethod(server, 'close')) throw invalid('server', 'what listen() gives, with a close()', server);
  // Fastify keeps Node's server in a property.
  const inner = [server, (server as { server?: unknown }).server].find(isNetServer);
  const sockets = new Set<Socket>();
  inner?.on('connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  return async (deadline) => {
    if (isHttpServer(inner)) endKeepAlive(inner, sockets);
    deadline.addEventListener('abort', () => {
      if (isHttpServer(inner)) inner.closeAllConnections();
      for (const socket of sockets) socket.destroy();
    });
    return isNetServer(server) ? new Promise((resolve) => server.close(resolve)) : server.close();
  };
}

/** Node's `close` ends only the connections that are between two requests at that moment. */
function endKeepAlive(server: Server, sockets: Set<Socket>): void {
  // Not `closeIdleConnections` again later: it cuts off answers that a slow client is still reading.
  server.keepAliveTimeout = 1;
  server.prependListener('request', (_request: unknown, response: ServerResponse) => {
    response.shouldKeepAlive = false;
  });
  for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
}

function isHttpServer(server: unknown): server is Server {
  return hasMethod(server, 'closeIdleConnections');
}

/** Its `close` takes a callback. */
function isNetServer(server: unknown): server is Server {
  return hasMethod(server, 'getConnections');
}

export function resourceCloser(resource: unknown): () => unknown {
  // In this order, since `end` is the polite one where there are both, as on a socket.
  const method = ['close', 'end', Symbol.asyncDispose].find((name) => hasMethod(resource, name));
  if (method) return () => (resource as Record<PropertyKey, () => unknown>)[method]!();
  if (typeof resource === 'function') return resource as () => unknown;
  throw invalid('resource', 'a function, or have close(), end() or Symbol.asyncDispose', resource);
}

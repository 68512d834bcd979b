import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface TcpProxy extends AsyncDisposable {
  port: number;
  /** Drops every connection, and each new one, until `restore()`. */
  cut(): void;
  /** Loses all traffic and tells neither side, as a dead network does. Connections that it hit stay dead. */
  silence(): void;
  /** Lets new connections through again. */
  restore(): void;
  close(): Promise<void>;
}

/** Forwards a free loopback port to the loopback port of a test's own server. */
export async function startTcpProxy(targetPort: number): Promise<TcpProxy> {
  const sockets = new Set<Socket>();
  let state: 'open' | 'cut' | 'silent' = 'open';
  const keep = (socket: Socket): Socket => {
    sockets.add(socket);
    return socket.on('error', () => {}).on('close', () => sockets.delete(socket));
  };
  const server = createServer({ noDelay: true }, (client) => {
    keep(client);
    if (state === 'cut') client.destroy();
    else if (state === 'silent') client.resume();
    else {
      const target = keep(connect({ port: targetPort, host: '127.0.0.1', noDelay: true }));
      client.pipe(target).pipe(client);
      client.on('close', () => target.end());
      target.on('close', () => client.end());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = (): void => {
    state = 'cut';
    for (const socket of sockets) socket.destroy();
  };
  const silence = (): void => {
    state = 'silent';
    for (const socket of sockets) socket.unpipe().resume();
  };
  const restore = (): void => {
    state = 'open';
  };
  const close = async (): Promise<void> => {
    cut();
    await once(server.close(), 'close');
  };
  const { port } = server.address() as AddressInfo;
  return { port, cut, silence, restore, close, [Symbol.asyncDispose]: close };
}

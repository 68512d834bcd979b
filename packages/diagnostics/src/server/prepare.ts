import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkOptions, numberRule, type Rules, rule, warnOnce } from '@rivulet/core/internal';
import { diagnosticsHandler, HANDLER_RULES, trimBasePath } from './handler.js';
import { isExpectedHost, isLoopbackAddress } from './host-guard.js';
import { send } from './reply.js';
import type { DiagnosticsServerOptions } from './types.js';

const RULES: Rules<DiagnosticsServerOptions> = {
  port: numberRule('a whole number from 0 to 65535', (n) => Number.isInteger(n) && n >= 0 && n <= 65_535),
  // Node takes an empty host to mean every interface.
  host: rule('a host name or address', (value) => typeof value === 'string' && value !== ''),
  allowedHosts: rule(
    'an array of host names without ports',
    (value) =>
      Array.isArray(value) && value.every((name) => typeof name === 'string' && !/^[^:]*:\d+$|\//.test(name)),
  ),
  ...HANDLER_RULES,
};

export function checkServerOptions(options: DiagnosticsServerOptions, name?: string): void {
  checkOptions(options, RULES, name);
}

export interface PreparedServer {
  /** Gives the page's address. If the port cannot be had, it closes and rejects. */
  listen(): Promise<string>;
  close(): Promise<void>;
}

/** Watches runs from now on, and takes the port only when told to. */
export function prepareServer(options: DiagnosticsServerOptions): PreparedServer {
  const { port = 9464, host = '127.0.0.1', allowedHosts, ...handlerOptions } = options;
  const handler = diagnosticsHandler(handlerOptions);
  const server = createServer();

  const listen = async (): Promise<string> => {
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      handler.close();
      throw error;
    }
    const bound = server.address() as AddressInfo;
    const checksHost = allowedHosts !== undefined || isLoopbackAddress(bound.address);
    const allowed = [host, ...(allowedHosts ?? [])].map((name) => name.toLowerCase());
    server.on('request', (request, response) => {
      if (!checksHost || isExpectedHost(request.headers.host, allowed)) handler(request, response);
      else send(response, { status: 403, body: 'This host name is not in allowedHosts.\n' });
    });
    server.on('connection', (socket) => socket.unref());
    server.on('error', warnOnce('The diagnostics server'));
    server.unref();
    return `http://${reachableHost(bound.address)}:${bound.port}${trimBasePath(options.basePath)}`;
  };

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= new Promise((resolve) => {
      handler.close();
      server.close(() => resolve());
      server.closeAllConnections();
    });
    return closing;
  };
  return { listen, close };
}

function reachableHost(address: string): string {
  if (address === '0.0.0.0') return '127.0.0.1';
  if (address === '::') return '[::1]';
  return address.includes(':') ? `[${address}]` : address;
}

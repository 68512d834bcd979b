import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkOptions, numberRule, type Rules, rule, warnOnce } from '@rivulet/core/internal';
import {
  type DiagnosticsHandlerOptions,
  diagnosticsHandler,
  HANDLER_RULES,
  trimBasePath,
} from './handler.js';
import { isExpectedHost, isLoopbackAddress } from './host-guard.js';
import { send } from './reply.js';

export interface DiagnosticsServerOptions extends DiagnosticsHandlerOptions {
  /** Default 9464; 0 takes a free one. */
  port?: number | undefined;
  /** The address to listen on. Default `'127.0.0.1'`. */
  host?: string | undefined;
  /** Names that a request's Host may have besides loopback ones. Off loopback, any is allowed by default. */
  allowedHosts?: readonly string[] | undefined;
}

export interface DiagnosticsServer extends AsyncDisposable {
  /** The page's address, with no slash at the end. */
  readonly url: string;
  /** Stops watching runs, drops the connections and frees the port. */
  close(): Promise<void>;
}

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

/**
 * Watches every run that starts from now on, and serves `/metrics`, `/health` and a live page at `/`, by
 * default on 127.0.0.1:9464. It does not keep the process alive.
 *
 * @example
 * ```ts
 * const { url } = await serveDiagnostics();
 * console.log(`Watch at ${url}`);
 * ```
 */
export async function serveDiagnostics(options: DiagnosticsServerOptions = {}): Promise<DiagnosticsServer> {
  checkServerOptions(options);
  // Before the first await, so that a caller who does not wait still has its runs seen.
  const { listen, close } = prepareServer(options);
  return { url: await listen(), close, [Symbol.asyncDispose]: close };
}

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

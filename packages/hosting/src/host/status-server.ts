import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv4 } from 'node:net';
import { checkOptions, numberRule, type Rules, rule, warnOnce } from '@rivulet/core/internal';
import { type DiagnosticsServerOptions, diagnosticsHandler } from '@rivulet/diagnostics';

export interface StatusServer {
  /** Rejects if the port cannot be had. */
  listen(): Promise<string>;
  close(): void;
}

const checkedByHandler = (): void => {};
const RULES: Rules<DiagnosticsServerOptions> = {
  port: numberRule('a whole number from 0 to 65535', (n) => Number.isInteger(n) && n >= 0 && n <= 65_535),
  host: rule('a host name or address', (value) => typeof value === 'string' && value !== ''),
  allowedHosts: rule(
    'an array of host names without ports',
    (value) =>
      Array.isArray(value) && value.every((name) => typeof name === 'string' && !/^[^:]*:\d+$|\//.test(name)),
  ),
  basePath: checkedByHandler,
  health: checkedByHandler,
  registry: checkedByHandler,
  maxRunNames: checkedByHandler,
};

/** Diagnostics' paths and `/ready` on one port. It watches runs from now on, so queues made before `run` count. */
export function statusServer(
  options: DiagnosticsServerOptions,
  status: () => { ready: boolean },
): StatusServer {
  checkOptions(options, RULES, 'diagnostics');
  const { port = 9464, host = '127.0.0.1', allowedHosts, ...handlerOptions } = options;
  const handler = diagnosticsHandler(handlerOptions);
  const base = (options.basePath ?? '').replace(/\/+$/, '');
  const allowed = ['localhost', host, ...(allowedHosts ?? [])].map((name) => name.toLowerCase());
  let checksHost = true;

  const server = createServer((request, response) => {
    const name = hostNameOf(request);
    // A web page can point its own domain at loopback; its requests still carry that domain.
    if (checksHost && !isLoopback(name) && !allowed.includes(name)) {
      send(response, 403, 'text/plain', 'This host name is not in allowedHosts.');
    } else if (request.url?.split('?', 1)[0] === `${base}/ready`) {
      const body = status();
      send(response, body.ready ? 200 : 503, 'application/json', JSON.stringify(body));
    } else handler(request, response);
  });

  return {
    async listen() {
      await once(server.listen(port, host), 'listening');
      server.on('error', warnOnce('The diagnostics server'));
      const bound = server.address() as AddressInfo;
      checksHost = allowedHosts !== undefined || isLoopback(bound.address);
      const address = { '0.0.0.0': '127.0.0.1', '::': '::1' }[bound.address] ?? bound.address;
      return `http://${address.includes(':') ? `[${address}]` : address}:${bound.port}${base}`;
    },
    close() {
      handler.close();
      server.close();
      server.closeAllConnections();
    },
  };
}

function hostNameOf({ headers }: IncomingMessage): string {
  const match = /^(?:\[([^\]]+)\]|([^:]+))(?::\d*)?$/.exec(headers.host?.toLowerCase() ?? '');
  return match?.[1] ?? match?.[2] ?? '';
}

function isLoopback(address: string): boolean {
  const v4 = address.replace(/^::ffff:/, '');
  return address === '::1' || (isIPv4(v4) && v4.startsWith('127.'));
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(`${body}\n`);
}

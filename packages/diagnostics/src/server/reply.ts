import type { ServerResponse } from 'node:http';

export interface Reply {
  status: number;
  body: string;
  /** Plain text unless these say otherwise. */
  headers?: Record<string, string>;
}

export function send(response: ServerResponse, { status, body, headers }: Reply): void {
  // The user's server may have answered by now, as on a timeout.
  if (response.headersSent) return;
  response.writeHead(status, {
    'content-type': 'text/plain; charset=utf-8',
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...headers,
  });
  response.end(response.req.method === 'HEAD' ? undefined : body);
}

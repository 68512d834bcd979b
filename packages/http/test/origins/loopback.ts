import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A server for one test. `answer` gives `{ status, headers, json }`, and `seen` lists the requests. */
export async function serve(answer) {
  const seen = [];
  const load = { now: 0, peak: 0 };
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, origin);
    const entry = { url, headers: request.headers, method: request.method, at: performance.now() };
    load.peak = Math.max(load.peak, ++load.now);
    const { status = 200, headers = {}, json = [] } = (await answer(entry, seen.push(entry))) ?? {};
    load.now--;
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin, seen, load, urls: (count) => Array.from({ length: count }, (_, i) => `${origin}/${i}`) };
}

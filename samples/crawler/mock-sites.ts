import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface MockSite extends AsyncDisposable {
  origin: string;
  counts: { served: number; mostAtOnce: number };
  close(): Promise<void>;
}

const pageCount = 15;

/** Sites on loopback whose pages link to each other, and to one moved and one missing page each. */
export async function startMockSites(count: number): Promise<MockSite[]> {
  const sites: MockSite[] = [];
  const linksOf = (page: number): string[] => [
    ...[2 * page + 1, 2 * page + 2]
      .filter((child) => child < pageCount)
      .map((child) => (child === 2 ? '/moved' : `/${child}#top`)),
    ...sites.map(({ origin }) => `${origin}/0`),
    '/missing',
  ];
  while (sites.length < count) sites.push(await startSite(linksOf));
  return sites;
}

async function startSite(linksOf: (page: number) => string[]): Promise<MockSite> {
  const counts = { served: 0, mostAtOnce: 0 };
  let active = 0;
  let hasFailed = false;

  const server = createServer((request, response) => {
    const page = Number(request.url?.slice(1));
    if (request.url === '/moved') return void response.writeHead(301, { location: '/2' }).end();
    if (Number.isNaN(page)) return void response.writeHead(404).end();
    if (page === 3 && !hasFailed) {
      hasFailed = true;
      return void response.writeHead(503).end();
    }
    counts.mostAtOnce = Math.max(counts.mostAtOnce, ++active);
    setTimeout(() => {
      active--;
      counts.served++;
      const anchors = linksOf(page).map((href) => `<a href="${href}">more</a>`);
      response.writeHead(200, { 'content-type': 'text/html' }).end(anchors.join('\n'));
    }, 30);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const close = async (): Promise<void> => void (await once(server.close(), 'close'));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, counts, close, [Symbol.asyncDispose]: close };
}

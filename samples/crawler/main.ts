import { createClient, HttpError, type HttpResponse } from '@rivulet/http';
import { createQueue, type Queue } from '@rivulet/queue';
import { startMockSites } from './mock-sites.js';

const sites = await startMockSites(3);
const allowed = new Set(sites.map(({ origin }) => origin));
const maxPages = 10_000;
const seen = new Set<string>();

// The queue retries, not the client, so that every attempt passes its host's limits.
// A redirect could lead off the allowed sites, so it is treated as a link.
const client = createClient({
  retry: 0,
  maxRedirects: 0,
  acceptStatus: (status) => status < 400,
  maxBodyBytes: 5_000_000,
  headers: { 'user-agent': 'sample-crawler/1.0' },
});

const queue: Queue<URL, void> = createQueue(
  async (url: URL, { signal }) => {
    for (const href of linksOf(await client.request(url, { signal }))) {
      if (URL.canParse(href, url.href)) await visit(new URL(href, url));
    }
  },
  {
    concurrency: 16,
    // Room for every page, so that a task never waits to add a link.
    capacity: maxPages,
    perKey: { key: (url) => url.host, concurrency: 2, rateLimit: { tokensPerSecond: 50, burst: 5 } },
    retry: 3,
    onError: ({ item, error }) =>
      console.log(`${item}: ${error instanceof HttpError ? error.status : error}`),
  },
);

function linksOf(response: HttpResponse): string[] {
  const { location, 'content-type': type } = response.headers;
  if (response.status >= 300) return location ? [String(location)] : [];
  if (!type?.includes('html')) return [];
  return Array.from(response.text().matchAll(/href="([^"]*)/g), ([, href = '']) => href);
}

async function visit(url: URL): Promise<void> {
  url.hash = '';
  if (!allowed.has(url.origin) || seen.has(url.href) || seen.size >= maxPages) return;
  seen.add(url.href);
  await queue.enqueue(url);
}

await visit(new URL('/0', sites[0]?.origin));
// close() alone would refuse the links that are still to be found.
await queue.idle();
await queue.close();

const { completed, failed, retries } = queue.stats();
console.log(`${completed} pages and redirects, ${failed} broken links, ${retries} retries`);
for (const { origin, counts, close } of sites) {
  console.log(`${origin} served ${counts.served} pages, at most ${counts.mostAtOnce} at once`);
  await close();
}

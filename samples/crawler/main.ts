import { createClient, HttpError } from '@rivulet/http';
import { createQueue, type Queue } from '@rivulet/queue';
import { startMockSites } from './mock-sites.js';

const sites = await startMockSites(3);
const allowed = new Set(sites.map(({ origin }) => origin));
const maxPages = 10_000;
const seen = new Set<string>();

// The queue retries, not the client, so that every attempt passes its host's limits.
// A redirect could lead off the allowed sites, so none is followed.
const client = createClient({ retry: 0, maxRedirects: 0, maxBodyBytes: 1_000_000 });

const queue: Queue<URL, void> = createQueue(
  async (url: URL, { signal }) => {
    const html = (await client.request(url, { signal })).text();
    for (const [, href = ''] of html.matchAll(/href="([^"#]*)/g)) {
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

async function visit(url: URL): Promise<void> {
  if (!allowed.has(url.origin) || seen.has(url.href) || seen.size >= maxPages) return;
  seen.add(url.href);
  await queue.enqueue(url);
}

await visit(new URL('/0', sites[0]?.origin));
// close() alone would refuse the links that are still to be found.
await queue.idle();
await queue.close();

const { completed, failed, retries } = queue.stats();
console.log(`${completed} pages, ${failed} broken links, ${retries} retries`);
for (const { origin, counts, close } of sites) {
  console.log(`${origin} served ${counts.served} pages, at most ${counts.mostAtOnce} at once`);
  await close();
}

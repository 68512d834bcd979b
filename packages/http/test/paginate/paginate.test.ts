import { setTimeout as delay } from 'node:timers/promises';
import { createClient, paginate } from '@rivulet/http';
import { describe, expect, test } from 'vitest';
import { serve } from '../origins/loopback.js';
import { serve as serveBytes } from '../requests/servers.js';

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const pageOf = ({ url }) => Number(url.searchParams.get('page') ?? 1);
const linked = (target, json) => ({
  json,
  headers: target && { link: `</>; rel="first", <${target}>; rel="next"` },
});

describe('links', () => {
  test('are followed to the last, relative or not, with a failed page tried again', async () => {
    const server = await serve((request, count) => {
      const page = pageOf(request);
      return count === 2
        ? { status: 503 }
        : linked(['?page=2', `${server.origin}/b?page=3`][page - 1], [page, -page]);
    });
    expect(await all(paginate(`${server.origin}/a`, { retry: { baseDelayMs: 1 } }))).toEqual([
      1, -1, 2, -2, 3, -3,
    ]);
  });

  test('may hold raw UTF-8', async () => {
    // Node writes a header's characters as single bytes when no text body follows.
    const target = Buffer.from('?after=Åse-à').toString('latin1');
    const server = await serveBytes((response, _, count) =>
      response.writeHead(200, count === 1 ? { link: `<${target}>; rel=next` } : {}).end(Buffer.from('[1]')),
    );
    await all(paginate(server.url));
    expect(decodeURI(server.seen[1].url)).toBe('/?after=Åse-à');
  });

  test('end at a page that was seen, or is empty', async () => {
    const loop = await serve((request) => linked(`?page=${(pageOf(request) % 3) + 1}#x`, [pageOf(request)]));
    expect(await all(paginate(`${loop.origin}/?page=1`))).toEqual([1, 2, 3]);
    const endless = await serve((_, count) => linked(`/${count}`, count < 3 ? [count] : []));
    expect(await all(paginate(endless.origin))).toEqual([1, 2]);
  });

  test('are fetched only as the items are wanted, and not after a break', async () => {
    const server = await serve((_, count) => linked(`/${count}`, [count, count]));
    const items = paginate(server.origin);
    await delay(20);
    expect(server.seen).toHaveLength(0);
    for await (const item of items) {
      await delay(10);
      if (item === 2) break;
    }
    await delay(20);
    expect(server.seen).toHaveLength(2);
  });

  test("to another origin carry neither the request's credentials nor the client's", async () => {
    const other = await serve((_, count) => linked(count === 1 ? '/more' : undefined, ['other']));
    const home = await serve((_, count) => linked(count === 1 ? '/2' : other.origin, ['home']));
    const client = createClient({ baseUrl: home.origin, headers: async () => ({ authorization: 'secret' }) });
    const request = { url: '/', headers: { 'x-api-key': 'secret', accept: 'text/json' } };
    expect(await all(client.paginate(request, { headers: { cookie: 'secret' } }))).toHaveLength(4);
    expect(home.seen[1].headers).toMatchObject({
      authorization: 'secret',
      'x-api-key': 'secret',
      cookie: 'secret',
    });
    expect(JSON.stringify(other.seen)).not.toContain('secret');
    expect(other.seen[0].headers.accept).toBe('text/json');
  });

  test('may come from the body', async () => {
    const server = await serve((_, count) => ({ json: { rows: [count], next: count < 2 ? '/2' : null } }));
    const options = { items: (body) => body.rows, nextUrl: (body) => body.next };
    expect(await all(paginate(server.origin, options))).toEqual([1, 2]);
  });

  test('that are not http are an error, after the items before them', async () => {
    const server = await serve(() => linked('mailto:a', [1]));
    const items = paginate(server.origin);
    expect((await items.next()).value).toBe(1);
    await expect(items.next()).rejects.toMatchObject({ code: 'RIVULET_BAD_PAGE' });
  });
});

test.each([
  [['a&b', 0, null], 3],
  [['a&b', 0, ''], 3],
  [['a&b', 0, 'a&b'], 3],
])('the cursors %j give %i pages, and the rest of the query is left as it was', async (cursors, pages) => {
  const server = await serve((_, count) => ({ json: { data: [count], next: cursors[count - 1] } }));
  const options = { items: (body) => body.data, nextCursor: (body) => body.next, cursorParam: 'after' };
  expect(await all(paginate(`${server.origin}/?q=a%20b,c&flag`, options))).toHaveLength(pages);
  expect(server.seen.slice(1).map(({ url }) => url.search)).toEqual([
    '?q=a%20b,c&flag&after=a%26b',
    '?q=a%20b,c&flag&after=0',
  ]);
});

describe('page numbers', () => {
  test('are fetched in parallel and yielded in order, and failures past the end do not count', async () => {
    const server = await serve(async (request) => {
      const page = pageOf(request);
      if (page > 7) return { status: 404 };
      while (page === 1 && server.seen.length < 4) await delay(1);
      await delay(page === 7 ? 40 : 1);
      return { json: page < 7 ? [page] : [] };
    });
    expect(await all(paginate(server.origin, { pageParam: 'page' }))).toEqual([1, 2, 3, 4, 5, 6]);
    expect(server.seen.length).toBeLessThanOrEqual(11);
  });

  test('throw the failure of a page before the end, after the pages before it', async () => {
    const server = await serve((request) =>
      pageOf(request) === 2 ? { status: 404 } : delay(20, { json: [1] }),
    );
    const items = paginate(server.origin, { pageParam: 'page' });
    expect((await items.next()).value).toBe(1);
    await expect(items.next()).rejects.toMatchObject({ status: 404 });
  });

  test('stop at totalPages, with no request past it', async () => {
    const server = await serve((request) => ({ json: [pageOf(request)], headers: { 'x-pages': '3' } }));
    const totalPages = (_, response) => Number(response.headers['x-pages']);
    expect(await all(paginate(server.origin, { pageParam: 'page', firstPage: 0, totalPages }))).toEqual([
      0, 1, 2,
    ]);
    expect(server.seen).toHaveLength(3);
  });

  test('can be offsets, and stop at maxPages', async () => {
    const server = await serve((request) => ({ json: [pageOf(request)] }));
    const options = { pageParam: 'page', firstPage: 0, pageStep: 50, maxPages: 3 };
    expect(await all(paginate(`${server.origin}/?page=9`, options))).toEqual([0, 50, 100]);
    expect(server.seen).toHaveLength(3);
  });

  test('are given up on a break or an abort, however slow the server', async () => {
    const server = await serve((request) => (pageOf(request) === 1 ? { json: [1] } : new Promise(() => {})));
    for await (const _ of paginate(server.origin, { pageParam: 'page' })) break;
    const signal = AbortSignal.timeout(30);
    await expect(all(paginate(server.origin, { pageParam: 'page', signal }))).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(server.seen.length).toBeLessThanOrEqual(10);
  });
});

test('closing it does not wait for a page that is in flight', async () => {
  const server = await serve(() => new Promise(() => {}));
  const items = paginate(server.origin);
  const pending = items.next();
  while (server.seen.length === 0) await delay(1);
  await items.return();
  expect((await pending).done).toBe(true);
});

test('a body that is not an array asks for the items option', async () => {
  const server = await serve(() => ({ json: { data: [] } }));
  await expect(all(paginate(server.origin))).rejects.toThrow('items');
});

test.each([
  [{ pageParam: 'page', nextCursor: () => 1 }, 'only one of'],
  [{ firstPage: 0 }, 'firstPage needs pageParam'],
  [{ errorMode: 'collect' }, 'errorMode must be left out'],
  [{ maxPage: 1 }, 'Did you mean "maxPages"'],
])('%j is refused at once', (options, message) => {
  expect(() => paginate('http://127.0.0.1/', options)).toThrow(message);
});

import { selectParallel } from '@rivulet/core';
import { createClient } from '@rivulet/http';
import { expect, test } from 'vitest';
import { failureOf, QUICK, serve } from './servers.js';

const echo = (response, { url }) => response.end(JSON.stringify(url));

test('relative URLs go below the base, and cannot name another host', async () => {
  const { url } = await serve(echo);
  const other = await serve(echo);
  const { host } = new URL(other.url);
  const paths = await createClient({ baseUrl: `${url}/v1` }).getJsonParallel([
    'a',
    '/a',
    '?b=1',
    `//${host}/a`,
  ]);
  expect(paths).toEqual(['/v1/a', '/v1/a', '/v1/?b=1', `/v1/${host}/a`]);
});

test("the client's secrets stay at its origin, and a request's own go where it says", async () => {
  const [home, away] = [await serve(echo), await serve(echo)];
  const headers = { 'X-Key': 'k', 'user-agent': 'mine' };
  for (const given of [headers, async () => headers]) {
    const client = createClient({ baseUrl: home.url.replace('//', '//me:pw@'), headers: given });
    await client.getParallel(['a', { url: away.url, headers: { 'x-own': 'o' } }]);
    expect(home.seen.at(-1).headers).toMatchObject({ 'x-key': 'k', authorization: `Basic ${btoa('me:pw')}` });
    const sent = away.seen.at(-1).headers;
    expect([sent['x-key'], sent.authorization, sent['x-own'], sent['user-agent']]).toEqual([
      undefined,
      undefined,
      'o',
      'mine',
    ]);
  }
});

test("a request's headers outrank the call's, and those the client's", async () => {
  const { url, seen } = await serve(echo);
  const client = createClient({ headers: { a: 1, b: 1, c: 1, d: 1 } });
  await client.request({ url, headers: { C: 3, d: undefined } }, { headers: { B: 2, c: 2 } });
  const { a, b, c, d } = seen[0].headers;
  expect([a, b, c, d]).toEqual(['1', '2', '3', undefined]);
});

test('a function of headers is asked again for each attempt', async () => {
  const { url } = await serve((response, { headers }) =>
    response.writeHead(headers.token === '2' ? 200 : 401).end('7'),
  );
  let token = 0;
  const client = createClient({ ...QUICK, headers: async () => ({ token: ++token }), retryStatuses: [401] });
  expect(await client.getJson(url)).toBe(7);
});

test('calls share the concurrency', async () => {
  const held = [];
  const { url, sockets } = await serve((response) => {
    if (held.push(response) === 3) for (const each of held.splice(0)) each.end('1');
  });
  const client = createClient({ concurrency: 3 });
  await Promise.all([client.getParallel(Array(9).fill(url)), ...[1, 2, 3].map(() => client.getJson(url))]);
  expect(sockets).toHaveLength(3);
  await expect(client.getParallel([url], { concurrency: 9 })).rejects.toThrow('createClient');
});

test("calls share the rate limit, which a call's own does not lift", async () => {
  const { url, seen } = await serve(echo);
  const client = createClient({ rateLimit: { limit: 1, intervalMs: 3_600_000 } });
  await client.request(url);
  const controller = new AbortController();
  const options = {
    rateLimit: { tokensPerSecond: 99 },
    signal: controller.signal,
    onThrottle: () => controller.abort('held'),
  };
  expect([await failureOf(client.request(url, options)), seen.length]).toEqual(['held', 1]);
});

test('calls share the breaker', async () => {
  const { url } = await serve((response) => response.writeHead(500).end());
  const client = createClient({ retry: 0, circuitBreaker: { failureThreshold: 2 } });
  const codes = [];
  for (let call = 0; call < 3; call++) codes.push((await failureOf(client.request(url))).code);
  expect(codes).toEqual(['RIVULET_HTTP_STATUS', 'RIVULET_HTTP_STATUS', 'RIVULET_CIRCUIT_OPEN']);
});

test.each([
  [1, 2],
  [0, 4],
])('with %s retries in the client and 3 outside, there are %s requests', async (retries, requests) => {
  const { url, seen } = await serve((response) => response.writeHead(503).end());
  const client = createClient({ retry: { retries, baseDelayMs: 1 } });
  await failureOf(selectParallel([url], (each, { signal }) => client.getJson(each, { signal }), QUICK));
  await failureOf(selectParallel([url], (each) => client.requestParallelStream([each]).next(), QUICK));
  expect(seen).toHaveLength(requests * 2);
});

test('wrong client options are refused', () => {
  expect(() => createClient({ baseURL: 'a' })).toThrow('Did you mean "baseUrl"');
  expect(() => createClient({ baseUrl: '/v1' })).toThrow('baseUrl must be');
  expect(() => createClient({ headers: { a: '\n' } })).toThrow('headers["a"]');
});

test('a request written as for fetch is told where its method goes', async () => {
  const { url } = await serve(echo);
  await expect(createClient().request(url, { method: 'POST' })).rejects.toThrow(
    'method belongs in the request: request({ url, method })',
  );
});

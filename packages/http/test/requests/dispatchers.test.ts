import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { inspect } from 'node:util';
import { getJsonParallel, getParallel, getTextParallel, postParallel, settleRequests } from '@rivulet/http';
import { Agent, MockAgent, ProxyAgent } from 'undici';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasNginx, startNginx } from '../../../tooling/src/servers/nginx.js';
import { listen, QUICK, serve } from './servers.js';

function closing(resource) {
  onTestFinished(() => resource.close());
  return resource;
}

test("undici's mock answers, fails and redirects", async () => {
  const { url, seen } = await serve((response) => response.end());
  const dispatcher = closing(new MockAgent());
  dispatcher.disableNetConnect();
  const mock = dispatcher.get(url);
  mock.intercept({ path: '/a' }).replyWithError(new Error('reset'));
  mock.intercept({ path: '/a' }).reply(503);
  mock.intercept({ path: '/a' }).reply(302, '', { headers: { location: '/b' } });
  mock.intercept({ path: '/b', headers: { key: 'k' } }).reply(200, { ok: 1 });
  mock.intercept({ path: '/', method: 'POST', body: '[1]' }).reply(201);
  expect(await getJsonParallel([`${url}/a`], { ...QUICK, dispatcher, headers: { key: 'k' } })).toEqual([
    { ok: 1 },
  ]);
  expect((await postParallel([{ url, json: [1] }], { dispatcher }))[0].status).toBe(201);

  const [{ error, attempts }] = await settleRequests([`${url}/other?key=SECRET`], { dispatcher });
  expect([error.cause.code, attempts, seen.length]).toEqual(['UND_MOCK_ERR_MOCK_NOT_MATCHED', 1, 0]);
  expect(inspect(error)).not.toContain('SECRET');
});

test('a ProxyAgent carries requests to each origin under its own host', async () => {
  const origins = [];
  for (let n = 0; n < 2; n++)
    origins.push(await serve((response, { headers }) => response.end(headers.host)));
  const hosts = origins.map(({ url }) => new URL(url).host);
  const tunnels = new Set();
  const proxy = await listen(
    createServer().on('connect', (request, socket) => {
      tunnels.add(`${request.url} ${request.headers['proxy-authorization']}`);
      const onward = connect(new URL(`http://${request.url}`).port, '127.0.0.1', () => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        socket.pipe(onward).pipe(socket);
      }).on('error', () => socket.destroy());
    }),
  );
  const dispatcher = closing(new ProxyAgent({ uri: proxy.url, token: 'Bearer t' }));
  expect(
    await getTextParallel(
      origins.map(({ url }) => url),
      { dispatcher },
    ),
  ).toEqual(hosts);
  expect(tunnels).toEqual(new Set(hosts.map((host) => `${host} Bearer t`)));
  expect(origins[0].seen[0].headers).not.toHaveProperty('proxy-authorization');
});

test('a POST that times out in the queue of a dispatcher never goes out', async () => {
  const held = [];
  const { url, seen } = await serve((response, _, count) =>
    count === 1 ? held.push(response) : response.end(),
  );
  const dispatcher = closing(new Agent({ connections: 1 }));
  const blocker = getParallel([url], { dispatcher });
  const [{ error }] = await settleRequests([{ url, method: 'POST' }], {
    dispatcher,
    timeoutMs: 50,
    retry: 0,
  });
  await expect.poll(() => held.length).toBe(1);
  held[0].end();
  await blocker;
  await getParallel([url], { dispatcher });
  expect([error.code, seen.map(({ method }) => method)]).toEqual(['RIVULET_TIMEOUT', ['GET', 'GET']]);
});

describe.skipIf(!hasNginx())('nginx', () => {
  test('gzip works, plain and over TLS, and an unknown certificate is not retried', async () => {
    const nginx = closing(await startNginx({ server: 'gzip on; gzip_types *;' }));
    const text = 'rivulet é '.repeat(50_000);
    await writeFile(`${nginx.root}/a.txt`, text);
    const dispatcher = closing(new Agent({ connect: { ca: nginx.certificate } }));
    const secure = `${nginx.secureUrl}/a.txt`;
    for (const response of [
      ...(await getParallel([`${nginx.url}/a.txt`])),
      ...(await getParallel([secure], { dispatcher })),
    ]) {
      expect([response.headers['content-encoding'], response.text() === text]).toEqual(['gzip', true]);
    }
    const [{ error, attempts }] = await settleRequests([secure]);
    expect([error.cause.code, attempts]).toEqual(['DEPTH_ZERO_SELF_SIGNED_CERT', 1]);
  });
});

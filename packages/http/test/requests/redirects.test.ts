import { Readable } from 'node:stream';
import { getParallel, postParallel, requestParallel } from '@rivulet/http';
import { expect, test } from 'vitest';
import { failureOf, serve } from './servers.js';

const SECRETS = { Authorization: 'a', cookie: 'b', 'proxy-authorization': 'c', 'x-api-key': 'd' };
const redirecting = (status, location) =>
  serve((response, { url }) =>
    url === '/' ? response.writeHead(status, { location }).end() : response.end(),
  );

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
  [308, 'POST', 'POST'],
])('%s turns %s into %s', async (status, method, next) => {
  const { url, seen } = await redirecting(status, 'next');
  const [response] = await requestParallel([{ url, method, json: 1, headers: SECRETS }]);
  expect(response.url).toBe(`${url}/next`);
  expect(seen[1]).toMatchObject({
    method: next,
    body: next === 'GET' ? '' : '1',
    headers: { authorization: 'a' },
  });
  expect('content-type' in seen[1].headers).toBe(next !== 'GET');
});

test('credentials do not follow a redirect to another origin, nor come back', async () => {
  const away = await serve((response) => response.writeHead(302, { location: `${home.url}/back` }).end());
  const home = await redirecting(302, away.url.replace('//', '//you:pw@'));
  await getParallel([home.url], { headers: { ...SECRETS, accept: 'a/b', host: 'home' } });
  for (const { headers } of [away.seen[0], home.seen[1]]) {
    expect(Object.keys(headers).sort()).toEqual([
      'accept',
      'accept-encoding',
      'connection',
      'host',
      'user-agent',
    ]);
    expect([headers.accept, headers.host === 'home']).toEqual(['a/b', false]);
  }
});

test('raw UTF-8 in a location is followed', async () => {
  const { url, seen } = await redirecting(302, Buffer.from('/é').toString('latin1'));
  await getParallel([url]);
  expect(seen[1].url).toBe('/%C3%A9');
});

test.each([
  ['/', 21],
  ['data:text/plain,a', 1],
  ['http://[', 1],
])('a redirect to %s fails with no retry', async (location, requests) => {
  const { url, seen } = await redirecting(302, location);
  expect([(await failureOf(getParallel([url]))).code, seen.length]).toEqual([
    'RIVULET_BAD_REDIRECT',
    requests,
  ]);
});

test('a stream is not sent empty after a 307', async () => {
  const { url, seen } = await redirecting(307, '/next');
  const error = await failureOf(postParallel([{ url, body: Readable.from(['a']) }]));
  expect([error.code, seen.length]).toEqual(['RIVULET_BAD_REDIRECT', 1]);
});

test('maxRedirects 0 gives the redirect itself', async () => {
  const { url } = await redirecting(302, '/next');
  const [response] = await getParallel([url], { maxRedirects: 0, acceptStatus: () => true });
  expect(response.headers.location).toBe('/next');
});

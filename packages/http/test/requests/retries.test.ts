import { Readable } from 'node:stream';
import { selectParallel } from '@rivulet/core';
import { postParallel, settleRequests } from '@rivulet/http';
import { expect, test } from 'vitest';
import { failureOf, QUICK, serve } from './servers.js';

const misbehave = (response, { url }) => {
  if (url === '/drop') response.destroy();
  else if (url === '/see-other') response.writeHead(303, { location: '/429' }).end();
  else if (url === '/found') response.writeHead(302, { location: '/429' }).end();
  else if (url === '/elsewhere') response.writeHead(307, { location: '/429' }).end();
  else if (url !== '/hang') response.writeHead(+url.slice(1)).end();
};

async function attemptsOf(path, details = {}, options = {}) {
  const { url } = await serve(misbehave);
  const timeoutMs = path === 'hang' ? 150 : undefined;
  const [outcome] = await settleRequests([{ url: `${url}/${path}`, ...details }], {
    ...QUICK,
    timeoutMs,
    ...options,
  });
  return outcome.attempts;
}

test.each([408, 429, 500, 502, 503, 504, 'drop', 'hang'])('a GET is retried after %s', async (path) => {
  expect(await attemptsOf(path)).toBe(4);
});

test.each([304, 400, 404, 501])('status %s is not retried', async (status) => {
  expect(await attemptsOf(status)).toBe(1);
});

test('retryStatuses replaces the list', async () => {
  expect(await attemptsOf(409, {}, { retryStatuses: [409] })).toBe(4);
  expect(await attemptsOf(500, {}, { retryStatuses: [409] })).toBe(1);
});

test.each([408, 500, 503, 'drop', 'hang', 'see-other', 'found'])(
  'a POST or PATCH is not sent again after %s',
  async (path) => {
    expect(await attemptsOf(path, { method: 'POST' })).toBe(1);
    expect(await attemptsOf(path, { method: 'patch' }, { retry: { isTransient: () => true } })).toBe(1);
  },
);

test('a POST is sent again after 429, or when it is said to be idempotent', async () => {
  expect(await attemptsOf(429, { method: 'POST', json: 1 })).toBe(4);
  expect(await attemptsOf('elsewhere', { method: 'POST' })).toBe(4);
  expect(await attemptsOf(500, { method: 'POST', idempotent: true })).toBe(4);
  expect(await attemptsOf('drop', { method: 'POST' }, { idempotent: true })).toBe(4);
});

test('a GET that is said not to be idempotent is not sent again for a 429 after its 303', async () => {
  expect(await attemptsOf('see-other', { idempotent: false })).toBe(1);
});

test('a POST that found no server is sent later, with its stream whole', async () => {
  const { url, seen, close, server } = await serve((response) => response.end());
  await close();
  const errors = [];
  const onRetry = ({ error }) => {
    errors.push([error.wasSent, error.cause.code]);
    return new Promise((resolve) => server.listen(new URL(url).port, '127.0.0.1', resolve));
  };
  await postParallel([{ url, body: Readable.from(['a', 'b']) }], { ...QUICK, onRetry });
  expect([errors, seen.map(({ body }) => body)]).toEqual([[[false, 'ECONNREFUSED']], ['ab']]);
});

test('a POST that timed out waiting for its headers is sent once, by the retry', async () => {
  const { url, seen } = await serve((response) => response.end());
  const late = [];
  const headers = () => {
    if (late.length === 0) return new Promise((resolve) => late.push(resolve));
    late[0]({});
    return {};
  };
  await postParallel([url], { ...QUICK, headers, timeoutMs: 300 });
  expect(seen).toHaveLength(1);
});

test('a stream that has been read is never sent again, and one from a function is', async () => {
  expect(await attemptsOf(429, { method: 'PUT', body: Readable.from(['a']) })).toBe(1);
  expect(await attemptsOf(503, { method: 'PUT', body: () => Readable.from(['a']) })).toBe(4);
});

test('an outer run does not repeat a POST that may have been acted on', async () => {
  const { url, seen } = await serve(misbehave);
  await failureOf(selectParallel([`${url}/drop`], (each) => postParallel([each]), QUICK));
  expect(seen).toHaveLength(1);
});

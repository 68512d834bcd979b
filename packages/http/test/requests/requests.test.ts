import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import * as http from '@rivulet/http';
import { FormData as UndiciFormData } from 'undici';
import { expect, test, vi } from 'vitest';
import { failureOf, QUICK, serve, serveRaw } from './servers.js';

const { getParallel, getTextParallel, getJsonParallel, postParallel, requestParallel, settleRequests } = http;
const echoPath = (response, { url }) => response.end(url);

test.each(['get', 'post', 'put', 'patch', 'delete'])('%sParallel uses its verb', async (verb) => {
  const { url } = await serve((response, { method }) => response.end(method));
  const request = { url, meta: 7 };
  const [response] = await { ...http }[`${verb}Parallel`]([request]);
  expect([response.status, response.text()]).toEqual([200, verb.toUpperCase()]);
  expect(response.request).toBe(request);
});

test('the stream and settle forms give every item', async () => {
  const { url } = await serve((response, request) => response.writeHead(+request.url.slice(1)).end());
  const seen = [];
  for await (const { status } of http.requestParallelStream([new URL(`${url}/201`)])) seen.push(status);
  for await (const { error } of http.settleRequestsStream([`${url}/404`])) seen.push(error.status);
  expect(seen).toEqual([201, 404]);
});

test('bytes own their memory, and repeated headers are joined but for cookies', async () => {
  const { url } = await serve((response) =>
    response.writeHead(200, { 'X-A': ['1', '2'], 'Set-Cookie': 'a=1' }).end('hi'),
  );
  expect((await http.getBytesParallel([url]))[0].buffer.byteLength).toBe(2);
  expect((await getParallel([url]))[0].headers).toMatchObject({ 'x-a': '1, 2', 'set-cookie': ['a=1'] });
});

test('connections stay at the concurrency, across calls, errors and redirects', async () => {
  const { url, sockets } = await serve((response, request, count) => {
    if (count % 5 === 0) response.writeHead(404).end('x'.repeat(20_000));
    else if (count % 7 === 0) response.writeHead(302, { location: '/' }).end('moved');
    else response.end(request.url);
  });
  for (let call = 0; call < 2; call++) await settleRequests(Array(200).fill(url), { concurrency: 8 });
  expect(sockets).toHaveLength(8);
});

test('a server that closes every connection loses no request', async () => {
  const { url, seen } = await serve((response) => response.writeHead(200, { connection: 'close' }).end());
  await postParallel(Array(30).fill(url), { concurrency: 3, retry: 0 });
  expect(seen).toHaveLength(30);
});

const formOf = (Form) => {
  const form = new Form();
  form.append('file', new Blob(['inside']), 'a.txt');
  return form;
};

test.each([
  [{ json: { a: 'é' } }, 'application/json', '{"a":"é"}'],
  [{ json: null }, 'application/json', 'null'],
  [{ body: 'é' }, 'text/plain', 'é'],
  [{ body: 'a', headers: new Headers({ 'Content-Type': 'text/csv' }) }, 'text/csv', 'a'],
  [{ body: new TextEncoder().encode('abc').subarray(1) }, 'none', /^bc$/],
  [{ body: new URLSearchParams({ a: 'b c' }) }, 'x-www-form-urlencoded', 'a=b+c'],
  [{ body: new Blob(['blob'], { type: 'a/b' }) }, 'a/b', 'blob'],
  [{ body: formOf(FormData) }, 'multipart/form-data; boundary', /filename="a.txt".*inside/s],
  [{ body: formOf(UndiciFormData) }, 'multipart/form-data; boundary', /filename="a.txt".*inside/s],
  [{ body: new Blob(['web']).stream() }, 'none', 'web'],
  [{ body: () => Readable.from(['a', 'b']) }, 'none', 'ab'],
])('body %# is sent with its content type', async (details, type, text) => {
  const { url, seen } = await serve(echoPath);
  await postParallel([{ url, ...details }]);
  expect(seen[0].headers['content-type'] ?? 'none').toContain(type);
  expect(seen[0].body).toMatch(text);
});

test("a body's own error passes through", async () => {
  const { url } = await serve(echoPath);
  const body = createReadStream(new URL('missing', import.meta.url));
  expect(await failureOf(postParallel([{ url, body }]))).toMatchObject({ code: 'ENOENT' });
});

test('a bad request fails its item with no retry, no request and no secret', async () => {
  const { url, seen } = await serve(echoPath);
  const bad = [
    'no url?key=SECRET',
    'file:///SECRET',
    null,
    { url, headers: { a: 'SECRET\r\nb: c' } },
    { url, headers: { 'Bearer SECRET': 'a' } },
    { url, headers: { 'content-length': 'SECRET' } },
    { url, method: 'GET /' },
    { url, body: 'SECRET' },
    { url, method: 'POST', body: { a: 'SECRET' } },
    { url, method: 'POST', json: 1n },
    { url, header: {} },
  ];
  const outcomes = await settleRequests([...bad, url]);
  expect(outcomes.pop().ok).toBe(true);
  for (const { error, attempts } of outcomes) {
    expect([error.code, attempts]).toEqual(['RIVULET_INVALID_ARGUMENT', 1]);
    expect(inspect(error)).not.toContain('SECRET');
  }
  expect(seen).toHaveLength(1);
});

test('wrong options reject, or throw from a stream', async () => {
  await expect(getParallel([], { maxRedirect: 1 })).rejects.toThrow('Did you mean "maxRedirects"');
  await expect(settleRequests([], { errorMode: 'collect' })).rejects.toThrow('errorMode');
  await expect(getParallel('a string')).rejects.toThrow('requests must be');
  expect(() => http.requestParallelStream([], { retryStatuses: ['500'] })).toThrow('retryStatuses');
});

test('HttpError has the facts, and prints no secret', async () => {
  const { url, seen } = await serve((response, request) =>
    response.writeHead(403, { 'set-cookie': 'id=SECRET' }).end(request.url.padEnd(5000)),
  );
  const error = await failureOf(
    getParallel([`${url.replace('//', '//me:SECRET%21@')}/a?key=SECRET&SECRET==#SECRET`]),
  );
  expect(error).toBeInstanceOf(http.HttpError);
  expect(error).toMatchObject({ method: 'GET', status: 403, url: `${url}/a?key=***&***` });
  expect([error.body.length, error.headers['set-cookie']]).toEqual([2048, ['id=SECRET']]);
  expect(inspect(error) + JSON.stringify(error)).not.toContain('SECRET');
  expect(seen[0].headers.authorization).toBe(`Basic ${btoa('me:SECRET!')}`);
});

test.each([
  ['garbage', 'HTTP/1.1 200 OK\r\nbad header\r\nset-cookie: SECRET\r\n\r\n'],
  ['a short body', 'HTTP/1.1 200 OK\r\ncontent-length: 99\r\n\r\nSECRET'],
  ['an unfinished chunk', 'HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\nff\r\nSECRET'],
  ['an upgrade', 'HTTP/1.1 101 Switching\r\nconnection: upgrade\r\nupgrade: SECRET\r\n\r\n'],
  ['nothing', ''],
])('%s for a response is retried, then a NetworkError with no secret', async (_, text) => {
  const { url } = await serveRaw(text);
  const [{ error, attempts }] = await settleRequests([`${url}/?key=SECRET`], QUICK);
  expect([error.code, error.wasSent, attempts]).toEqual(['RIVULET_NETWORK', true, 4]);
  expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('SECRET');
});

test('early hints are passed over, and a body may end with its connection', async () => {
  const { url } = await serveRaw('HTTP/1.1 103 Hints\r\n\r\nHTTP/1.1 200 OK\r\nconnection: close\r\n\r\nall');
  expect(await getTextParallel([url, url], { concurrency: 1, retry: 0 })).toEqual(['all', 'all']);
});

test.each([
  ['stalls', 10],
  ['is huge', 500_000],
])('an error body that %s holds neither the item nor the connection', async (_, size) => {
  const { url, sockets } = await serve((response) => response.writeHead(400).write('x'.repeat(size)));
  const error = await failureOf(getParallel([url]));
  expect([error.status, error.body.slice(0, 3)]).toEqual([400, 'xxx']);
  await vi.waitFor(() => expect(sockets.map((socket) => socket.destroyed)).toEqual([true]));
});

test('stopping a run closes its connections', async () => {
  const controller = new AbortController();
  const { url, sockets } = await serve((_, __, count) => count === 3 && controller.abort('enough'));
  expect(await failureOf(getParallel([url, url, url], { signal: controller.signal }))).toBe('enough');
  await vi.waitFor(() => expect(sockets.map((socket) => socket.destroyed)).toEqual([true, true, true]));
});

test('invalid JSON names the URL and content type, and is not retried', async () => {
  const { url, seen } = await serve((response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('SECRET'),
  );
  const error = await failureOf(getJsonParallel([`${url}/a?key=SECRET`]));
  expect([error.code, seen.length]).toEqual(['RIVULET_INVALID_JSON', 1]);
  expect(error.message).toMatch(/\/a\?key=\*\*\* .*text\/html/);
  expect(inspect(error)).not.toContain('SECRET');
});

test('acceptStatus makes a status a response, and 204 is no JSON', async () => {
  const { url } = await serve((response, request) => response.writeHead(+request.url.slice(1)).end());
  const [response] = await requestParallel([`${url}/404`], { acceptStatus: (status) => status < 500 });
  expect(response.status).toBe(404);
  expect(await getJsonParallel([`${url}/204`])).toEqual([undefined]);
});

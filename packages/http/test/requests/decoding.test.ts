import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { getBytesParallel, getJsonParallel, getTextParallel, requestParallel } from '@rivulet/http';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf, serve } from './servers.js';

const giving = (headers, body, status = 200) =>
  serve((response) => response.writeHead(status, headers).end(body));
const CODINGS = [
  ['gzip', gzipSync],
  ['X-Gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['identity', (bytes) => bytes],
];

test('any stack of codings gives back any bytes, wherever the chunks split', async () => {
  let answer = (response) => response.end();
  const { url } = await serve((response) => answer(response));
  const stacks = fc.array(fc.constantFrom(...CODINGS), { maxLength: 4 });
  const property = fc.asyncProperty(fc.uint8Array(), stacks, fc.nat(20), async (bytes, stack, split) => {
    const body = stack.reduce((inner, [, encode]) => encode(inner), bytes);
    answer = (response) => {
      response
        .writeHead(200, { 'content-encoding': stack.map(([name]) => name) })
        .write(body.subarray(0, split));
      response.end(body.subarray(split));
    };
    expect([...(await getBytesParallel([url]))[0]]).toEqual([...bytes]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a body that would inflate to 8 GB is refused at the default limit', async () => {
  const member = gzipSync(Buffer.alloc(8 << 20));
  const { url, seen } = await giving(
    { 'content-encoding': 'gzip, gzip' },
    gzipSync(Buffer.concat(Array(1024).fill(member))),
  );
  expect([(await failureOf(getBytesParallel([url]))).code, seen.length]).toEqual([
    'RIVULET_BODY_TOO_LARGE',
    1,
  ]);
});

test.each(CODINGS)('maxBodyBytes is exact under %s', async (name, encode) => {
  const { url } = await giving({ 'content-encoding': name }, encode(Buffer.from('abcde')));
  expect(await getTextParallel([url], { maxBodyBytes: 5 })).toEqual(['abcde']);
  expect((await failureOf(getTextParallel([url], { maxBodyBytes: 4 }))).code).toBe('RIVULET_BODY_TOO_LARGE');
});

test.each([{}, { 'content-length': 1e12 }])(
  'an endless body is refused, with headers %o',
  async (headers) => {
    const { url } = await serve((response) => response.writeHead(200, headers).write('x'.repeat(101)));
    expect((await failureOf(getTextParallel([url], { maxBodyBytes: 100 }))).code).toBe(
      'RIVULET_BODY_TOO_LARGE',
    );
  },
);

test('HEAD has no body to limit or decode', async () => {
  const { url } = await giving({ 'content-length': 1e12, 'content-encoding': 'gzip' });
  expect((await requestParallel([{ url, method: 'HEAD' }]))[0].text()).toBe('');
});

test.each([
  ['gzip', gzipSync('some text').subarray(0, 15)],
  ['br', 'not brotli'],
  [Array(6).fill('gzip').join(), 'x'],
])('a broken %s body is an error, not a part', async (name, body) => {
  const { url } = await giving({ 'content-encoding': name }, body);
  expect((await failureOf(getTextParallel([url]))).code).toBe('RIVULET_BAD_ENCODING');
});

test("an error's body is decompressed", async () => {
  const { url } = await giving({ 'content-encoding': 'gzip' }, gzipSync('why'), 400);
  expect((await failureOf(getTextParallel([url]))).body).toBe('why');
});

test.each([
  ['text/plain', Buffer.from('"é€"')],
  ['text/plain; charset=nonsense', Buffer.from('"é€"')],
  ['text/plain; Charset="ISO-8859-1"', Buffer.from([0x22, 0xe9, 0x80, 0x22])],
  ['text/plain; charset=iso-8859-15', Buffer.from([0x22, 0xe9, 0xa4, 0x22])],
  ['text/plain; charset=latin1', Buffer.from('\ufeff"é€"')],
  ['text/plain', Buffer.from('\ufeff"é€"', 'utf16le')],
  ['text/plain', Buffer.from('\ufeff"é€"', 'utf16le').swap16()],
])('text goes by its mark, then its charset: %# %s', async (type, body) => {
  const { url } = await giving({ 'content-type': type }, body);
  expect(await getJsonParallel([url])).toEqual(['é€']);
});

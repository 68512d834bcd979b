import { readdir, readFile } from 'node:fs/promises';
import { Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { downloadParallel, downloadToStream } from '@rivulet/http';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  CUT,
  dropped,
  type Handler,
  head,
  NEW,
  OLD,
  ranged,
  retry,
  SIZE,
  scratch,
  serve,
  sha256,
  stalled,
  startOf,
} from './file-server.js';

const PAST = 'Wed, 01 Jan 2020 00:00:00 GMT';
// Differs only in its first byte, so that nothing but a header can give the change away.
const EDITED = Buffer.concat([Buffer.of(OLD[0]! ^ 1), OLD.subarray(1)]);

/** Answers a range in its own way, and a plain request properly. */
const onRange =
  (body: Buffer, answer: (start: number) => [number, Record<string, string | number>, Buffer?]): Handler =>
  (request, response) => {
    if (!request.headers.range) return ranged(body)(request, response);
    const [status, headers, part] = answer(startOf(request));
    return head(response, status, headers).end(part);
  };
const span = (start: number, end = SIZE, total: unknown = SIZE) => ({
  'content-range': `bytes ${start}-${end - 1}/${total}`,
});
const edited = (before: Record<string, string | undefined>, after = before): [Buffer, Handler, Handler] => [
  EDITED,
  dropped(OLD, before),
  ranged(EDITED, after),
];
const odd = (answer: Parameters<typeof onRange>[1]): [Buffer, Handler, Handler] => [
  OLD,
  dropped(OLD),
  onRange(OLD, answer),
];
const longer = Buffer.concat([EDITED, NEW]);
const shorter = NEW.subarray(0, 10);
const gzip = { 'content-encoding': 'gzip' };

const servers: Record<string, [Buffer, ...Handler[]]> = {
  'ignores Range': odd(() => [200, {}, OLD]),
  'sends the part with 200': odd((start) => [200, {}, OLD.subarray(start)]),
  'sends the whole as if it were the part': odd((start) => [206, span(start), OLD]),
  'starts the range too early': odd(() => [206, span(5), OLD.subarray(5)]),
  'starts the range too late': odd(() => [206, span(CUT + 5), OLD.subarray(CUT + 5)]),
  'leaves out Content-Range': odd((start) => [206, {}, OLD.subarray(start)]),
  'gives no total': odd((start) => [206, span(start, SIZE - 9, '*'), OLD.subarray(start, -9)]),
  'gives ranges that gain nothing': odd((start) => [
    206,
    span(start, start + 9),
    OLD.subarray(start, start + 9),
  ]),
  'gzips the range': odd((start) => [206, { ...span(start), ...gzip }, gzipSync(OLD.subarray(start))]),
  'answers 416': odd(() => [416, { 'content-range': `bytes */${SIZE}` }]),
  'answers 412': odd(() => [412, {}]),
  'answers 304': odd(() => [304, {}]),
  'answers 501': odd(() => [501, {}]),
  'gzips unasked': [OLD, dropped(gzipSync(OLD), gzip), ranged(gzipSync(OLD), gzip)],
  'ends a gzip body early': [OLD, ranged(gzipSync(OLD).subarray(0, CUT), gzip), ranged(OLD)],
  'sends a part unasked': [
    OLD,
    (_, response) => head(response, 206, span(0, 9)).end(OLD.subarray(0, 9)),
    ranged(OLD),
  ],
  'ignores If-Range': edited({}, { etag: '"2"' }),
  'drops its ETag': edited({}, { etag: undefined }),
  'has a weak ETag': edited({ etag: 'W/"1"', 'last-modified': PAST }),
  'has no validator': edited({ etag: undefined }),
  'has a date too fresh to trust': edited({ etag: undefined, 'last-modified': PAST, date: PAST }),
  'makes its ETag of such a date': edited({ etag: '"5e0be100-493e0"', 'last-modified': PAST, date: PAST }),
  'keeps its ETag for other bytes': [NEW, dropped(OLD), ranged(NEW)],
  'keeps its ETag for another length': [longer, dropped(OLD), ranged(longer)],
  'now has a shorter file': [shorter, dropped(OLD), onRange(shorter, () => [416, {}])],
  'now redirects to another file': [
    EDITED,
    dropped(OLD),
    (request, response) =>
      request.url === '/file'
        ? response.writeHead(302, { location: '/other' }).end()
        : ranged(EDITED)(request, response),
  ],
};

async function download(handlers: Handler[], item = {}, options = {}) {
  const { url, requests } = await serve(...handlers);
  const { folder, path } = await scratch();
  const offsets: number[] = [];
  const [result] = await downloadParallel([{ url, path, ...item }], {
    retry,
    onResume: ({ offset }) => offsets.push(offset),
    ...options,
  });
  const bytes = await readFile(path);
  expect(result).toEqual({ url, path, bytes: bytes.length });
  expect(await readdir(folder)).toEqual(['file']);
  return { digest: sha256(bytes), offsets, requests };
}

describe.each(Object.entries(servers))('when the server %s', (_, [current, ...handlers]) => {
  test('a file starts again', async () => {
    expect(await download(handlers)).toMatchObject({ digest: sha256(current), offsets: [] });
  });

  test('a stream is whole, or fails if the file has changed', async () => {
    const { url } = await serve(...handlers);
    const chunks: Buffer[] = [];
    const writable = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
    const outcome = await downloadToStream(url, writable, { retry }).catch((error) => error);
    if (current === OLD) expect([outcome.bytes, sha256(Buffer.concat(chunks))]).toEqual([SIZE, sha256(OLD)]);
    else expect(outcome).toMatchObject({ code: 'RIVULET_DOWNLOAD_CANNOT_RESUME' });
    expect(writable.writableFinished).toBe(current === OLD);
  });
});

const dated = { etag: undefined, 'last-modified': PAST };
const capped = onRange(OLD, (start) => [
  206,
  span(start, Math.min(SIZE, start + 50_000)),
  OLD.subarray(start, start + 50_000),
]);

test.each<[string, Handler, Handler]>([
  ['by ETag', dropped(OLD), ranged(OLD)],
  ['by date', dropped(OLD, dated), ranged(OLD, dated)],
  ['a chunked body', dropped(OLD, { 'content-length': undefined }), ranged(OLD)],
  ['from a server that caps its ranges', dropped(OLD), capped],
  ['after silence', stalled(OLD), ranged(OLD)],
])('resumes %s', async (_, ...handlers) => {
  const { digest, offsets, requests } = await download(handlers, {}, { idleTimeoutMs: 400 });
  expect([digest, offsets]).toEqual([sha256(OLD), [CUT]]);
  expect(requests.slice(1).every((headers) => headers.range && headers['if-range'])).toBe(true);
});

test('a range that ends early without an error is not taken for the end', async () => {
  const short = onRange(OLD, (start) => [206, span(start), OLD.subarray(start, 2 * CUT)]);
  expect(await download([dropped(OLD), short, ranged(OLD)])).toMatchObject({
    digest: sha256(OLD),
    offsets: [CUT, 2 * CUT],
  });
});

test('a range that runs past its end is thrown away', async () => {
  const long = onRange(OLD, (start) => [206, span(start), Buffer.concat([OLD.subarray(start, CUT), NEW])]);
  expect((await download([dropped(OLD), long])).digest).toBe(sha256(OLD));
});

test('a resumed file that fails its checksum starts again', async () => {
  expect((await download([dropped(OLD), ranged(EDITED)], { sha256: sha256(EDITED) })).digest).toBe(
    sha256(EDITED),
  );
});

test('resume: false never asks for a range', async () => {
  const { digest, requests } = await download([dropped(OLD), ranged(OLD)], {}, { resume: false });
  expect([digest, requests.map(({ range }) => range)]).toEqual([sha256(OLD), [undefined, undefined]]);
});

test('no Content-Range and no place of the drop yields wrong bytes', async () => {
  const near = (n: number) => fc.oneof(fc.constant(n), fc.integer({ min: n - 2, max: n + 2 }), fc.nat(SIZE));
  const cut = fc.integer({ min: 1, max: SIZE - 1 });
  await fc.assert(
    fc.asyncProperty(
      cut,
      fc.constantFrom(0, 0, -1, 1),
      near(SIZE),
      near(SIZE),
      async (at, shift, end, total) => {
        const answer = onRange(OLD, (start) => [
          206,
          span(start + shift, end, total),
          OLD.subarray(start + shift, end),
        ]);
        expect((await download([dropped(OLD, {}, at), answer])).digest).toBe(sha256(OLD));
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

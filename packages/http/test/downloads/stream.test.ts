import { randomBytes } from 'node:crypto';
import { Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { downloadToStream } from '@rivulet/http';
import { expect, test } from 'vitest';
import {
  dropped,
  type Handler,
  NEW,
  OLD,
  ranged,
  retry,
  SIZE,
  serve,
  sha256,
  stalled,
} from './file-server.js';

const BIG = randomBytes(6_000_000);
const close = { connection: 'close' };
const gzip = { 'content-encoding': 'gzip' };

function slowDisk(delayOf: (write: number) => number = () => 0) {
  const chunks: Buffer[] = [];
  const writable = new Writable({
    write: (chunk, _, done) => void setTimeout(done, delayOf(chunks.push(chunk))),
  });
  return { writable, digest: () => sha256(Buffer.concat(chunks)) };
}

const reset: Handler = (request, response) => {
  stalled(BIG, {}, 3_000_000)(request, response);
  setTimeout(() => request.socket.resetAndDestroy(), 50);
};
const unframed: Handler = (request) =>
  request.socket.end(Buffer.concat([Buffer.from('HTTP/1.1 200 OK\r\n\r\n'), BIG]));

test.each<[string, Handler]>([
  ['is dropped', dropped(BIG, {}, 3_000_000)],
  ['is dropped, and was not to be kept alive', dropped(BIG, close, 3_000_000)],
  ['is dropped in a gzip body', dropped(gzipSync(BIG, { level: 0 }), gzip, 3_000_000)],
  ['is reset', reset],
  ['goes silent', stalled(BIG, {}, 3_000_000)],
  ['closes after the last byte', ranged(BIG, close)],
  ['closes to mark the end', unframed],
])('a slow writable gets every byte once when the connection %s', async (_, first) => {
  const { url } = await serve(first, ranged(BIG));
  const { writable, digest } = slowDisk(() => 15);
  await downloadToStream(url, writable, { retry, idleTimeoutMs: 300 });
  expect(digest()).toBe(sha256(BIG));
});

test('a drop is noticed at whichever byte backpressure began', async () => {
  const cuts = Array.from({ length: 24 }, (_, step) => 500_000 + step * 50_000);
  const check = async (at: number) => {
    const { url } = await serve(dropped(BIG, close, at), ranged(BIG));
    const { writable, digest } = slowDisk((write) => (write <= 2 ? 150 : 0));
    await downloadToStream(url, writable, { retry });
    expect(digest()).toBe(sha256(BIG));
  };
  await Promise.all(cuts.map(check));
});

test('backpressure is not idleness', async () => {
  const { url } = await serve(ranged(BIG));
  const { writable, digest } = slowDisk((write) => (write === 1 ? 900 : 0));
  await downloadToStream(url, writable, { retry: 0, idleTimeoutMs: 300 });
  expect(digest()).toBe(sha256(BIG));
});

test('a stuck writable holds the server back, and a signal still ends the download', async () => {
  let sent = 0;
  const { url } = await serve((_, response) => {
    const pump = () => {
      do sent += SIZE;
      while (response.write(OLD));
    };
    response.on('drain', pump);
    pump();
  });
  const writable = new Writable({ write() {} });
  const controller = new AbortController();
  const running = downloadToStream(url, writable, { signal: controller.signal });
  for (let before = -1; (sent === 0 || sent !== before) && sent < 1e8; await delay(150)) before = sent;
  controller.abort(new Error('Enough'));
  await expect(running).rejects.toThrow('Enough');
  expect([sent < 1e8, writable.destroyed]).toEqual([true, true]);
});

test.each<[string, Handler]>([
  ['before its headers', () => {}],
  ['in its body', stalled(OLD)],
])('a server that is silent %s times out', async (_, handler) => {
  const { url } = await serve(handler);
  const running = downloadToStream(url, slowDisk().writable, { retry: 0, idleTimeoutMs: 50 });
  await expect(running).rejects.toMatchObject({ code: 'RIVULET_TIMEOUT' });
});

test('an attempt that times out in the middle of a write repeats no byte', async () => {
  const { url } = await serve(ranged(BIG));
  const { writable, digest } = slowDisk((write) => (write === 1 ? 600 : 0));
  await downloadToStream(url, writable, { retry: { ...retry, retries: 20 }, timeoutMs: 400 });
  expect(digest()).toBe(sha256(BIG));
});

test("the writable's error ends the download, and is not retried", async () => {
  const { url, requests } = await serve(stalled(OLD));
  const error = Object.assign(new Error('Gone'), { code: 'ECONNRESET' });
  const writable = new Writable({ write: (_, __, done) => done(error) });
  await expect(downloadToStream(url, writable, { retry })).rejects.toBe(error);
  expect(requests).toHaveLength(1);
});

test('a writable that is closed while the server is silent ends the download', async () => {
  const { writable } = slowDisk();
  const { url } = await serve(() => writable.destroy());
  await expect(downloadToStream(url, writable)).rejects.toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
});

test('a wrong checksum destroys the writable instead of ending it', async () => {
  const { url } = await serve(ranged(OLD));
  const { writable } = slowDisk();
  await expect(downloadToStream(url, writable, { sha256: sha256(NEW) })).rejects.toMatchObject({
    code: 'RIVULET_DOWNLOAD_CHECKSUM',
  });
  expect([writable.destroyed, writable.writableEnded]).toEqual([true, false]);
});

test('with resume: false, a stream that has begun fails clearly', async () => {
  const { url } = await serve(dropped(OLD), ranged(OLD));
  await expect(downloadToStream(url, slowDisk().writable, { retry, resume: false })).rejects.toThrow(
    'cannot start again',
  );
});

test('writes to a web stream', async () => {
  const { url } = await serve(dropped(OLD), ranged(OLD));
  const chunks: Uint8Array[] = [];
  await downloadToStream(url, new WritableStream({ write: (chunk) => void chunks.push(chunk) }), {
    retry,
    sha256: sha256(OLD),
  });
  expect(sha256(Buffer.concat(chunks))).toBe(sha256(OLD));
});

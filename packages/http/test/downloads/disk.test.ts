import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { open, readdir, readFile } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { downloadParallel } from '@rivulet/http';
import { expect, onTestFinished, test } from 'vitest';
import { dropped, type Handler, OLD, ranged, retry, scratch, serve, sha256, stalled } from './file-server.js';

const BIG = randomBytes(3_000_000);

/** The writes are real, but late. */
async function slowDown(delayOf: (write: number) => number) {
  const file = await open(import.meta.filename);
  const prototype = Object.getPrototypeOf(file);
  await file.close();
  const { writev } = prototype;
  let writes = 0;
  prototype.writev = async function (...args: unknown[]) {
    await delay(delayOf(++writes));
    return writev.apply(this, args);
  };
  onTestFinished(() => void Object.assign(prototype, { writev }));
}

test.each<[string, Handler, object]>([
  ['a dropped connection', dropped(BIG, { connection: 'close' }, 2_000_000), {}],
  ['a silent connection', stalled(BIG, {}, 2_000_000), { idleTimeoutMs: 200 }],
  [
    'an attempt abandoned in its write',
    ranged(BIG),
    { timeoutMs: 300, timeoutGraceMs: 0, retry: { ...retry, retries: 20 } },
  ],
])('a slow disk and %s give the right file', async (_, first, options) => {
  await slowDown((write) => (write === 2 ? 400 : 5));
  const { url, requests } = await serve(first, ranged(BIG));
  const { folder, path } = await scratch();
  await downloadParallel([{ url, path }], { retry, ...options });
  expect([sha256(await readFile(path)), await readdir(folder)]).toEqual([sha256(BIG), ['file']]);
  expect(requests.at(-1)!.range).toBeDefined();
});

test('by default a timed-out attempt is given time to finish its write', async () => {
  await slowDown((write) => (write === 1 ? 500 : 0));
  const { url } = await serve(ranged(OLD));
  let stats = {};
  await downloadParallel([{ url, path: (await scratch()).path }], {
    retry,
    timeoutMs: 300,
    onProgress: (now) => (stats = now),
  });
  expect(stats).toMatchObject({ completed: 1, abandoned: 0 });
});

async function underLimit(limit: string, count: number, url: string, folder: string) {
  const script = `import { downloadParallel } from '@rivulet/http';
    const [url, folder] = process.argv.slice(1);
    const items = Array.from({ length: ${count} }, (_, n) => ({ url, path: folder + '/' + n }));
    const options = { concurrency: 40, retry: { retries: 100, baseDelayMs: 20, maxDelayMs: 200 } };
    console.log(await downloadParallel(items, options).then(({ length }) => length, ({ code }) => code));`;
  const command = [process.execPath, '--input-type=module', '-e', script, url, folder];
  const { stdout } = await promisify(execFile)(
    'sh',
    ['-c', `ulimit ${limit} && exec "$@"`, 'sh', ...command],
    { cwd: import.meta.dirname },
  );
  return stdout.trim();
}

test('a disk that fills up fails the download at once, and is left clean', async () => {
  const { url, requests } = await serve(ranged(OLD));
  const { folder } = await scratch();
  expect([await underLimit('-f 100', 1, url, folder), requests.length, await readdir(folder)]).toEqual([
    'EFBIG',
    1,
    [],
  ]);
});

test('the open-file limit loses no file', async () => {
  const { url } = await serve(ranged(OLD));
  const { folder } = await scratch();
  expect(await underLimit('-n 64', 40, url, folder)).toBe('40');
  const digests = await Promise.all(
    (await readdir(folder)).map((name) => readFile(`${folder}/${name}`).then(sha256)),
  );
  expect(digests).toEqual(Array(40).fill(sha256(OLD)));
});

test.each([
  ['br', brotliCompressSync(OLD, { params: { 1: 1 } })],
  ['deflate', deflateSync(OLD)],
  ['deflate', deflateRawSync(OLD)],
  ['deflate, gzip', gzipSync(deflateSync(OLD))],
  ['utf-8', OLD],
])('stores the decoded file for Content-Encoding: %s, and never a cut one', async (coding, body) => {
  const headers = { 'content-encoding': coding };
  const cut = body === OLD ? dropped(body, headers) : ranged(body.subarray(0, -5), headers);
  const { url, requests } = await serve(cut, ranged(body, headers));
  const { path } = await scratch();
  await downloadParallel([{ url, path }], { retry });
  expect([sha256(await readFile(path)), requests.length]).toEqual([sha256(OLD), 2]);
});

test.each(['gzip', 'br', 'zstd'])('refuses a body in %s that it cannot decode', async (coding) => {
  const { url } = await serve(ranged(Buffer.alloc(1000, 0xff), { 'content-encoding': coding }));
  const { folder, path } = await scratch();
  await expect(downloadParallel([{ url, path }], { retry })).rejects.toMatchObject({
    code: 'RIVULET_BAD_ENCODING',
  });
  expect(await readdir(folder)).toEqual([]);
});

import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createClient, downloadParallel } from '@rivulet/http';
import { expect, test } from 'vitest';
import {
  CUT,
  dropped,
  type Handler,
  NEW,
  OLD,
  ranged,
  retry,
  SIZE,
  scratch,
  serve,
  sha256,
  stalled,
} from './file-server.js';

test('makes missing folders, and takes the longest name and an empty file', async () => {
  const { url } = await serve(ranged(OLD), ranged(Buffer.alloc(0)));
  const { folder } = await scratch();
  const paths = [join(folder, 'a', 'b', 'é'.repeat(127)), join(folder, 'c', 'empty')];
  await downloadParallel(
    paths.map((path) => ({ url, path })),
    { concurrency: 1 },
  );
  expect([sha256(await readFile(paths[0]!)), (await readFile(paths[1]!)).length]).toEqual([sha256(OLD), 0]);
});

test('reports bytes, while the final path still holds the old file', async () => {
  const { url } = await serve(dropped(NEW), ranged(NEW));
  const { path } = await scratch();
  await writeFile(path, 'old');
  const seen: unknown[] = [];
  let during = '';
  await downloadParallel([{ url, path }], {
    retry,
    overwrite: true,
    onBytes: ({ bytes, totalBytes, index }) => seen.push([bytes, totalBytes, index]),
    onResume: async () => (during = await readFile(path, 'utf8')),
  });
  expect(seen).toContainEqual([CUT, SIZE, 0]);
  expect([seen.at(-1), during, sha256(await readFile(path))]).toEqual([[SIZE, SIZE, 0], 'old', sha256(NEW)]);
});

test('refuses an existing file without a request', async () => {
  const { url, requests } = await serve(ranged(OLD));
  const { path } = await scratch();
  await writeFile(path, 'mine');
  await expect(downloadParallel([{ url, path }])).rejects.toMatchObject({
    name: 'DownloadError',
    code: 'EEXIST',
  });
  expect(requests).toEqual([]);
});

test.skipIf(process.platform === 'win32')('overwriting keeps the mode of a file', async () => {
  const { url } = await serve(ranged(OLD));
  const { path } = await scratch();
  await writeFile(path, 'mine', { mode: 0o600 });
  await downloadParallel([{ url, path }], { overwrite: true });
  const { mode, size } = await stat(path);
  expect([mode & 0o777, size]).toEqual([0o600, SIZE]);
});

test.skipIf(process.platform === 'win32')('a pipe is never replaced', async () => {
  const { url } = await serve(ranged(OLD));
  const { path } = await scratch();
  execFileSync('mkfifo', [path]);
  await expect(downloadParallel([{ url, path }], { overwrite: true })).rejects.toThrow(/not a regular file/);
  expect((await stat(path)).isFIFO()).toBe(true);
});

test('does not overwrite a file that appears during the download', async () => {
  const { url } = await serve(ranged(OLD));
  const { folder, path } = await scratch();
  const running = downloadParallel([{ url, path }], { onBytes: () => writeFileSync(path, 'mine') });
  await expect(running).rejects.toMatchObject({ code: 'EEXIST' });
  expect([await readFile(path, 'utf8'), await readdir(folder)]).toEqual(['mine', ['file']]);
});

test.each([false, true])('downloads to one path never mix (overwrite: %s)', async (overwrite) => {
  const { folder, path } = await scratch();
  const bodies = Array.from({ length: 12 }, (_, n) => Buffer.alloc(SIZE, n));
  const servers = await Promise.all(bodies.map((body) => serve(dropped(body), ranged(body))));
  const codes: unknown[] = [];
  const results = await downloadParallel(
    servers.map(({ url }) => ({ url, path })),
    {
      retry,
      overwrite,
      errorMode: 'best-effort',
      onError: ({ error }) => codes.push((error as { code: string }).code),
    },
  );
  expect(codes).toEqual(overwrite ? [] : Array(11).fill('EEXIST'));
  const winners = results.map(({ url }) =>
    sha256(bodies[servers.findIndex((server) => server.url === url)]!),
  );
  expect(winners).toContain(sha256(await readFile(path)));
  expect(await readdir(folder)).toEqual(['file']);
});

test.each<[string, Handler, object]>([
  ['a wrong checksum', ranged(NEW), { code: 'RIVULET_DOWNLOAD_CHECKSUM' }],
  ['a 404', (_, response) => response.writeHead(404).end('no'), { name: 'HttpError', status: 404 }],
  ['a 202', (_, response) => response.writeHead(202).end('later'), { name: 'HttpError', status: 202 }],
  ['running out of retries', dropped(OLD), {}],
])('%s leaves no file, and no secret in its error', async (_, handler, expected) => {
  const { url } = await serve(handler);
  const { folder, path } = await scratch();
  const error = await downloadParallel([{ url: `${url}?token=hush`, path, sha256: sha256(OLD) }], {
    retry,
  }).catch((error) => error);
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject(expected);
  expect(error.message).not.toContain('hush');
  expect(await readdir(folder)).toEqual([]);
});

test.each([false, true])(
  'a stopped download leaves its part only if asked (keepPartial: %s)',
  async (keepPartial) => {
    const { url } = await serve(stalled(OLD), ranged(OLD));
    const { folder, path } = await scratch();
    const controller = new AbortController();
    const onBytes = ({ bytes }: { bytes: number }) => bytes === CUT && controller.abort(new Error('Stop'));
    await expect(
      downloadParallel([{ url, path }], { keepPartial, onBytes, signal: controller.signal }),
    ).rejects.toThrow('Stop');
    expect([(await readdir(folder)).length, existsSync(path)]).toEqual([Number(keepPartial), false]);
    const offsets: number[] = [];
    await downloadParallel([{ url, path }], { onResume: ({ offset }) => offsets.push(offset) });
    expect([offsets, sha256(await readFile(path))]).toEqual([keepPartial ? [CUT] : [], sha256(OLD)]);
  },
);

test('a wrong item or option is refused before any request', async () => {
  const { url, requests } = await serve(ranged(OLD));
  const { path } = await scratch();
  await expect(downloadParallel([{ url, path, sha256: 'abc' }])).rejects.toThrow('sha256 must be');
  await expect(downloadParallel([{ url } as never])).rejects.toThrow('path must be');
  await expect(downloadParallel([{ url, path }], { idleTimeoutMs: 0 })).rejects.toThrow(
    'idleTimeoutMs must be',
  );
  await expect(downloadParallel([{ url, path }], { overwite: true } as never)).rejects.toThrow('"overwrite"');
  expect(requests).toEqual([]);
});

test("a client's downloads use its base URL and headers, and not its timeout", async () => {
  const { url, requests } = await serve((request, response) =>
    setTimeout(ranged(OLD), 100, request, response),
  );
  const { path } = await scratch();
  const client = createClient({
    baseUrl: new URL(url).origin,
    headers: async () => ({ 'x-key': 'k' }),
    timeoutMs: 20,
  });
  await client.downloadParallel([{ url: '/file', path }]);
  expect(requests).toMatchObject([{ 'x-key': 'k', 'accept-encoding': 'identity' }]);
});

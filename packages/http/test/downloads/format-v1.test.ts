import { mkdir, readdir, readFile, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { downloadParallel } from '@rivulet/http';
import { expect, onTestFinished, test } from 'vitest';
import { CUT, dropped, OLD, ranged, scratch, serve, sha256 } from './file-server.js';

// What a released version leaves on disk for a file named `file`. Never edit these samples.
const FOLDER = '.rivulet-3b9c358f36f0a31b6ad3e14f';
const OWNER = '0123abcd-4242-987654-a1b2c3d4e5f6';
const recordOf = (url: string, totalBytes = '300000') =>
  `{"version":1,"source":"${sha256(OLD)}","resource":"${sha256(Buffer.from(url))}","validator":"\\"1\\"","totalBytes":${totalBytes}}\n`;

/** Downloads beside a part that another machine left long ago, and gives the offsets that it resumed at. */
async function resumesAt(record: (url: string) => string) {
  const { url } = await serve(ranged(OLD));
  const { folder, path } = await scratch();
  const left = join(folder, FOLDER, OWNER);
  await mkdir(left, { recursive: true });
  await writeFile(join(left, 'record.json'), record(url));
  await writeFile(join(left, 'data'), OLD.subarray(0, CUT));
  await utimes(join(left, 'data'), 1, 1);
  const offsets: number[] = [];
  await downloadParallel([{ url, path, sha256: sha256(OLD) }], {
    onResume: ({ offset }) => offsets.push(offset),
  });
  expect([await readdir(folder), sha256(await readFile(path))]).toEqual([['file'], sha256(OLD)]);
  return offsets;
}

test.each(['300000', 'null'])('a part of version 1 whose length is %s resumes', async (totalBytes) => {
  expect(await resumesAt((url) => recordOf(url, totalBytes))).toEqual([CUT]);
});

test('version 1 is what gets written', async () => {
  const { url } = await serve(dropped(OLD));
  const { folder, path } = await scratch();
  await expect(
    downloadParallel([{ url, path, sha256: sha256(OLD) }], { retry: 0, keepPartial: true }),
  ).rejects.toThrow();
  const [owner] = await readdir(join(folder, FOLDER));
  expect(owner).toMatch(/^free-[0-9a-f]+$/);
  const left = join(folder, FOLDER, owner!);
  expect((await readdir(left)).sort()).toEqual(['data', 'record.json']);
  expect(await readFile(join(left, 'record.json'), 'utf8')).toBe(recordOf(url));
});

test('a part of a later version is not used, and a warning says so', async () => {
  const warnings: string[] = [];
  const listener = ({ message }: Error) => warnings.push(message);
  process.on('warning', listener);
  onTestFinished(() => void process.off('warning', listener));
  expect(await resumesAt((url) => recordOf(url).replace('"version":1', '"version":2'))).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('has format version 2')]);
});

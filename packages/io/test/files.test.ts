import { randomBytes } from 'node:crypto';
import { chmodSync, linkSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { createGzip, gunzipSync } from 'node:zlib';
import {
  copyFilesParallel,
  deleteFilesParallel,
  readFilesParallel,
  readFilesParallelStream,
  transformFilesParallel,
} from '@rivulet/io';
import { expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

test('a byte-order mark decides the encoding and is dropped, whole or streamed', async () => {
  const { at, tree } = sandbox();
  const text = 'é😀x'.repeat(50_000);
  const marked = `\ufeff${text}`;
  const forms = [
    Buffer.from(text),
    Buffer.from(marked),
    Buffer.from(marked, 'utf16le'),
    Buffer.from(marked, 'utf16le').swap16(),
  ];
  const paths = forms.map((_, n) => at(`${n}`));
  for (const [n, bytes] of forms.entries()) writeFileSync(paths[n], bytes);
  const files = await readFilesParallel(paths, { encoding: 'utf8' });
  for await (const { path, content } of readFilesParallelStream(paths))
    expect(content.equals(forms[paths.indexOf(path)])).toBe(true);
  await transformFilesParallel(
    paths.map((from) => ({ from, to: from })),
    (chunks) => chunks,
    { encoding: 'utf8', stream: true, overwrite: true },
  );
  const texts = [...files.map(({ content }) => content), ...Object.values(tree())];
  expect(texts.map((each) => each === text)).toEqual(Array(8).fill(true));
});

test('read errors name the path', async () => {
  const { at } = sandbox({ dir: '/' });
  writeFileSync(at('latin'), 'café', 'latin1');
  writeFileSync(at('utf32'), 'fffe000068000000', 'hex');
  for (const [name, code] of Object.entries({
    dir: 'EISDIR',
    missing: 'ENOENT',
    latin: 'EILSEQ',
    utf32: 'EILSEQ',
  })) {
    await expect(readFilesParallel([at(name)], { encoding: 'utf8' })).rejects.toMatchObject({
      code,
      message: expect.stringContaining(at(name)),
    });
  }
  expect((await readFilesParallel([at('latin')], { encoding: 'latin1' }))[0].content).toBe('café');
});

test.each([0, 10, 3e6])('a copy of %i bytes has its content, mode and progress', async (size) => {
  const { at, tree } = sandbox({ old: 'old' });
  const bytes = randomBytes(size);
  writeFileSync(at('from'), bytes);
  chmodSync(at('from'), 0o775);
  chmodSync(at('old'), 0o600);
  const events = [];
  await copyFilesParallel([{ from: at('from'), to: at('new/to') }], {
    onBytes: (event) => events.push(event),
  });
  await expect(copyFilesParallel([{ from: at('from'), to: at('old') }])).rejects.toMatchObject({
    code: 'EEXIST',
  });
  await copyFilesParallel([{ from: at('from'), to: at('old') }], { overwrite: true });
  expect(
    ['new/to', 'old'].map((name) => [readFileSync(at(name)).equals(bytes), statSync(at(name)).mode & 0o777]),
  ).toEqual([
    [true, 0o775],
    [true, 0o600],
  ]);
  expect(events.at(-1)).toMatchObject({ bytes: size, totalBytes: size });
  expect(events.length > 1).toBe(size > 1e6);
  expect(Object.keys(tree())).toHaveLength(3);
});

test('a copy onto itself by any alias changes nothing', async () => {
  const { at, tree } = sandbox({ 'd/f': 'data', link: '-> d/f', alias: '-> d' });
  linkSync(at('d/f'), at('hard'));
  const before = tree();
  const names = ['d/f', 'link', 'alias/f', 'hard'].map(at);
  await copyFilesParallel(
    names.flatMap((from) => names.map((to) => ({ from, to }))),
    { overwrite: true },
  );
  expect([tree(), statSync(at('hard')).nlink]).toEqual([before, 2]);
});

test('an aborted copy leaves nothing', async () => {
  const { at, tree } = sandbox({ from: 'x'.repeat(3e6) });
  const controller = new AbortController();
  const options = { signal: controller.signal, onBytes: () => controller.abort('stop') };
  await expect(copyFilesParallel([{ from: at('from'), to: at('to') }], options)).rejects.toBe('stop');
  expect(Object.keys(tree())).toEqual(['from']);
});

test('a transform can pipe through a Node stream', async () => {
  const { at } = sandbox({ from: 'x'.repeat(1e6) });
  await transformFilesParallel(
    [{ from: at('from'), to: at('to') }],
    (chunks) => Readable.from(chunks).compose(createGzip()),
    { stream: true },
  );
  expect(gunzipSync(readFileSync(at('to')))).toHaveLength(1e6);
});

test.each([false, true])('a failing transform leaves the file as it was (stream: %s)', async (stream) => {
  const { at, tree } = sandbox({ f: 'old' });
  const run = (transform) =>
    transformFilesParallel([{ from: at('f'), to: at('f') }], transform, { stream, overwrite: true });
  await expect(run(() => Promise.reject('mine'))).rejects.toBe('mine');
  await expect(run(() => {})).rejects.toThrow('received undefined');
  expect(tree()).toEqual({ f: 'old' });
});

test('deleting removes a link and not its target, and a missing file is no error', async () => {
  const { at, tree } = sandbox({ f: 'x', link: '-> f' });
  const results = await deleteFilesParallel([at('link'), at('missing')]);
  expect([results.map(({ deleted }) => deleted), tree()]).toEqual([[true, false], { f: 'x' }]);
});

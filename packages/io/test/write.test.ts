import { execFileSync } from 'node:child_process';
import { chmodSync, createReadStream, readFileSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { writeFilesParallel } from '@rivulet/io';
import { expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

test.each([false, true])('writes every kind of content and makes folders (fsync: %s)', async (fsync) => {
  const { at, tree } = sandbox();
  const contents = [
    'é😀',
    Buffer.from('é😀'),
    ['é\ud83d', '\ude00'],
    Readable.from(['é', '😀']),
    new Blob(['é😀']).stream(),
  ];
  const results = await writeFilesParallel(
    contents.map((content, n) => ({ path: at(`a/b/${n}`), content })),
    { fsync },
  );
  expect(results.map(({ bytes }) => bytes)).toEqual([6, 6, 6, 6, 6]);
  expect(Object.values(tree())).toEqual(Array(5).fill('é😀'));
});

test('of racing writers without overwrite, exactly one wins', async () => {
  const { at, tree } = sandbox();
  const codes = [];
  const won = [];
  await writeFilesParallel(
    Array.from({ length: 16 }, (_, n) => ({ path: at('f'), content: `${n}` })),
    {
      errorMode: 'best-effort',
      onError: ({ error }) => codes.push([error.code, error.path]),
      onComplete: ({ item }) => won.push(item.content),
    },
  );
  expect(codes).toEqual(Array(15).fill(['EEXIST', at('f')]));
  expect(tree()).toEqual({ f: won[0] });
});

test('a reader never sees a part while writers race', async () => {
  const { at } = sandbox({ f: 'a'.repeat(3e6) });
  const seen = new Set();
  await writeFilesParallel(
    [...'bcde'].map((letter) => ({ path: at('f'), content: letter.repeat(3e6) })),
    {
      overwrite: true,
      onBytes: () => {
        const text = readFileSync(at('f'), 'latin1');
        seen.add(text === text[0].repeat(3e6));
      },
    },
  );
  expect([...seen]).toEqual([true]);
});

test('overwriting keeps the mode, and writes through links, even dangling ones', async () => {
  const { at, tree } = sandbox({ real: 'old', link: '-> real', dangling: '-> new/file' });
  chmodSync(at('real'), 0o762);
  await writeFilesParallel(
    ['link', 'dangling'].map((name) => ({ path: at(name), content: name })),
    { overwrite: true },
  );
  expect(tree()).toEqual({ real: 'link', link: '-> real', dangling: '-> new/file', 'new/file': 'dangling' });
  expect(statSync(at('real')).mode & 0o777).toBe(0o762);
});

test('a directory, a pipe and a link cycle are refused', async () => {
  const { at } = sandbox({ dir: '/', loop: '-> loop' });
  execFileSync('mkfifo', [at('pipe')]);
  for (const [name, code] of Object.entries({ dir: 'EISDIR', pipe: 'EINVAL', loop: 'ELOOP' })) {
    await expect(
      writeFilesParallel([{ path: at(name), content: '' }], { overwrite: true }),
    ).rejects.toMatchObject({ code, path: at(name) });
  }
});

test('the longest name works, and a longer one is named in the error', async () => {
  const { at, tree } = sandbox();
  const name = 'n'.repeat(255);
  await writeFilesParallel([{ path: at(name), content: 'x' }]);
  await expect(writeFilesParallel([{ path: at(`${name}n`), content: 'x' }])).rejects.toThrow(`${name}n`);
  expect(tree()).toEqual({ [name]: 'x' });
});

test('a failing stream leaves the old file, and a retry does not write its remainder', async () => {
  const { at, tree } = sandbox({ f: 'old' });
  const failure = new Error('broken');
  async function* content() {
    yield 'part';
    throw failure;
  }
  const write = (options) =>
    writeFilesParallel([{ path: at('f'), content: content() }], { overwrite: true, ...options });
  await expect(write({})).rejects.toBe(failure);
  await expect(write({ retry: { baseDelayMs: 0 } })).rejects.toMatchObject({ cause: failure });
  await expect(
    writeFilesParallel([{ path: at('g'), content: createReadStream(at('missing')) }]),
  ).rejects.toMatchObject({ code: 'ENOENT' });
  expect(tree()).toEqual({ f: 'old' });
});

test('an abort ends a stalled stream, closes it and leaves no file', async () => {
  const { at, tree } = sandbox();
  const controller = new AbortController();
  const content = new Readable({ read() {} });
  content.push('part');
  const run = writeFilesParallel([{ path: at('f'), content }], {
    signal: controller.signal,
    stopGraceMs: Infinity,
    onBytes: () => setImmediate(() => controller.abort('stop')),
  });
  await expect(run).rejects.toBe('stop');
  expect([tree(), content.destroyed]).toEqual([{}, true]);
});

test('a lasting file error is not retried', async () => {
  const { at } = sandbox({ f: '' });
  let retries = 0;
  const files = [at('f'), at('f/below')].map((path) => ({ path, content: '' }));
  const options = { retry: 3, errorMode: 'best-effort', onRetry: () => retries++ };
  expect([await writeFilesParallel(files, options), retries]).toEqual([[], 0]);
});

test('wrong options and items are refused by name', async () => {
  const { at } = sandbox();
  await expect(writeFilesParallel([], { overwite: true })).rejects.toThrow('Did you mean "overwrite"');
  await expect(writeFilesParallel([{ path: '', content: '' }])).rejects.toThrow('path must be');
  await expect(writeFilesParallel([{ path: at('f'), content: {} }])).rejects.toThrow(at('f'));
});

import { execFileSync } from 'node:child_process';
import { chmodSync, statSync } from 'node:fs';
import { copyDirectoryParallel, deleteDirectoryParallel, transformDirectoryParallel } from '@rivulet/io';
import { expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

const source = {
  's/a.txt': 'a',
  's/.dot': 'd',
  's/x/y/b.md': 'b',
  's/empty': '/',
  's/x/up': '-> ..',
  's/gone': '-> none',
};

test.each([false, true])('a copy keeps structure, links and private folders (fsync: %s)', async (fsync) => {
  const { at, tree } = sandbox(source);
  chmodSync(at('s/x'), 0o700);
  await copyDirectoryParallel(at('s'), at('new/t'), { fsync });
  await expect(copyDirectoryParallel(at('s'), at('new/t'))).rejects.toMatchObject({ code: 'EEXIST' });
  await copyDirectoryParallel(at('s'), at('new/t'), { fsync, overwrite: true });
  expect([tree('new/t'), statSync(at('new/t/x')).mode & 0o777]).toEqual([tree('s'), 0o700]);
});

test.each(['s/x/t', 'alias/t', 's', 'alias/'])(
  'a destination at %s does not loop or lose anything',
  async (to) => {
    const { at, tree } = sandbox({ ...source, alias: '-> s' });
    const before = tree('s');
    await copyDirectoryParallel(at('s'), at(to), { overwrite: true });
    expect(tree(to)).toEqual(before);
  },
);

test('a copy to a parent never overwrites its own source', async () => {
  const { at, tree } = sandbox({ 's/f': 'outer', 's/s/f': 'inner' });
  await expect(copyDirectoryParallel(at('s'), at(), { overwrite: true })).rejects.toThrow('its own source');
  expect(tree('s').f).toBe('outer');
});

test('links neither lead a write out of the destination nor replace their own target', async () => {
  const { at, tree } = sandbox({
    's/f': 'new',
    's/d/g': 'new',
    's/k': '-> ../t/k',
    't/k': 'kept',
    't/f': '-> ../o/f',
    't/d': '-> ../o',
    'o/f': 'old',
  });
  const { failed } = await copyDirectoryParallel(at('s'), at('t'), {
    overwrite: true,
    errorMode: 'best-effort',
  });
  expect([failed, tree('o'), tree('t')]).toEqual([2, { f: 'old' }, { f: 'new', k: 'kept', d: '-> ../o' }]);
});

test('a pipe fails as one item, and a missing source makes nothing', async () => {
  const { at, tree } = sandbox({ 's/f': 'x' });
  await expect(copyDirectoryParallel(at('none'), at('t'))).rejects.toThrow(at('none'));
  expect(tree()).toEqual({ 's/f': 'x' });
  execFileSync('mkfifo', [at('s/pipe')]);
  expect(await copyDirectoryParallel(at('s'), at('t'), { errorMode: 'best-effort' })).toMatchObject({
    completed: 1,
    failed: 1,
  });
});

test('a transform takes what matches, and in place touches each file once', async () => {
  const { at, tree } = sandbox(source);
  const before = tree('s');
  const options = { encoding: 'utf8', patterns: '**/*.md' };
  await transformDirectoryParallel(at('s'), at('t'), (text) => `${text}!`, options);
  await transformDirectoryParallel(at('s'), at('s'), (text) => `${text}!`, { ...options, overwrite: true });
  expect([tree('t'), tree('s')]).toEqual([{ 'x/y/b.md': 'b!' }, { ...before, 'x/y/b.md': 'b!' }]);
});

test('deleting a tree spares what is ignored and follows no link', async () => {
  const { at, tree } = sandbox({ ...source, 's/out': '-> ../o', 'o/f': 'x' });
  await expect(deleteDirectoryParallel(at('s/out/'))).rejects.toMatchObject({ code: 'ENOTDIR' });
  await deleteDirectoryParallel(at('s'), { ignore: 'x/y' });
  expect(tree()).toEqual({ 's/x/y/b.md': 'b', 'o/f': 'x' });
  await deleteDirectoryParallel(at('s'));
  await deleteDirectoryParallel(at('s'));
  expect(tree()).toEqual({ 'o/f': 'x' });
});

import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { findFiles } from '@rivulet/io';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

async function found(patterns, options) {
  const paths = [];
  for await (const path of findFiles(patterns, options)) paths.push(relative(options.cwd, path));
  return paths.sort();
}

test('skipping folders never loses a match', async () => {
  const folders = ['', 'a/', 'b/', '.h/', 'a/a/', 'a/b/', 'a/.h/', 'b/a/b/'];
  const names = folders.flatMap((folder) => ['x.ts', 'y.md', '.z'].map((name) => folder + name)).sort();
  const { at } = sandbox(Object.fromEntries(names.map((name) => [name, ''])));
  const folder = fc.constantFrom('a', 'b', '*', '**', '.h', '{a,b}', '{a/b,b}', '[ab]', '?', '@(a|.h)');
  const pattern = fc
    .tuple(fc.array(folder, { maxLength: 3 }), fc.constantFrom('*', '*.ts', 'y.md', '.z', '*.{ts,md}'))
    .map((parts) => parts.flat().join('/'));
  await fc.assert(
    fc.asyncProperty(
      fc.array(pattern, { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      async (patterns, dot) => {
        const matches = picomatch(patterns, { dot });
        expect(await found(patterns, { cwd: at(), dot })).toEqual(names.filter((name) => matches(name)));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('ignores, negations, and patterns that leave a cwd with glob characters', async () => {
  const { at } = sandbox({ '[p]/a': '', '[p]/b': '', '[p]/skip/in/c': '', 'q/d': '', 'q/skip/e': '' });
  const cwd = at('[p]');
  expect(await found(['**', '!b'], { cwd, ignore: 'skip/' })).toEqual(['a']);
  expect(await found('skip/in/*', { cwd, ignore: 'skip' })).toEqual([]);
  expect(await found(['../q/**', 'missing/*'], { cwd, ignore: '**/skip/**' })).toEqual(['../q/d']);
  expect(await found(at('q/*'), { cwd })).toEqual(['../q/d']);
  await expect(found('*', { cwd: at('missing') })).rejects.toThrow(at('missing'));
});

test('each real directory is visited once, under its own name', async () => {
  const { at } = sandbox({
    'in/z/f': '',
    'in/a': '-> z',
    'in/z/up': '-> ..',
    'in/out': '-> ../out',
    'out/g': '',
    'in/loop': '-> loop',
    'in/gone': '-> none',
  });
  expect(await found('**', { cwd: at('in') })).toEqual(['out/g', 'z/f']);
  expect(await found('**', { cwd: at('in'), followSymlinks: false })).toEqual(['z/f']);
});

test('a folder is read only when the loop reaches it', async () => {
  const { at } = sandbox({ 'a/f': '', b: '/' });
  const paths = [];
  for await (const path of findFiles('**', { cwd: at() })) {
    paths.push(path);
    writeFileSync(at('b/late'), '');
  }
  expect(paths).toEqual([at('a/f'), at('b/late')]);
});

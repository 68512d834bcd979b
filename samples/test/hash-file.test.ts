// What can happen to a file between listing and hashing: too narrow a moment to hit from outside the process.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { hashFile } from '../hashing/hash-file.js';
import { rawPath } from '../hashing/raw-path.js';

const dir = mkdtempSync(join(tmpdir(), 'rivulet-sample-'));
afterAll(() => rmSync(dir, { recursive: true }));

const digestOf = (name, listedSize) => hashFile(rawPath(join(dir, name)), listedSize, () => {});

test('a file that vanished is unreadable', () => {
  expect(digestOf('gone', 5)).toEqual({ reason: 'no such file or directory (ENOENT)' });
});

test.each([0, 5])('a file of %i bytes that became a FIFO is unreadable, and is not waited for', (size) => {
  execFileSync('mkfifo', [join(dir, `fifo${size}`)]);
  expect(digestOf(`fifo${size}`, size)).toEqual({ reason: 'no longer a regular file' });
});

test('a file that became a link is not followed', () => {
  writeFileSync(join(dir, 'target'), 'hello');
  symlinkSync('target', join(dir, 'link'));
  expect(digestOf('link', 5)).toEqual({ reason: expect.stringContaining('ELOOP') });
});

test.each([
  [5, 3],
  [5, 9],
  [0, 9],
  [262_144, 262_145],
])('a file that went from %i to %i bytes is hashed as it now is', (listedSize, size) => {
  const content = Buffer.alloc(size, 'xyz');
  writeFileSync(join(dir, 'changed'), content);
  expect(digestOf('changed', listedSize)).toBe(hash('sha256', content));
});

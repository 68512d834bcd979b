import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const summarize = (args, input) =>
  spawnSync(process.execPath, [path('dist/summarize-log.js'), ...args], { input, encoding: 'utf8' });
const [, promised] = /```text\n([^`]+)```/.exec(readFileSync(path('logs/README.md'), 'utf8'));

test('the example gives the summary in the README, from a file or standard input', () => {
  const example = path('logs/example.txt');
  const expected = { status: 0, stdout: promised, stderr: '' };
  expect(summarize([example])).toMatchObject(expected);
  expect(summarize([], readFileSync(example))).toMatchObject(expected);
});

test('a missing file is reported', () => {
  expect(summarize([path('logs/missing')])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ENOENT'),
  });
});

test('a byte that is not UTF-8 does not end the summary', () => {
  const line = Buffer.from(
    '2025/03/10 13:55:40 [error] 31#31: open() "/\xff\x81\xfe\xfd" failed\n',
    'latin1',
  );
  expect(summarize([], line)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Problems: 1 error'),
  });
});

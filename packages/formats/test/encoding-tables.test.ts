import { spawnSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLines, writeLines } from '@rivulet/formats';
import { afterEach, beforeEach, expect, test } from 'vitest';

let dir: string;
beforeEach(async () => {
  dir = await mkdtemp(join(tmpdir(), 'rivulet-tables-'));
});
afterEach(() => rm(dir, { recursive: true }));

/** Runs `body` in a new process, where no encoding has been used yet and no descriptor is free. */
function withoutDescriptors(body: string) {
  const script = `
    import fs from 'node:fs';
    import { observeRuns } from '@rivulet/core';
    import { readLines, writeLines } from '@rivulet/formats';
    process.chdir(process.argv[1]);
    const { stdout } = process;
    const held = [];
    try { for (;;) held.push(fs.openSync('.')); } catch {}
    const freeOnceWaiting = (count) =>
      observeRuns(() => void setImmediate(() => held.splice(0, count).forEach((fd) => fs.closeSync(fd))));
    const hex = (path) => fs.readFileSync(path, 'hex');
    ${body}`;
  const shell = 'ulimit -n 256 && exec "$0" --input-type=module -e "$1" "$2"';
  const child = spawnSync('sh', ['-c', shell, process.execPath, script, dir], {
    encoding: 'utf8',
    timeout: 4000,
  });
  expect(child.stderr).toBe('');
  return child.stdout;
}

test('bytes that turn out to be Windows-1252 are read with no descriptor free', () => {
  const body =
    'for await (const line of readLines(Buffer.from([0x63, 0x61, 0x66, 0xe9]))) stdout.write(line);';
  expect(withoutDescriptors(body)).toBe('café');
});

test.each([
  ['shift_jis', '93fa967b'],
  ['gb18030', 'c8d5b1be'],
])('reading %s waits for a descriptor to load its tables', async (encoding, bytes) => {
  await writeFile(join(dir, 'in'), Buffer.from(bytes, 'hex'));
  const body = `freeOnceWaiting(1);
    for await (const line of readLines('in', { encoding: '${encoding}' })) stdout.write(line);`;
  expect(withoutDescriptors(body)).toBe('日本');
});

test('writing a file waits for a descriptor to load the tables', () => {
  const body = `freeOnceWaiting(2);
    await writeLines('out', ['日本'], { encoding: 'shift_jis' });
    stdout.write(hex('out'));`;
  expect(withoutDescriptors(body)).toBe('93fa967b0a');
});

test('writing a stream waits for a descriptor to load the tables', () => {
  const body = `freeOnceWaiting(1);
    const stream = new WritableStream({ write: (bytes) => void stdout.write(Buffer.from(bytes).toString('hex')) });
    await writeLines(stream, ['日本'], { encoding: 'shift_jis' });`;
  expect(withoutDescriptors(body)).toBe('93fa967b0a');
});

test('appends that wait for the tables keep their order', async () => {
  await writeFile(join(dir, 'out'), 'a\n');
  const body = `freeOnceWaiting(2);
    await Promise.all([
      writeLines('out', ['日'], { append: true, encoding: 'shift_jis' }),
      writeLines('out', ['b'], { append: true, encoding: 'shift_jis' }),
    ]);
    stdout.write(hex('out'));`;
  expect(withoutDescriptors(body)).toBe('610a93fa0a620a');
});

test('an abort ends the wait for the tables', () => {
  const body = `const stop = new AbortController();
    observeRuns(() => void setImmediate(() => stop.abort('stopped')));
    const options = { encoding: 'shift_jis', signal: stop.signal };
    const calls = [readLines('in', options).next(), writeLines('out', ['a'], options)];
    stdout.write((await Promise.allSettled(calls)).map(({ reason }) => reason).join());`;
  expect(withoutDescriptors(body)).toBe('stopped,stopped');
});

test('an unknown encoding is refused with no descriptor free', () => {
  const body = `await writeLines('out', ['a'], { encoding: 'klingon' }).catch((error) => stdout.write(error.message));`;
  expect(withoutDescriptors(body)).toMatch(/encoding must be .*klingon/);
});

test('an encoding may be named with its year, as IANA does', async () => {
  const [path, encoding] = [join(dir, 'out'), 'ISO_8859-1:1987'];
  await writeLines(path, ['café'], { encoding });
  const lines = [];
  for await (const line of readLines(path, { encoding })) lines.push(line);
  expect(lines).toEqual(['café']);
});

test.each(['hex', 'base64', 'Base-64', 'hex:2020'])('%s is not an encoding of text', async (encoding) => {
  const refusal = /encoding must be/;
  await expect(async () => readLines(Buffer.from('hi'), { encoding }).next()).rejects.toThrow(refusal);
  await expect(writeLines(join(dir, 'out'), ['hi'], { encoding })).rejects.toThrow(refusal);
});

import { getEventListeners } from 'node:events';
import { createReadStream, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { readJsonLines, readLines } from '@rivulet/formats';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { all, endless, seeded, sizes, split, transcript } from './reading.js';

const folder = mkdtempSync(join(tmpdir(), 'rivulet-input-'));
afterAll(() => rmSync(folder, { recursive: true }));
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('every kind of input reads alike', async () => {
  const bytes = Buffer.from('é\n\nb');
  const path = saved('a.txt', bytes);
  const packed = saved('a.txt.GZ', Buffer.concat([gzipSync('é\n'), gzipSync('\nb')]));
  const streams = [createReadStream(path), createReadStream(packed), new Response(bytes).body];
  for (const input of [path, pathToFileURL(path), packed, bytes, ['é\n', '\nb'], ...streams]) {
    expect(await all(readLines(input))).toEqual(['é', '', 'b']);
  }
  expect(await all(readLines(path, { skipEmptyLines: true }))).toEqual(['é', 'b']);
});

test.each([
  ['utf8', false, 'Zoë 😀'],
  ['utf8', true, 'Zoë 😀'],
  ['utf16le', true, '名前 😀'],
  ['utf16be', true, '名前 😀'],
  ['utf16le', false, '一名前'],
  ['utf16be', false, 'Имя'],
  ['utf32le', true, 'Zoë 😀'],
  ['windows-1252', false, 'Zoë “5 €” café'],
])('%s (mark: %s) is found, with any line ending and chunk size', async (encoding, addBOM, line) => {
  for (const ending of ['\n', '\r\n', '\r']) {
    const bytes = iconv.encode(line + ending + line, encoding, { addBOM });
    for (const size of [1, 2, 3, 999])
      expect(await all(readLines(split(bytes, [size])))).toEqual([line, line]);
  }
});

test('Windows-1252 that first shows late is read rightly', async () => {
  const path = saved('late.txt', Buffer.from(`${'plain\n'.repeat(50_000)}café\n`, 'latin1'));
  expect((await all(readLines(path))).at(-1)).toBe('café');
});

test('mixed and foreign encodings are errors that name the line and the option', async () => {
  const [utf8, western] = [Buffer.from('café\n'), Buffer.from('café\n', 'latin1')];
  const russian = iconv.encode('a\nПривет', 'windows-1251');
  const chinese = iconv.encode('a\n北京', 'gbk');
  for (const input of [
    [utf8, western],
    [western, utf8],
    russian,
    chinese,
    Buffer.from('é\n€').subarray(0, -1),
  ]) {
    await expect(all(readLines(input))).rejects.toThrow(/^Line 2, .*Set encoding/);
  }
  expect(await all(readLines(russian, { encoding: 'windows-1251' }))).toEqual(['a', 'Привет']);
});

test('where any bytes split never changes the lines or the error', async () => {
  const byte = fc.constantFrom(
    0,
    10,
    13,
    65,
    66,
    0x80,
    0xa9,
    0xbb,
    0xbf,
    0xc3,
    0xd8,
    0xdc,
    0xe2,
    0xef,
    0xf0,
    0xfe,
    0xff,
  );
  const encodings = fc.constantFrom(undefined, undefined, 'utf-8', 'utf-16', 'shift_jis');
  await fc.assert(
    fc.asyncProperty(
      fc.array(byte, { size: 'medium', maxLength: 24 }),
      sizes,
      encodings,
      async (list, lengths, encoding) => {
        const bytes = Buffer.from(list);
        expect(await transcript(readLines, split(bytes, lengths), { encoding })).toEqual(
          await transcript(readLines, bytes, { encoding }),
        );
      },
    ),
    { ...seeded, numRuns: 5000 },
  );
});

test('a gzip file cut anywhere is an error', async () => {
  const packed = gzipSync('one\ntwo\n');
  for (let length = 0; length < packed.length; length++) {
    const file = saved('cut.gz', packed.subarray(0, length));
    await expect(all(readLines(file)), `${length}`).rejects.toMatchObject({ name: 'FormatError', file });
  }
});

test('a file that cannot be read is named', async () => {
  const missing = join(folder, 'missing.gz');
  await expect(all(readLines(missing))).rejects.toMatchObject({ code: 'ENOENT', path: missing });
  await expect(all(readLines(folder))).rejects.toThrow(folder);
});

test.skipIf(!existsSync('/proc/self/fd'))('break and errors close the file', async () => {
  const text = `${'x'.repeat(999)}\n`.repeat(400);
  const paths = [saved('big.txt', text), saved('big.gz', gzipSync(text, { level: 0 }))];
  const before = readdirSync('/proc/self/fd').length;
  for (const path of paths) {
    for await (const _ of readLines(path)) break;
    await expect(all(readJsonLines(path))).rejects.toThrow(`${path}, line 1, column 1`);
  }
  expect(readdirSync('/proc/self/fd').length).toBe(before);
});

test('a live stream delivers at once, and abort ends the wait and destroys it', async () => {
  const stream = new PassThrough();
  const controller = new AbortController();
  const reader = readLines(stream, { signal: controller.signal });
  stream.write('a\n');
  expect((await reader.next()).value).toBe('a');
  const waiting = reader.next();
  controller.abort(new Error('enough'));
  await expect(waiting).rejects.toThrow('enough');
  expect(stream.destroyed).toBe(true);
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

test('timers run while an endless, instant source is read', async () => {
  const reader = readLines(endless('', ' \n'), { skipEmptyLines: true, signal: AbortSignal.timeout(20) });
  await expect(all(reader)).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('closing an unread reader releases its stream, and it cannot be looped over', async () => {
  const stream = Readable.from(['a']);
  const reader = readLines(stream);
  await reader.close();
  expect(stream.destroyed).toBe(true);
  await expect(all(reader)).rejects.toThrow('has ended');
});

test('overlapping calls of next get the rows in order', async () => {
  const reader = readLines(['a\nb', '\nc\n']);
  const results = await Promise.all([1, 2, 3, 4].map(() => reader.next()));
  expect(results.map(({ value }) => value)).toEqual(['a', 'b', 'c', undefined]);
});

test('a schema, even an async one, types rows and sends the rest to onBadRow', async () => {
  const schema = z.object({ id: z.coerce.number() }).refine(async () => true);
  expect(await transcript(readJsonLines, ['{"id":"1"}\n{"id":"x"}\n{"id":3}'], { schema })).toEqual([
    { row: { id: 1 } },
    { bad: { id: 'x' }, message: expect.stringMatching(/^Line 2, .*id: /) },
    { row: { id: 3 } },
  ]);
});

test('an onBadRow that rejects stops the reading', async () => {
  const onBadRow = () => Promise.reject(new Error('no more'));
  await expect(all(readJsonLines(['x\n1'], { onBadRow }))).rejects.toThrow('no more');
});

test('wrong arguments are refused at the call', () => {
  expect(() => readLines('a', { encodng: 'x' })).toThrow('Did you mean "encoding"');
  expect(() => readLines('a', { encoding: 'x' })).toThrow('encoding must be');
  expect(() => readLines('a', { schema: {} })).toThrow('Standard Schema');
  expect(() => readLines(5)).toThrow('input must be');
  expect(() => readLines('one\ntwo')).toThrow('write [text]');
});

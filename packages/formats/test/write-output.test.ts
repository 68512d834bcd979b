import { createWriteStream } from 'node:fs';
import { mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { readLines, writeCsv, writeJson, writeJsonLines, writeLines, writeYaml } from '@rivulet/formats';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

let dir: string;
let path: string;
beforeEach(async () => {
  dir = await mkdtemp(join(tmpdir(), 'rivulet-write-'));
  path = join(dir, 'out');
});
afterEach(() => rm(dir, { recursive: true }));
const text = () => readFile(path, 'utf8');

function endless() {
  const state = { read: 0, closed: 0 };
  function* lines() {
    try {
      for (;;) yield `line ${state.read++}`;
    } finally {
      state.closed++;
    }
  }
  return Object.assign(state, { lines: lines() });
}

function* failing(count) {
  for (let n = 0; n < count; n++) yield 'x'.repeat(100);
  throw new Error('source broke');
}

describe('a path', () => {
  test('is replaced only with overwrite, and a refusal closes the source', async () => {
    await writeFile(path, 'old');
    const source = Readable.from(['new']);
    await expect(writeLines(path, source)).rejects.toThrow(/overwrite/);
    expect(source.destroyed).toBe(true);
    expect(await writeLines(path, ['né'], { overwrite: true })).toEqual({ rows: 1, bytes: 4 });
    expect(await text()).toBe('né\n');
  });

  test.each([{ overwrite: true }, { append: true }])('is left as it was when %o fails', async (options) => {
    await writeFile(path, 'old');
    await expect(writeLines(path, failing(30_000), options)).rejects.toThrow('source broke');
    expect(await text()).toBe('old');
    expect(await readdir(dir)).toEqual(['out']);
  });

  test.each([{ overwrite: true }, { append: true }])('that is a link cycle fails %o', async (options) => {
    await symlink('out', path);
    await expect(writeLines(path, ['x'], options)).rejects.toMatchObject({ code: 'ELOOP' });
    expect(await readdir(dir)).toEqual(['out']);
  });

  test('is compressed by its extension, also in an append', async () => {
    const file = `${path}.csv.gz`;
    const { bytes } = await writeCsv(file, [{ a: 1, b: 2 }]);
    expect((await readFile(file)).length).toBe(bytes);
    await writeCsv(file, [{ b: 4, a: 3 }], { append: true });
    expect(gunzipSync(await readFile(file)).toString()).toBe('a,b\n1,2\n3,4\n');
  });

  test('can have its own lines appended to it', async () => {
    await writeLines(path, Array(20_000).fill('x'.repeat(99)));
    await writeLines(path, readLines(path), { append: true });
    expect((await text()).length).toBe(4_000_000);
    expect(await readdir(dir)).toEqual(['out']);
  });
});

describe('append', () => {
  test.each([
    ['b,a\n2,1\n', '4,3\n'],
    ['b,a\r\n2,1', '\r\n4,3\r\n'],
    ['\uFEFFb;c;a', '\n4;;3\n'],
    [' B ,A\n', '4,3\n'],
    ['sep=|\nb|a\n', '4|3\n'],
    ['Report\n\nb,a\n2,1\n', '4,3\n'],
    ['', 'a,b\n3,4\n'],
  ])('follows the CSV %j', async (before, added) => {
    await writeFile(path, before);
    await writeCsv(path, [{ a: 3, b: 4 }], { append: true });
    expect(await text()).toBe(before + added);
  });

  test('finds a column whose header was escaped', async () => {
    for (const n of [1, 2]) await writeCsv(path, [{ '=a': n, b: n }], { append: true });
    expect(await text()).toBe("'=a,b\n1,1\n2,2\n");
  });

  test('refuses a column that the file lacks', async () => {
    await writeFile(path, 'a,b\n');
    await expect(writeCsv(path, [{ a: 1 }, { c: 1 }], { append: true })).rejects.toThrow(/index 1.*"c"/);
    expect(await text()).toBe('a,b\n');
  });

  test.each([
    ['latin1', 'é\n'],
    ['utf16le', '\uFEFFé\n'],
  ])('keeps the encoding %s, and refuses another', async (encoding, before) => {
    await writeFile(path, before, encoding);
    await writeLines(path, ['ü'], { append: true });
    await expect(writeLines(path, ['ü'], { append: true, encoding: 'utf-8' })).rejects.toThrow(/not in utf8/);
    expect(await readFile(path, encoding)).toBe(`${before}ü\n`);
  });

  test('writes one header when calls race, in the order of the calls', async () => {
    await Promise.all([1, 2, 3, 4].map((a) => writeCsv(path, [{ a }], { append: true })));
    expect(await text()).toBe('a\n1\n2\n3\n4\n');
  });

  test('extends a JSON array, and nothing else', async () => {
    for (const items of [[], [1], [], [[], 3]]) await writeJson(path, items, { append: true });
    expect(JSON.parse(await text())).toEqual([1, [], 3]);
    await writeFile(path, '{}');
    await expect(writeJson(path, [1], { append: true })).rejects.toThrow(/JSON array/);
  });
});

describe('a stream', () => {
  test('stays open, with no listener left', async () => {
    const stream = createWriteStream(path);
    await writeLines(stream, ['a']);
    await expect(writeLines(stream, failing(0))).rejects.toThrow('source broke');
    await writeLines(stream, ['b']);
    expect(stream.listenerCount('error') + stream.listenerCount('close')).toBe(0);
    expect(await text()).toBe('a\nb\n');
    stream.end();
  });

  test.each([
    ['Node', () => new Writable({ write() {} })],
    ['web', () => new WritableStream({ write: () => new Promise(() => {}) })],
  ])('of %s that stalls holds the source back, until the abort', async (_, open) => {
    const source = endless();
    const stop = new AbortController();
    const writing = writeLines(open(), source.lines, { signal: stop.signal });
    for (let turn = 0; turn < 200; turn++) await nextTurn();
    expect(source.read).toBeLessThan(10_000);
    stop.abort(new Error('enough'));
    await expect(writing).rejects.toThrow('enough');
    expect(source.closed).toBe(1);
  });

  test('gets the rows of a silent source, and its failure ends the write', async () => {
    const source = new Readable({ objectMode: true, read() {} });
    source.push('a');
    const stream = new Writable({ write: (_, __, done) => done(new Error('pipe broke')) });
    await expect(writeLines(stream, source)).rejects.toThrow('pipe broke');
    expect(source.destroyed).toBe(true);
  });

  test('that never pushes back still lets timers stop an endless source', async () => {
    const source = endless();
    const stream = new Writable({ write: (_, __, done) => done() });
    const writing = writeLines(stream, source.lines, { signal: AbortSignal.timeout(20) });
    await expect(writing).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(source.closed).toBe(1);
  });
});

describe('values', () => {
  const csv = async (rows, options?) => writeCsv(path, rows, { overwrite: true, ...options }).then(text);

  test('are spelled in full in CSV', async () => {
    const row = [2n ** 64n, new Date(0), Number.NaN, undefined, null, true, { a: [1n] }, 'a"b', 'c\nd'];
    expect(await csv([row])).toBe(
      '18446744073709551616,1970-01-01T00:00:00.000Z,NaN,,,true,"{""a"":[1]}","a""b","c\nd"\n',
    );
  });

  test('that a spreadsheet would run are escaped, headers too, but not negative numbers', async () => {
    const rows = ['=1', '+a', '-1+2', '@a', ' =1', -5, '-5.5'].map((value) => ({ '=h': value }));
    expect(await csv(rows)).toBe("'=h\n'=1\n'+a\n'-1+2\n'@a\n' =1\n-5\n-5.5\n");
    expect(await csv(rows.slice(0, 1), { escapeFormulas: false })).toBe('=h\n=1\n');
  });

  test('in a late column are an error, unless columns chooses', async () => {
    const rows = [{ a: 1 }, { a: 2, constructor: 3 }];
    await expect(csv(rows)).rejects.toMatchObject({ code: 'RIVULET_UNWRITABLE', index: 1, file: path });
    expect(await csv(rows, { columns: ['constructor', 'a'] })).toBe('constructor,a\n,1\n3,2\n');
    expect(await csv([], { columns: ['a'] })).toBe('a\n');
  });

  test('are taken as they were when the source gave them', async () => {
    function* reusing() {
      for (const row = { n: 0 }; row.n < 3; row.n++) yield row;
    }
    expect(await csv(reusing())).toBe('n\n0\n1\n2\n');
  });

  test('that the encoding lacks are an error that names the row', async () => {
    const options = { encoding: 'windows-1252' };
    await expect(writeLines(path, ['€', 'Ł'], options)).rejects.toThrow(/index 1.*U\+0141/);
    await expect(writeLines(path, ['\uD800'])).rejects.toThrow(/surrogate/);
  });

  test('keep every digit in JSON, and refuse to become null', async () => {
    await expect(writeJson(path, [{ a: [Number.NaN] }])).rejects.toThrow(/"a.0" is NaN/);
    await writeJsonLines(path, [{ a: 2n ** 64n, b: -0, c: undefined }]);
    expect(await text()).toBe('{"a":18446744073709551616,"b":-0}\n');
  });

  const cycle = [];
  cycle.push(cycle);
  test.each([writeCsv, writeJson, writeJsonLines, writeYaml])(
    'that would be lost are refused by %o',
    async (write) => {
      for (const a of [new Map(), new Date(Number.NaN), [undefined], () => {}, Buffer.from('a'), cycle]) {
        await expect(write(path, [{ a }])).rejects.toMatchObject({ name: 'UnwritableError', index: 0 });
      }
    },
  );

  test('with a line break are not a line', async () => {
    await expect(writeLines(path, ['a\nb'])).rejects.toThrow(/line break/);
  });
});

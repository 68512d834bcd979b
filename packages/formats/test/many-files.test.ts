import { spawnSync } from 'node:child_process';
import { mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  readCsvParallel,
  readJsonParallel,
  transformCsvParallel,
  transformJsonParallel,
  writeCsvParallel,
  writeJsonParallel,
} from '@rivulet/formats';
import { afterEach, beforeEach, expect, test } from 'vitest';

let dir: string;
let a: string;
let b: string;
beforeEach(async () => {
  dir = await mkdtemp(join(tmpdir(), 'rivulet-many-'));
  [a, b] = [join(dir, 'a'), join(dir, 'b')];
});
afterEach(() => rm(dir, { recursive: true }));

test("a file's own options override the shared ones", async () => {
  const rows = [{ x: 1, y: 2 }];
  const files = [
    { path: a, rows },
    { path: b, rows, options: { delimiter: '|' } },
  ];
  expect(await writeCsvParallel(files, { delimiter: ';', concurrency: 2 })).toEqual([
    { path: a, rows: 1, bytes: 8 },
    { path: b, rows: 1, bytes: 8 },
  ]);
  expect([await readFile(a, 'utf8'), await readFile(b, 'utf8')]).toEqual(['x;y\n1;2\n', 'x|y\n1|2\n']);
  expect(await readCsvParallel([a, { path: b, options: { columns: { x: 'number', y: 'number' } } }])).toEqual(
    [
      { path: a, rows: [{ x: '1', y: '2' }] },
      { path: b, rows },
    ],
  );
});

test('a transform may replace its own input, but only with overwrite', async () => {
  await writeFile(a, 'x\n1\n2\n');
  async function* double(rows) {
    for await (const { x } of rows) yield { x: x * 2 };
  }
  await expect(transformCsvParallel([{ from: a, to: a }], double)).rejects.toThrow(/overwrite/);
  await transformCsvParallel([{ from: a, to: a }], double, { overwrite: true });
  expect(await readFile(a, 'utf8')).toBe('x\n2\n4\n');
});

test("one bad file fails alone under core's error modes", async () => {
  await writeFile(a, '{"items":[1,2]}');
  const files = [
    { from: join(dir, 'none'), to: join(dir, 'c') },
    { from: a, to: b, read: { arrayPath: 'items' } },
  ];
  const done = await transformJsonParallel(files, (rows) => rows, { errorMode: 'best-effort' });
  expect(done).toMatchObject([{ to: b, rows: 2 }]);
  expect(await readJsonParallel([b])).toEqual([{ path: b, rows: [1, 2] }]);
});

test('a retry never writes what is left of a half-read source', async () => {
  let calls = 0;
  function* rows() {
    yield 1;
    if (++calls < 3) throw new Error('flaky');
    yield 2;
  }
  const retry = { retries: 2, baseDelayMs: 1 };
  await expect(writeJsonParallel([{ path: a, rows: rows() }], { retry })).rejects.toThrow(/flaky.*function/);
  await writeJsonParallel([{ path: a, rows }], { retry });
  expect(JSON.parse(await readFile(a, 'utf8'))).toEqual([1, 2]);
});

test('a misspelt option is refused, shared or per file', async () => {
  await expect(writeCsvParallel([], { delimeter: ';' })).rejects.toThrow(/Did you mean "delimiter"/);
  await expect(readJsonParallel([{ path: a, options: { arrayPth: 'x' } }])).rejects.toThrow(
    /file.options.arrayPath/,
  );
});

test.each(['gz', 'gzip'])('a file named .%s is written as it is read', async (extension) => {
  const path = `${a}.${extension}`;
  await writeCsvParallel([{ path, rows: [{ x: 1 }] }]);
  expect(await readCsvParallel([path])).toEqual([{ path, rows: [{ x: '1' }] }]);
});

test.each([2, 3])(
  'with %i descriptors free, many files are read, transformed and appended to',
  (free) => {
    const script = `
    import fs from 'node:fs';
    import { readCsvParallel, transformCsvParallel, writeCsvParallel } from '@rivulet/formats';
    process.chdir(process.argv[1]);
    const { stdout } = process;
    const paths = Array.from({ length: 4 }, (_, n) => n + '.csv');
    const held = [];
    try { for (;;) held.push(fs.openSync('.')); } catch {}
    for (const fd of held.slice(-${free})) fs.closeSync(fd);
    const files = paths.map((path) => ({ path, rows: [{ a: 'x'.repeat(1.1e6), b: 1 }] }));
    await writeCsvParallel(files);
    await writeCsvParallel(files, { append: true });
    await transformCsvParallel(paths.map((from) => ({ from, to: 'out/' + from })), (rows) => rows);
    for (const to of [(from) => from, () => '0.csv']) {
      const pairs = paths.map((from) => ({ from, to: 'out/' + to(from) }));
      await transformCsvParallel(pairs, (rows) => rows, { write: { append: true } });
    }
    const read = await readCsvParallel(paths.map((path) => 'out/' + path));
    stdout.write(read.map(({ rows }) => rows.length).join(''));`;
    const shell = 'ulimit -n 256 && exec "$0" --input-type=module -e "$1" "$2"';
    const child = spawnSync('sh', ['-c', shell, process.execPath, script, dir], {
      encoding: 'utf8',
      timeout: 15_000,
    });
    expect([child.stdout, child.stderr]).toEqual(['12444', '']);
  },
  20_000,
);

test('kill -9 while a large append gathers its rows leaves only the old file', async () => {
  await writeFile(a, '1\n');
  const script = `
    import { writeLines } from '@rivulet/formats';
    function* lines() {
      for (let n = 0; n < 100; n++) yield 'x'.repeat(1e5);
      process.kill(process.pid, 'SIGKILL');
    }
    await writeLines(process.argv[1], lines(), { append: true });`;
  const child = spawnSync(process.execPath, ['--input-type=module', '-e', script, a]);
  expect([child.signal, await readdir(dir), await readFile(a, 'utf8')]).toEqual(['SIGKILL', ['a'], '1\n']);
});

test('a large append goes to the file that has the name when its rows end', async () => {
  await writeFile(a, 'x\nold\n');
  async function* rows() {
    for (let n = 0; n < 50; n++) yield { x: 'x'.repeat(1e5) };
    await writeFile(b, 'x\nnew\n');
    await rename(b, a);
  }
  await writeCsvParallel([{ path: a, rows }], { append: true });
  const [read] = await readCsvParallel([a]);
  expect([read.rows[0], read.rows.length]).toEqual([{ x: 'new' }, 51]);
});

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bulkLoadFile } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { create, type GetPool, rowsOf } from './tables.js';

export function files(pool: GetPool) {
  async function load(columns: string, text: string, options: object = { header: false }) {
    const table = await create(pool, columns);
    const folder = await mkdtemp(join(tmpdir(), 'rivulet-copy-'));
    try {
      await writeFile(join(folder, 'rows.csv'), text);
      const { rows } = await bulkLoadFile(postgres(pool()), table, join(folder, 'rows.csv'), options);
      const stored = await rowsOf(pool, table);
      expect(rows).toBe(stored.length);
      return stored;
    } catch (error) {
      expect(await rowsOf(pool, table)).toEqual([]);
      throw error;
    } finally {
      await rm(folder, { recursive: true });
    }
  }

  test.each([
    ['numeric(5,2)', '1.255'],
    ['real', '16777217'],
    ['timestamptz(0)', '2024-01-01 00:00:00.5'],
    ['varchar(3)', 'abc '],
    ['date', '2024-01-01 12:00'],
    ['money', '1.005'],
    ['numeric(3,1)[]', '{1.25}'],
    ['int', 'x'],
  ])('a field of a file that %s would change is refused by row and column', async (type, field) => {
    await expect(load(`id int, v ${type}`, `0,\n1,${field}\n`)).rejects.toMatchObject({
      name: 'BulkLoadError',
      message: expect.stringMatching(/^Row 1, column "v": /),
      committed: [],
      unknown: [],
      index: 1,
      column: 'v',
    });
  });

  test.each([
    ['id;v\n1;2,5\n', {}, "delimiter: ';'"],
    ['"id"\t"v"\n1\ta\n', {}, "delimiter: '\\t'"],
    ['id,v\n1,a\n', { delimiter: ';' }, "delimiter: ','"],
    ['1;a\n', { header: false }, "delimiter: ';'"],
    ['x|y\n1|a\n', { columns: ['id', 'v'] }, "delimiter: '|'"],
    ['1,a\n', {}, 'header: false'],
  ])('the error for %j with %j names the option to give', async (text, options, hint) => {
    await expect(load('id int, v text', text, options)).rejects.toThrow(hint);
  });

  test('a file of one column may hold other delimiters', async () => {
    expect(await load('"a;b" text', 'a;b\nc;d\n', {})).toEqual([['c;d']]);
  });

  test('a line that COPY takes for the end of the data is a row', async () => {
    expect(await load('v text', 'a\n\\.\nb\n')).toEqual([['\\.'], ['a'], ['b']]);
  });

  test('quotes in the middle of a field are kept', async () => {
    expect(await load('v text', 'a\nb"c"d\n')).toEqual([['a'], ['b"c"d']]);
  });

  test('a quoted line break does not shift the row that an error names', async () => {
    await expect(load('id int UNIQUE, v text', '0,a\n1,"b\n\nc"\n2,d\n0,e\n')).rejects.toMatchObject({
      index: 3,
    });
  });

  test.each(['text', 'varchar(99)'])('a file longer than one read loads into %s', async (type) => {
    const rows = Array.from(
      { length: 20_000 },
      (_, id) => [id, `a "é", b${id === 19_000 ? '\n' : ''}`] as const,
    );
    const text = rows.map(([id, v]) => `${id},"${v.replaceAll('"', '""')}"`).join('\r\n');
    expect(await load(`id int, v ${type}`, text)).toEqual(rows);
  });

  test('any fields load as they were written', async () => {
    const field = fc.option(fc.string({ unit: fc.constantFrom(...'ab",\\.é \n\r') }));
    const ending = fc.constantFrom('\n', '\r\n', '\r');
    await fc.assert(
      fc.asyncProperty(fc.array(field, { minLength: 1 }), ending, async (fields, end) => {
        const lines = fields.map(
          (v, id) => `${id},${v === null ? '' : `"${v.replaceAll('"', '""')}"`}${end}`,
        );
        expect(await load('id int, v text', lines.join(''))).toEqual(fields.map((v, id) => [id, v]));
      }),
      { seed: 7, numRuns: 25 },
    );
  });

  test('a server that stops reading stops the reading of a file', async () => {
    const name = await create(pool, 'v text UNIQUE');
    const holder = await pool().connect();
    await holder.query(`BEGIN; INSERT INTO ${name} VALUES ('taken')`);
    const connection = await postgres(pool()).connect();
    const table = (await connection.describe({ schema: undefined, name }))!;
    const chunk = Buffer.from('taken\n'.repeat(40_000));
    let pulled = 0;
    async function* bytes() {
      while (pulled++ < 1000) yield chunk;
    }
    const file = { table, columns: table.columns, bytes: bytes(), delimiter: ',', nullText: '' };
    const outcome = connection.loadFile!({ ...file, lineEnding: '\n' }).catch((error) => error);
    await vi.waitFor(
      async () => expect((await holder.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount).toBe(1),
      10_000,
    );
    await holder.query('COMMIT');
    holder.release();
    expect(await outcome).toMatchObject({ code: '23505', row: 0 });
    connection.release();
    expect(pulled).toBeLessThan(500);
  });
}

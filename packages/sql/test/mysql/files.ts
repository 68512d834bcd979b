import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bulkLoadFile } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import fc from 'fast-check';
import { createPool } from 'mysql2/promise';
import { expect, onTestFinished, test } from 'vitest';
import { type MysqlServer, recreate } from './servers.js';

export function files(server: () => MysqlServer) {
  async function load(content: string | Buffer) {
    const folder = await mkdtemp(join(tmpdir(), 'rivulet-sql-'));
    const pool = createPool(server().config);
    onTestFinished(() => pool.end().then(() => rm(folder, { recursive: true })));
    await recreate(pool, 't', '(a INT, b TEXT)');
    await writeFile(join(folder, 't.csv'), content);
    await bulkLoadFile(mysql(pool), 't', join(folder, 't.csv'));
    return (await pool.query({ sql: 'SELECT * FROM t', rowsAsArray: true }))[0];
  }

  test.each(['\n', '\r\n'])('blank lines are skipped (%j)', async (ending) => {
    expect(await load(['a,b', '1,x', '', '2,y', '', ''].join(ending))).toEqual([
      [1, 'x'],
      [2, 'y'],
    ]);
  });

  test('a file in another encoding is refused for that reason', async () => {
    await expect(load(Buffer.from('a,b\n1,é\n', 'latin1'))).rejects.toThrow(/not UTF-8/);
  });

  test.each([
    ['1,x\n2\n', 'a'],
    ['1,x\n2,y,z\n', 'b'],
    ['1,x\n2,"y\n', 'b'],
    ['1,x\n2.5,y\n', 'a'],
  ])('the fault in %j is placed by row and column', async (lines, column) => {
    await expect(load(`a,b\n${lines}`)).rejects.toMatchObject({ index: 1, column });
  });

  test('a file loads the same rows wherever its chunks are cut', async () => {
    const pool = createPool(server().config);
    await recreate(pool, 't', '(a TEXT, b TEXT)');
    const connection = await mysql(pool).connect();
    onTestFinished(() => {
      connection.destroy();
      return pool.end();
    });
    const table = (await connection.describe({ schema: undefined, name: 't' }))!;
    const text = fc.string({
      unit: fc.constantFrom(...'a,;"\r\n\t\\é😀\uFEFF ', 'NULL', '\\N'),
      maxLength: 5,
    });
    const cell = fc.option(text);
    const file = fc.record({
      rows: fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true }), { maxLength: 5 }),
      delimiter: fc.constantFrom(',', ';', '\t'),
      lineEnding: fc.constantFrom('\n', '\r\n', '\r'),
      nullText: fc.constantFrom('', '\\N'),
      isEnded: fc.boolean(),
      sizes: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
    });
    const property = fc.asyncProperty(file, async ({ rows, isEnded, sizes, ...format }) => {
      const { delimiter, lineEnding, nullText } = format;
      const field = (value: string | null) => {
        if (value === null) return nullText;
        return value === nullText || /[,;\t"\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
      };
      const lines = rows.map(({ a, b }) => field(a) + delimiter + field(b));
      const whole = Buffer.from((isEnded ? [...lines, ''] : lines).join(lineEnding));
      async function* chunks() {
        for (let at = 0, i = 0; at < whole.length; i++) {
          const size = sizes[i % sizes.length]!;
          yield whole.subarray(at, at + size);
          at += size;
        }
      }
      await connection.begin(undefined);
      const count = await connection.loadFile?.({
        table,
        columns: table.columns,
        bytes: chunks(),
        ...format,
      });
      const stored = await connection.query('SELECT * FROM t');
      await connection.rollback();
      expect([count, stored.rows]).toEqual([rows.length, rows]);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
}

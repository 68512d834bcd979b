import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bulkLoadFile, type Database, queryParallel } from '@rivulet/sql';
import { expect, onTestFinished, test } from 'vitest';

/** For the databases that load files. */
export function records(db: () => Database) {
  const run = async (sql: string) => (await queryParallel(db(), [{ sql }]))[0]!;
  async function load(columns: string, text: string, options = {}) {
    const folder = await mkdtemp(join(tmpdir(), 'rivulet-records-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await run('DROP TABLE IF EXISTS records');
    await run(`CREATE TABLE records (${columns})`);
    await writeFile(join(folder, 'rows.csv'), text);
    await bulkLoadFile(db(), 'records', join(folder, 'rows.csv'), options);
    return (await run('SELECT * FROM records ORDER BY 1')).map((row) => Object.values(row).join('|'));
  }

  test.each(['text', 'varchar(9)'])('mixed line endings leave nothing behind in %s', async (type) => {
    for (const first of ['\n', '\r\n', '\r']) {
      const text = `a${first}1${first}2\r\n3\n"4"\r\n5${first}`;
      expect(await load(`a ${type}`, text)).toEqual(['1', '2', '3', '4', '5']);
    }
  });

  test('a lone return does not join two quoted fields', async () => {
    await expect(load('a text', 'a\n"1"\r"2"\n')).rejects.toMatchObject({ index: 0 });
  });

  test('a quote in the middle of a header hides no rows', async () => {
    const rows = await load('a text, b text', 'a,b"\n1,x\n2,6"\n3,z\n', { columns: ['a', 'b'] });
    expect(rows).toEqual(['1|x', '2|6"', '3|z']);
  });

  test('a header whose quote is never closed is refused', async () => {
    await expect(load('a text, b text', 'a,"b\n1,x\n', { columns: ['a', 'b'] })).rejects.toThrow(
      /no closing quote/,
    );
  });
}

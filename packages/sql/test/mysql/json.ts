import { bulkInsert } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import fc from 'fast-check';
import { createPool } from 'mysql2/promise';
import { expect, onTestFinished, test } from 'vitest';
import { type MysqlServer, recreate } from './servers.js';

export function json(name: string, server: () => MysqlServer) {
  async function through(texts: string[]) {
    const pool = createPool(server().config);
    onTestFinished(() => pool.end());
    await recreate(pool, 't', '(id INT PRIMARY KEY, j JSON)');
    const stored: string[] = [];
    const rows = texts.map((j, id) => ({ id, j }));
    await bulkInsert(mysql(pool), 't', rows, { onBadRow: ({ error }) => (stored[error.index] = 'refused') });
    const [found] = await pool.query('SELECT id, CAST(j AS CHAR) j FROM t');
    for (const { id, j } of found) stored[id] = j;
    return stored;
  }

  test('64-bit integers, short decimals and digits in strings are kept', async () => {
    const texts = [
      '[18446744073709551615, -9223372036854775808, 0.1]',
      '["\\"\\\\", "\\" 0.12345678901234567890123"]',
    ];
    expect(await through(texts)).toEqual(texts);
  });

  test('a number that a double cannot hold is kept or refused, never rounded', async () => {
    const texts = [
      '[18446744073709551617]',
      '[-9223372036854775809]',
      '["\\\\", 0.12345678901234567890123]',
      '[1e-400]',
    ];
    expect(await through(texts)).toEqual(name === 'MariaDB' ? texts : texts.map(() => 'refused'));
  });

  test('a number of 15 digits, between 1e-7 and 1e15, reads back the same', async () => {
    const parts = fc.tuple(fc.integer({ min: 1e14, max: 1e15 - 1 }), fc.integer({ min: -21, max: 0 }));
    const numbers = fc
      .sample(parts, { seed: 1, numRuns: 2000 })
      .map(([digits, power]) => Number(`${digits}e${power}`));
    const [stored] = await through([JSON.stringify(numbers)]);
    expect(JSON.parse(stored!)).toEqual(numbers);
  });

  test('a document that is too deep is one bad row', async () => {
    expect(await through(['[1]', '['.repeat(120) + ']'.repeat(120), '[2]'])).toEqual([
      '[1]',
      'refused',
      '[2]',
    ]);
  });
}

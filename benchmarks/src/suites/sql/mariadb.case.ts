import { bulkInsert } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import { createPool, type RowDataPacket } from 'mysql2/promise';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { COLUMNS, checkLoaded, makeRows, type Row } from './rows.js';
import { serverFixture } from './server-fixture.js';

const PER_ROW = 'an INSERT per row (scaled from 1% of the rows)';
const valuesOf = (row: Row): Row[keyof Row][] => COLUMNS.map((column) => row[column]);

export async function measure(settings: Settings): Promise<Report> {
  const count = settings.quick ? 2000 : 200_000;
  const server = await (await serverFixture('mariadb')).startMariadb();
  const pool = createPool({ ...server.config, timezone: 'Z' });
  try {
    await pool.query(
      'CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(100), score DOUBLE, active BOOLEAN, created DATETIME(3))',
    );
    const timings = await race(settings, {
      inputs: [makeRows(count)],
      rounds: 3,
      contestants: {
        [PER_ROW]: async (rows) => {
          const some = rows.slice(0, count / 100);
          for (const row of some) await pool.execute('INSERT INTO t VALUES (?, ?, ?, ?, ?)', valuesOf(row));
          return some.length;
        },
        'multi-row INSERT': async (rows) => {
          for (let start = 0; start < count; start += 1000) {
            await pool.query('INSERT INTO t VALUES ?', [rows.slice(start, start + 1000).map(valuesOf)]);
          }
          return count;
        },
        bulkInsert: async (rows) => {
          await bulkInsert(mysql(pool), 't', rows);
          return count;
        },
      },
      check: async (expected: number) => {
        const [[found]] = await pool.query<RowDataPacket[]>('SELECT count(*) n, sum(id) total FROM t');
        checkLoaded(expected, found?.n, found?.total);
        await pool.query('TRUNCATE t');
      },
    });
    timings[PER_ROW].ms *= 100;
    const targets = targetsFor(timings, 'bulkInsert');
    return {
      tables: [timingTable(timings, { baseline: 'multi-row INSERT', count, unit: 'row' })],
      verdicts: [targets.atLeast(50, PER_ROW), targets.atLeast(1.7, 'multi-row INSERT')],
    };
  } finally {
    await pool.end();
    await server.close();
  }
}

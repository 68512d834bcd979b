import { execFile } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { bulkInsert } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { COLUMNS, checkLoaded, makeRows, type Row } from './rows.js';
import { serverFixture } from './server-fixture.js';

// An INSERT per row loads this share of the rows, and its time is scaled up.
const SHARE = 50;
const valuesOf = (row: Row): unknown[] => COLUMNS.map((column) => row[column]);
const tuple = (_: unknown, row: number): string => `(${COLUMNS.map((_, at) => `$${row * 5 + at + 1}`)})`;
const line = (row: Row): string =>
  `${row.id}\t${row.name}\t${row.score}\t${row.active}\t${row.created.toISOString()}\n`;

function* thousands(rows: Row[]): Generator<Row[], void> {
  for (let at = 0; at < rows.length; at += 1000) yield rows.slice(at, at + 1000);
}

function* lines(rows: Row[]): Generator<string, void> {
  for (const part of thousands(rows)) yield part.map(line).join('');
}

export async function measure(settings: Settings): Promise<Report> {
  const rows = makeRows(settings.quick ? 2000 : 200_000);
  const file = rows.map(line).join('');
  const server = await (await serverFixture('postgres')).startPostgres();
  const pool = new pg.Pool({ connectionString: server.url });
  try {
    await pool.query('CREATE TABLE t (id int, name text, score float8, active boolean, created timestamptz)');
    const timings = await race(settings, {
      inputs: [rows],
      rounds: 5,
      contestants: {
        async bulkInsert() {
          await bulkInsert(postgres(pool), 't', rows);
        },
        async 'bulkInsert, from an iterator'() {
          await bulkInsert(postgres(pool), 't', rows.values());
        },
        async 'an INSERT per row'() {
          const sql = 'INSERT INTO t VALUES ($1, $2, $3, $4, $5)';
          for (const row of rows.slice(0, rows.length / SHARE)) await pool.query(sql, valuesOf(row));
        },
        async 'multi-row INSERT'() {
          const sql = `INSERT INTO t VALUES ${Array.from({ length: 1000 }, tuple)}`;
          for (const part of thousands(rows)) await pool.query(sql, part.flatMap(valuesOf));
        },
        async 'pg-copy-streams'() {
          const client = await pool.connect();
          const copy = client.query(copyStreams.from('COPY t FROM STDIN'));
          await pipeline(lines(rows), copy).finally(() => client.release());
        },
        async 'psql \\copy'() {
          const done = promisify(execFile)('psql', ['-X', '-c', '\\copy t from pstdin', server.url]);
          done.child.stdin?.end(file);
          await done;
        },
      },
      async check(_output, _input, name) {
        const { count, sum } = (await pool.query('SELECT count(*), sum(id) FROM t')).rows[0];
        checkLoaded(name === 'an INSERT per row' ? rows.length / SHARE : rows.length, count, sum);
        await pool.query('TRUNCATE t');
      },
    });
    timings['an INSERT per row'].ms *= SHARE;
    const targets = targetsFor(timings, 'bulkInsert');
    const speeds = Object.entries(timings).map(([name, { ms }]) => [
      name,
      Math.round((rows.length / ms) * 1000).toLocaleString('en-US'),
    ]);
    return {
      tables: [{ columns: ['Contestant', 'Rows a second'], rows: speeds }],
      verdicts: [
        targets.atLeast(100, 'an INSERT per row'),
        targets.atLeast(7, 'multi-row INSERT'),
        targets.atLeast(2, 'pg-copy-streams'),
      ],
    };
  } finally {
    await pool.on('error', () => {}).end();
    await server.close();
  }
}

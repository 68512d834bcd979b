import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bulkInsert, bulkUpsert, executeParallel } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { numbered, valuesOf } from './handle.js';

const TABLES = 'CREATE TABLE t (id INTEGER PRIMARY KEY, v TEXT); CREATE TABLE own (id INTEGER)';
const count = (db, table) => valuesOf(db, `SELECT count(*) FROM ${table}`)[0];

export function sharing(open, driverSource: string) {
  test("concurrent loads, some failing, never take in the user's own transactions", async () => {
    const db = open(TABLES);
    const loads = numbered(40).map(({ id: load }) => {
      const rows = numbered(60).map(({ id }) => ({
        id: load * 60 + id,
        v: load % 2 && id === 59 ? {} : 'x',
      }));
      return bulkUpsert(sqlite(db), 't', rows, { keyColumns: ['id'] });
    });
    let results: PromiseSettledResult<unknown>[] | undefined;
    void Promise.allSettled(loads).then((settled) => (results = settled));
    let own = 0;
    while (!results) {
      db.exec('BEGIN; INSERT INTO own VALUES (1); COMMIT');
      await (++own % 50 === 0 ? new Promise(setImmediate) : undefined);
    }
    expect(results.map(({ status }) => status)).toEqual(
      loads.map((_, i) => (i % 2 ? 'rejected' : 'fulfilled')),
    );
    expect([count(db, 't'), count(db, 'own')]).toEqual([20 * 60, own]);
  });

  test('a source that runs its own transactions never meets an open batch', async () => {
    const db = open(TABLES);
    async function* source() {
      for (const row of numbered(500)) {
        db.exec('BEGIN; INSERT INTO own VALUES (1); COMMIT');
        yield row;
      }
    }
    await bulkInsert(sqlite(db), 't', source(), { batchSize: 20 });
    expect([count(db, 't'), count(db, 'own')]).toEqual([500, 500]);
  });

  test("a load retries until the user's own transaction ends, and leaves it alone", async () => {
    const db = open(`${TABLES}; BEGIN; INSERT INTO own VALUES (1)`);
    await bulkInsert(sqlite(db), 't', numbered(3), { onRetry: () => void db.exec('COMMIT') });
    expect([count(db, 't'), count(db, 'own')]).toEqual([3, 1]);
  });

  test('an atomic load that other code rolls back fails, and writes no more', async () => {
    const db = open(TABLES);
    const options = { atomic: true, batchSize: 1, onComplete: () => void db.exec('ROLLBACK') };
    await expect(bulkInsert(sqlite(db), 't', numbered(3), options)).rejects.toThrow(/Other code/);
    expect(count(db, 't')).toBe(0);
  });

  test.each([false, true])('a load gives the event loop turns (atomic: %s)', async (atomic) => {
    const db = open(TABLES);
    const seen = new Set();
    let look = setImmediate(function again() {
      seen.add(valuesOf(db, 'SELECT max(id) FROM t')[0]);
      look = setImmediate(again);
    });
    await bulkInsert(sqlite(db), 't', numbered(50_000), { atomic }).finally(() => clearImmediate(look));
    expect([...seen]).toEqual(expect.arrayContaining([9999, 19_999, 29_999, 39_999]));
  });

  test.each([
    ['writing', 'BEGIN IMMEDIATE'],
    ['reading, which refuses our COMMIT', 'BEGIN; SELECT * FROM t'],
    ['keeping even readers out', 'BEGIN EXCLUSIVE'],
  ])('a batch is loaded once when another process was %s', async (_, lock) => {
    const folder = mkdtempSync(join(tmpdir(), 'rivulet-sqlite-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'shared.db');
    const db = open(`${TABLES}; PRAGMA busy_timeout = 0`, path);
    const script = `globalThis.db = new (${driverSource})(process.argv[1]); db.exec(process.argv[2]);
      console.log('locked'); process.stdin.resume().on('end', () => db.close())`;
    const other = spawn(process.execPath, ['-e', script, path, lock], { cwd: import.meta.dirname });
    onTestFinished(() => void other.kill());
    await once(other.stdout, 'data');
    await expect(bulkInsert(sqlite(db), 'own', numbered(3), { retry: 0 })).rejects.toMatchObject({
      message: expect.stringMatching(/locked/),
      committed: [],
      unknown: [],
    });
    await bulkInsert(sqlite(db), 'own', numbered(3), { onRetry: () => void other.stdin.end() });
    expect(valuesOf(db, 'SELECT id FROM own')).toEqual([0, 1, 2]);
  });

  test('two statements in one are refused, and a closing comment is not', async () => {
    const db = open(TABLES);
    const sql = ' /* é */ INSERT INTO own VALUES (1);';
    await expect(executeParallel(sqlite(db), [{ sql: sql + sql }])).rejects.toThrow(
      /more than one statement/,
    );
    expect(await executeParallel(sqlite(db), [{ sql: `${sql} -- done\n` }])).toEqual([1]);
  });

  test.each([[undefined], [Number.NaN], ['\ud800'], [[1]], [{}]])(
    'the parameter %j is refused',
    async (value) => {
      const statement = { sql: 'INSERT INTO own VALUES (?)', params: [value] };
      await expect(executeParallel(sqlite(open(TABLES)), [statement])).rejects.toThrow(/as a parameter/);
    },
  );
}

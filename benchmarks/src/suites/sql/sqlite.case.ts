import { bulkInsert } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import Database from 'better-sqlite3';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { checkLoaded, makeRows, type Row } from './rows.js';

const LOOP = 'a prepared loop in a transaction';

export async function measure(settings: Settings): Promise<Report> {
  const count = settings.quick ? 2000 : 200_000;
  const db = new Database(':memory:');
  db.exec(
    'CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, score REAL, active BOOLEAN, created TIMESTAMP)',
  );
  const insert = db.prepare('INSERT INTO t VALUES (?, ?, ?, ?, ?)');
  const loop = db.transaction((rows: readonly Row[]) => {
    for (const row of rows)
      insert.run(row.id, row.name, row.score, row.active ? 1 : 0, row.created.toISOString());
  });
  const timings = await race(settings, {
    inputs: [makeRows(count)],
    contestants: {
      [LOOP]: async (rows) => loop(rows),
      bulkInsert: async (rows) => void (await bulkInsert(sqlite(db), 't', rows)),
    },
    check: () => {
      const [found, total] = db.prepare('SELECT count(*), sum(id) FROM t').raw().get() as unknown[];
      checkLoaded(count, found, total);
      db.exec('DELETE FROM t');
    },
  }).finally(() => db.close());
  return {
    tables: [timingTable(timings, { baseline: LOOP, count, unit: 'row' })],
    verdicts: [targetsFor(timings, 'bulkInsert').within(1.2, LOOP)],
  };
}

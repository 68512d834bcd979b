import { bulkInsert } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import Database from 'better-sqlite3';
import type { Report, Settings } from '../../case.js';
import { peakHeap } from '../../measure/heap.js';
import { figure, megabytes } from '../../report/format.js';
import { samePeakHeap } from '../../report/targets.js';
import { checkLoaded, type Row, rowAt } from './rows.js';

async function peakFor(count: number): Promise<number> {
  // An empty name makes a temporary file, which SQLite deletes on closing.
  const db = new Database('');
  try {
    db.exec(
      'CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, score REAL, active BOOLEAN, created TIMESTAMP)',
    );
    function* rows(step: () => void): Generator<Row, void> {
      for (let id = 0; id < count; id++) {
        step();
        yield rowAt(id);
      }
    }
    const peak = await peakHeap(count, (step) => bulkInsert(sqlite(db), 't', rows(step)));
    const [found, total] = db.prepare('SELECT count(*), sum(id) FROM t').raw().get() as unknown[];
    checkLoaded(count, found, total);
    return peak;
  } finally {
    db.close();
  }
}

export async function measure(settings: Settings): Promise<Report> {
  const counts = settings.quick ? [2000, 20_000] : [1_000_000, 10_000_000];
  const peaks: number[] = [];
  for (const count of counts) peaks.push(await peakFor(count));
  return {
    tables: [
      {
        columns: ['Rows', 'Peak heap'],
        rows: counts.map((count, i) => [figure(count), megabytes(peaks[i]!)]),
      },
    ],
    verdicts: [samePeakHeap('bulkInsert', peaks[0]!, peaks[1]!)],
  };
}

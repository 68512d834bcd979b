import { bulkInsert } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';

test('an unanswered COMMIT is reported as unknown and never retried', async () => {
  const real = sqlite(new Sqlite(':memory:'));
  let commits = 0;
  const connect = async () => {
    const connection = await real.connect();
    const commit = () => (++commits === 2 ? Promise.reject(new Error('Lost')) : connection.commit());
    return { ...connection, commit };
  };
  const db = { ...real, connect, classify: () => ({ kind: 'connection' as const }) };
  const rows = [1, 2, 3, 4, 5].map((id) => ({ id }));
  await expect(bulkInsert(db, 't', rows, { batchSize: 2, createTable: true })).rejects.toMatchObject({
    committed: [{ start: 0, end: 2 }],
    unknown: [{ start: 2, end: 4 }],
  });
  expect(commits).toBe(2);
});

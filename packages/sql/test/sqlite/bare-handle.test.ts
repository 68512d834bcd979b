import { bulkInsert } from '@rivulet/sql';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';

test('a SQLite handle with no adapter is pointed to its own', async () => {
  const db = new Database(':memory:');
  onTestFinished(() => void db.close());
  await expect(bulkInsert(db as never, 'users', [{ id: 1 }])).rejects.toThrow(
    "sqlite(db), from '@rivulet/sql/sqlite'",
  );
});

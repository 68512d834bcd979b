import { sqlite } from '@rivulet/sql/sqlite';
import BetterSqlite from 'better-sqlite3';
import { afterAll, describe } from 'vitest';
import { conformance } from './conformance/index.js';

const builtin = process.getBuiltinModule?.('node:sqlite') as { DatabaseSync: unknown } | undefined;
const drivers = { 'better-sqlite3': BetterSqlite, ...(builtin && { 'node:sqlite': builtin.DatabaseSync }) };

describe.each(Object.keys(drivers))('%s', (name) => {
  const db = new drivers[name](':memory:');
  afterAll(() => void db.close());
  conformance({ dialect: 'sqlite', db: () => sqlite(db) });
});

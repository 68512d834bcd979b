import { createRequire } from 'node:module';
import { type SqliteDatabase, sqlite } from '@rivulet/sql/sqlite';
import { afterAll, beforeAll, describe } from 'vitest';
import { conformance } from './conformance/index.js';
import { opener } from './sqlite/handle.js';
import { sharing } from './sqlite/sharing.js';
import { tables } from './sqlite/tables.js';
import { values } from './sqlite/values.js';

const require = createRequire(import.meta.url);
const drivers = [{ name: 'better-sqlite3', Driver: require('better-sqlite3'), member: '' }];
// The release checks run this part on Node 24.
const builtin = process.getBuiltinModule('node:sqlite');
if (builtin) drivers.push({ name: 'node:sqlite', Driver: builtin.DatabaseSync, member: '.DatabaseSync' });

for (const { name, Driver, member } of drivers) {
  describe(name, () => {
    let db: SqliteDatabase & { close(): void };
    beforeAll(() => {
      db = new Driver(':memory:');
    });
    afterAll(() => void db.close());
    conformance({ dialect: 'sqlite', db: () => sqlite(db) });
    describe('a shared database', () => sharing(opener(Driver), `require('${name}')${member}`));
    describe('kinds of table', () => tables(opener(Driver)));
    describe('affinity', () => values(opener(Driver)));
  });
}

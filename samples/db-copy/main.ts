import { bulkUpsert } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import Database from 'better-sqlite3';

interface Customer {
  id: bigint;
  mail: string | null;
  balance: string;
}

const source = new Database(':memory:');
source.exec(`
  create table customers as
  with recursive ids(id) as (select 1 union all select id + 1 from ids where id < 20000)
  select id, iif(id = 7, null, id || '@example.com') as mail, iif(id = 12345, 'n/a', id || '.10') as balance
  from ids;
  insert into customers values (9007199254740993, 'last@example.com', '0.10')`);

const target = new Database(':memory:');
target.exec('create table users (id integer primary key, email text not null, balance decimal_text)');

// An upsert can be repeated, so a copy that was cut short is simply run again.
for (const pass of ['First', 'Second']) {
  // The cursor is read as the target takes rows, so the table is never held in an array.
  // Without safeIntegers, the driver rounds an integer above 2^53, and two customers could become one.
  const customers = source.prepare<[], Customer>('select * from customers').safeIntegers().iterate();
  const { rows } = await bulkUpsert(sqlite(target), 'users', customers, {
    keyColumns: ['id'],
    columns: { mail: 'email' },
    onBadRow: ({ row, error }) => console.log(`Customer ${row.id} was left out: ${error.message}`),
  });
  const total = target.prepare('select count(*) from users').pluck().get();
  console.log(`${pass} pass: ${rows} rows written, ${total} in the table`);
}

console.log(`The highest id is ${target.prepare('select max(id) from users').safeIntegers().pluck().get()}`);
source.close();
target.close();

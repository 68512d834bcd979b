import type { Connection } from '../adapter.js';
import type { DriverConnection, ResultHeader } from './driver.js';
import { loadFile } from './load-file.js';
import { Session } from './session.js';
import { createTableSql, describeTable, type MysqlColumn } from './tables.js';
import { writeRows } from './write.js';

const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;
// Spelled out, since `completion_type` changes what a bare COMMIT or ROLLBACK does.
const PLAINLY = 'AND NO CHAIN NO RELEASE';
/** Connections last seen with autocommit on. The driver gives no status with rows. */
const autocommitting = new WeakSet<object>();

export function openConnection(driver: DriverConnection): Connection<MysqlColumn> {
  const session = new Session(driver);
  let isInTransaction = false;
  let savepoints = 0;
  // After a deadlock the transaction is gone, and later statements would commit one by one.
  const checkAlive = (): void => {
    if (isInTransaction && session.deadlock !== undefined) throw session.deadlock;
  };
  const note = ({ serverStatus }: ResultHeader): void => {
    if (serverStatus & AUTOCOMMIT) autocommitting.add(driver.connection);
    else autocommitting.delete(driver.connection);
  };
  return {
    async query(sql, params) {
      checkAlive();
      await session.restore();
      const isNamed = params !== undefined && !Array.isArray(params);
      const values = Array.isArray(params) && params.length === 0 ? undefined : params;
      const statement = { sql, namedPlaceholders: isNamed, rowsAsArray: false };
      const result = await session.send(statement, values).finally(() => session.unprepare(statement));
      if (Array.isArray(result)) {
        if (!isInTransaction && !autocommitting.has(driver.connection))
          note(await session.run(`COMMIT ${PLAINLY}`));
        // A CALL gives each of its result sets, and then a header.
        const rows = Array.isArray(result[0]) ? result[0] : result;
        return { rows, rowCount: rows.length };
      }
      const { affectedRows, serverStatus } = result as ResultHeader;
      note(result as ResultHeader);
      // With autocommit off, nothing else would commit it.
      if (!isInTransaction && serverStatus & IN_TRANSACTION) await session.run(`COMMIT ${PLAINLY}`);
      return { rows: [], rowCount: affectedRows };
    },
    async begin(isolation) {
      if (isolation) await session.run(`SET TRANSACTION ISOLATION LEVEL ${isolation.replace('-', ' ')}`);
      await session.run('START TRANSACTION');
      session.deadlock = undefined;
      isInTransaction = true;
    },
    async commit() {
      checkAlive();
      await session.run(`COMMIT ${PLAINLY}`);
      isInTransaction = false;
    },
    async rollback() {
      await session.run(`ROLLBACK ${PLAINLY}`);
      isInTransaction = false;
    },
    async savepoint(work) {
      checkAlive();
      const name = `rivulet_${savepoints++}`;
      await session.run(`SAVEPOINT ${name}`);
      try {
        return await work();
      } catch (error) {
        // If its work cannot be undone, the transaction must never commit.
        if (session.deadlock === undefined)
          await session.run(`ROLLBACK TO ${name}`).catch(() => session.destroy());
        throw error;
      } finally {
        savepoints--;
      }
    },
    async describe(table) {
      await session.makeStrict();
      return describeTable(session, table);
    },
    async createTable(table, columns, keyColumns) {
      await session.makeStrict();
      await session.run(createTableSql(table, columns, keyColumns));
    },
    async write(write) {
      checkAlive();
      return writeRows(session, write);
    },
    loadFile: (load) => loadFile(session, load),
    release: () => session.release(),
    destroy: () => session.destroy(),
  };
}

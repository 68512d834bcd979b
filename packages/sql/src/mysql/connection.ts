import type { Connection, QueryResult } from '../adapter.js';
import type { DriverConnection, ResultHeader, Statement } from './driver.js';
import { loadFile } from './load-file.js';
import { Session } from './session.js';
import { createTable, describeTable, type MysqlColumn } from './tables.js';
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
  async function run(
    sql: string,
    params: object | undefined,
    shape: Partial<Statement>,
  ): Promise<QueryResult> {
    checkAlive();
    await session.restore();
    const isNamed = params !== undefined && !Array.isArray(params);
    const values = Array.isArray(params) && params.length === 0 ? undefined : params;
    const statement = { sql, namedPlaceholders: isNamed, ...shape };
    const [result, fields] = await session.ask(statement, values).finally(() => session.unprepare(statement));
    // A CALL or a script gives a list of result sets and headers, and then a list of fields for each.
    const isList = Array.isArray(result) && !isDescription(fields);
    const parts = (isList ? result : [result]) as (QueryResult['rows'] | ResultHeader)[];
    const last = parts.at(-1)!;
    if (!Array.isArray(last)) note(last);
    const mayBeOpen = Array.isArray(last)
      ? isList || !autocommitting.has(driver.connection)
      : last.serverStatus & IN_TRANSACTION;
    // With autocommit off, or after its own START TRANSACTION, nothing else would commit it.
    if (mayBeOpen && !isInTransaction) note(await session.run(`COMMIT ${PLAINLY}`));
    const rows = parts.find((part) => Array.isArray(part));
    return rows
      ? { rows, rowCount: rows.length }
      : { rows: [], rowCount: (last as ResultHeader).affectedRows };
  }

  return {
    query: (sql, params) => run(sql, params, { rowsAsArray: false }),
    scalar: async (sql, params) =>
      (await run(sql, params, { rowsAsArray: true, nestTables: false })).rows[0]?.[0],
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
      await createTable(session, table, columns, keyColumns);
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

/** Whether these are the fields of one result set. */
function isDescription(fields: unknown): boolean {
  return Array.isArray(fields) && fields[0] !== undefined && !Array.isArray(fields[0]);
}

import type { ColumnKind, Connection } from '../adapter.js';
import { classify } from './classify.js';
import type { MssqlColumn } from './encode.js';
import { bind } from './parameters.js';
import { pathOf, quote } from './quote.js';
import type { Result, Session } from './session.js';
import { writeRows } from './write.js';

const TYPES = new Map<string, string>(
  Object.entries({
    text: 'nvarchar(max)',
    integer: 'int',
    bigint: 'bigint',
    float: 'float',
    decimal: 'decimal(38,10)',
    boolean: 'bit',
    timestamp: 'datetimeoffset',
    json: 'nvarchar(max)',
    bytes: 'varbinary(max)',
    uuid: 'uniqueidentifier',
  } satisfies Record<ColumnKind, string>),
);

const DESCRIBE = `SELECT name, COALESCE(TYPE_NAME(system_type_id), TYPE_NAME(user_type_id)) AS type, max_length AS bytes,
[precision], scale, collation_name AS collation, is_identity AS [identity], is_nullable AS nullable,
CAST(IIF(default_object_id = 0, 0, 1) AS bit) AS hasDefault,
CAST(IIF(is_computed = 1 OR system_type_id = 189 OR generated_always_type > 0, 0, 1) AS bit) AS writable
FROM sys.columns WHERE object_id = OBJECT_ID(@p1) ORDER BY column_id`;

export function connectionOver(session: Session): Connection<MssqlColumn> {
  let begun = false;
  let reset = '';
  let savepoints = 0;
  const batch = async (sql: string): Promise<Result> => session.request().batch(sql);
  // After the server has rolled back, the next statement would commit by itself.
  const checkOpen = (cause?: unknown): void => {
    if (!begun || session.wire.inTransaction) return;
    throw Object.assign(new Error('SQL Server rolled back the whole transaction', { cause }), {
      code: 'EABORT',
    });
  };
  const end = async (sql: string): Promise<void> => {
    await batch(sql + reset);
    begun = false;
    reset = '';
  };
  const run = async (
    sql: string,
    params: Parameters<typeof bind>[2],
    arrayRowMode: boolean,
  ): Promise<Result> => {
    checkOpen();
    const request = Object.assign(session.request(), { arrayRowMode });
    bind(session.driver, request, params);
    return request.query(sql);
  };
  const query: Connection['query'] = async (sql, params = []) => {
    const { recordset, rowsAffected } = await run(sql, params, false);
    return { rows: [...(recordset ?? [])], rowCount: recordset?.length ?? rowsAffected.at(-1) ?? 0 };
  };
  const destroy = (): void => {
    session.wire.close();
    session.release();
  };
  return {
    query,
    scalar: async (sql, params = []) => (await run(sql, params, true)).recordset?.[0]?.[0],
    destroy,
    release: () => (begun || session.wire.inTransaction ? destroy() : session.release()),
    async begin(isolation) {
      const set = 'SET TRANSACTION ISOLATION LEVEL';
      begun = true;
      if (isolation) reset = `; ${set} READ COMMITTED`;
      await batch(`${isolation ? `${set} ${isolation.replace('-', ' ')}; ` : ''}BEGIN TRANSACTION`);
    },
    async commit() {
      checkOpen();
      await end('COMMIT TRANSACTION');
    },
    async rollback() {
      if (begun || session.wire.inTransaction) await end('IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION');
    },
    async savepoint(work) {
      checkOpen();
      const name = `rivulet_${savepoints++}`;
      await batch(`SAVE TRANSACTION ${name}`);
      try {
        return await work();
      } catch (error) {
        // These keep their numbers, so that the whole transaction can be tried again.
        const { kind } = classify(error);
        if (kind === 'conflict' || kind === 'connection') throw error;
        checkOpen(error);
        await batch(`ROLLBACK TRANSACTION ${name}`);
        throw error;
      }
    },
    async describe(table) {
      const { rows } = await query(DESCRIBE, [pathOf(table)]);
      return rows.length > 0 ? { ...table, columns: rows as unknown as MssqlColumn[] } : undefined;
    },
    async createTable(table, columns, keys) {
      const parts = columns.map(({ name, type }) => {
        // An index cannot hold nvarchar(max).
        const own = type === 'text' && keys.includes(name) ? 'nvarchar(450)' : (TYPES.get(type) ?? type);
        return `${quote(name)} ${own}`;
      });
      if (keys.length > 0) parts.push(`PRIMARY KEY (${keys.map(quote).join(', ')})`);
      await query(`IF OBJECT_ID(@p1) IS NULL CREATE TABLE ${pathOf(table)} (${parts.join(', ')})`, [
        pathOf(table),
      ]);
    },
    async write(write) {
      checkOpen();
      return writeRows(session, write);
    },
  };
}

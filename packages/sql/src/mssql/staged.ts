import type { Write } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import { MAX } from './driver.js';
import { type Cell, isBinary, type MssqlColumn } from './encode.js';
import { pathOf, quote } from './quote.js';
import type { Session } from './session.js';

const STAGE = '#rivulet_stage';

function converted({ type, precision, scale, collation }: MssqlColumn, i: number): string {
  if (/^(var)?char$|^text$/.test(type)) return `CONVERT(varchar(max), c${i} COLLATE ${collation})`;
  if (collation) return `c${i} COLLATE ${collation}`;
  if (type === 'decimal' || type === 'numeric') return `CONVERT(decimal(${precision},${scale}), c${i})`;
  return /int$|money$|date|time|^(bit|float|real|uniqueidentifier)$/.test(type)
    ? `CONVERT(${type}, c${i})`
    : `c${i}`;
}

function statementOf({ operation, table, columns, keyColumns }: Write<MssqlColumn>): string {
  const path = pathOf(table);
  const names = columns.map(({ name }) => quote(name));
  const source = `(SELECT ${columns.map((c, i) => `${converted(c, i)} AS ${names[i]}`).join(', ') || 'n'} FROM ${STAGE}) AS s`;
  const keys = keyColumns.map(({ name }) => quote(name));
  const pair = (name: string): string => `t.${name} = s.${name}`;
  const changes = names.filter((name) => !keys.includes(name)).map(pair);
  const values =
    names.length > 0
      ? `(${names.join(', ')}) VALUES (${names.map((name) => `s.${name}`).join(', ')})`
      : 'DEFAULT VALUES';
  const insert = `WHEN NOT MATCHED THEN INSERT ${values}`;
  // With only keys there is nothing to change, but matches still count.
  const update = `WHEN MATCHED THEN UPDATE SET ${changes.join(', ') || '@matched = 1'}`;
  const action = { insert, update, upsert: `${update} ${insert}`, delete: 'WHEN MATCHED THEN DELETE' }[
    operation
  ];
  // The setting ends with the sp_executesql call that the driver makes.
  const identity =
    action.includes(insert) && columns.some((c) => c.identity) ? `SET IDENTITY_INSERT ${path} ON; ` : '';
  const change =
    operation === 'insert' && names.length > 0
      ? `INSERT INTO ${path} (${names.join(', ')}) SELECT * FROM ${source}`
      : `MERGE ${path} WITH (HOLDLOCK) AS t USING ${source} ON ${keys.map(pair).join(' AND ') || '1 = 0'} ${action}`;
  return `DECLARE @matched bit; ${identity}${change}; SELECT @@ROWCOUNT AS written`;
}

/** Only the server knows what a code page holds, and it would put "?" for the rest. */
async function checkCodePages(session: Session, columns: readonly MssqlColumn[]): Promise<void> {
  for (const [i, column] of columns.entries()) {
    if (!/^(var)?char$|^text$/.test(column.type)) continue;
    const narrow = converted(column, i);
    const long =
      column.type !== 'text' && column.bytes >= 0 ? ` OR DATALENGTH(${narrow}) > ${column.bytes}` : '';
    const changed = `CONVERT(varbinary(max), CONVERT(nvarchar(max), ${narrow})) <> CONVERT(varbinary(max), c${i})`;
    const { recordset } = await session
      .request()
      .batch(`SELECT TOP 1 n FROM ${STAGE} WHERE ${changed}${long} ORDER BY n`);
    if (recordset?.[0])
      throw unfitValue(Number(recordset[0].n), column.name, "does not fit the column's length or code page");
  }
}

/** Bulk loads a staging table, so that an ordinary statement applies constraints, triggers and defaults. */
export async function writeStaged(
  session: Session,
  write: Write<MssqlColumn>,
  cells: readonly Cell[][],
): Promise<number> {
  const { columns } = write;
  const { driver } = session;
  const stage = new driver.Table(STAGE);
  stage.columns.add('n', driver.Int(), { nullable: true });
  for (const [i, column] of columns.entries()) {
    stage.columns.add(`c${i}`, isBinary(column) ? driver.VarBinary(MAX) : driver.NVarChar(MAX), {
      nullable: true,
    });
  }
  stage.rows = cells.map((row, n) => [n, ...row]);
  const shape = columns.map((c, i) => `, c${i} ${isBinary(c) ? 'varbinary' : 'nvarchar'}(max) NULL`).join('');
  // A batch of its own: the server compiles a batch against the table that exists when it starts.
  await session.request().batch(`DROP TABLE IF EXISTS ${STAGE}`);
  await session.request().batch(`CREATE TABLE ${STAGE} (n int NULL${shape})`);
  await session.request().bulk(stage, { keepNulls: true });
  await checkCodePages(session, columns);
  const { recordsets } = await session.request().query(`${statementOf(write)}; TRUNCATE TABLE ${STAGE}`);
  // A trigger may have returned results before ours.
  return Number(recordsets.at(-1)?.[0]?.written);
}

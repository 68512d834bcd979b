import { type FileHandle, open } from 'node:fs/promises';
import {
  aBoolean,
  aString,
  checkOptions,
  type RunOptions,
  rule,
  runRules,
  selectParallel,
  type TaskContext,
} from '@rivulet/core/internal';
import type { Database, Table } from '../adapter.js';
import { BulkLoadError } from '../errors.js';
import { checkDatabase, runDefaults } from '../statements/defaults.js';
import { withLease } from '../statements/lease.js';
import { delimiterHint, type FileHead, readHead } from './file-head.js';
import { Ledger } from './ledger.js';
import { type BulkResult, someNames } from './options.js';
import { columnOf, misuse, openTable, parseTableName, type TableReference } from './table.js';

export interface LoadFileOptions extends Pick<RunOptions, 'signal' | 'timeoutMs' | 'retry' | 'name'> {
  /** Default `','`. */
  delimiter?: string | undefined;
  /** Whether the first record names the columns. Default true. */
  header?: boolean | undefined;
  /** The column of each field, in order. Default: the header's names, or else the table's columns. */
  columns?: readonly string[] | undefined;
  /** An unquoted field with this text is NULL. Default `''`. */
  nullText?: string | undefined;
}

async function* bytesOf(file: FileHandle, position: number): AsyncGenerator<Uint8Array> {
  for (;;) {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.allocUnsafe(1 << 18), position });
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/**
 * Loads a UTF-8 delimited file by COPY or LOAD DATA, in one transaction. By default it is
 * comma-separated, with a header.
 *
 * @example
 * ```ts
 * const { rows } = await bulkLoadFile(db, 'users', 'users.csv');
 * ```
 */
export async function bulkLoadFile(
  db: Database,
  table: TableReference,
  path: string | URL,
  options: LoadFileOptions = {},
): Promise<BulkResult> {
  checkDatabase(db);
  const name = parseTableName(table);
  checkOptions(options, {
    signal: runRules.signal,
    timeoutMs: runRules.timeoutMs,
    retry: runRules.retry,
    name: aString,
    delimiter: rule(
      'one ASCII character other than a quote or line break',
      (value) => typeof value === 'string' && /^[\t -!#-~]$/.test(value),
    ),
    header: aBoolean,
    columns: someNames,
    nullText: aString,
  });
  const { delimiter = ',', header = true, columns: given, nullText = '', ...run } = options;
  const ledger = new Ledger();
  let file: FileHandle | undefined;
  let hint: string | undefined;
  try {
    const opened = await open(path);
    file = opened;
    const head = await readHead(opened, delimiter);
    const load = (_: unknown, { signal }: TaskContext): Promise<number> =>
      withLease(db, signal, async (lease) => {
        const { connection } = lease;
        if (!connection.loadFile)
          throw misuse('This database cannot parse files: give the rows to bulkInsert');
        const target = await openTable(connection, name);
        if (!head) return 0;
        if (header && !given) checkHeader(target, head, delimiter);
        const names = given ?? (header ? head.fields : undefined);
        const columns =
          names?.map((each) => columnOf(target, each)) ?? target.columns.filter((each) => each.writable);
        if (new Set(columns).size < columns.length) throw misuse('The header names a column twice');
        if (columns.length > 1) hint = delimiterHint(head, delimiter);
        await lease.begin(undefined);
        const bytes = bytesOf(opened, header ? head.second : head.first);
        const { lineEnding } = head;
        const rows = await connection.loadFile({
          table: target,
          columns,
          bytes,
          delimiter,
          lineEnding,
          nullText,
        });
        const whole = rows > 0 ? [{ start: 0, end: rows }] : [];
        await lease.commit((outcome) => ledger.note(whole, outcome));
        return rows;
      });
    const [rows] = await selectParallel([0], load, {
      ...run,
      ...runDefaults<number>(db, 'bulkLoadFile', run),
    });
    return { rows: rows! };
  } catch (error) {
    const { kind, index, column } = db.classify(error);
    if (kind !== 'bad-row') throw ledger.failure(error);
    const failure = new BulkLoadError(error, { ...ledger.ranges(), index, column });
    if (hint) failure.message += `. ${hint}`;
    throw failure;
  } finally {
    await file?.close();
  }
}

/** A first record that names no column at all is more likely misread than misspelt. */
function checkHeader(table: Table, head: FileHead, delimiter: string): void {
  if (table.columns.some(({ name }) => head.fields.includes(name))) return;
  const hint = delimiterHint(head, delimiter) ?? 'Names must match exactly: give columns, or header: false';
  throw misuse(`The file's first record names no column of the table ${JSON.stringify(table.name)}. ${hint}`);
}

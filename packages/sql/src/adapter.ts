export type IsolationLevel = 'read-uncommitted' | 'read-committed' | 'repeatable-read' | 'serializable';

/** A table's name in parts, unquoted. */
export interface TableName {
  readonly schema: string | undefined;
  readonly name: string;
}

export interface Column {
  readonly name: string;
  /** The database's own name for its type. */
  readonly type: string;
  /** False for a computed column, which no row may give. */
  readonly writable: boolean;
}

/** An adapter may add what it needs to a table and its columns, and gets the same objects back. */
export interface Table<C extends Column = Column> extends TableName {
  readonly columns: readonly C[];
}

/** The kinds of column that `createTable` can infer. */
export type ColumnKind =
  'text' | 'integer' | 'bigint' | 'float' | 'decimal' | 'boolean' | 'timestamp' | 'json' | 'bytes' | 'uuid';

/** Rows that all give the same columns. */
export interface Write<C extends Column = Column> {
  readonly operation: 'insert' | 'upsert' | 'update' | 'delete';
  readonly table: Table<C>;
  /** The columns that the rows give. The others get their defaults, or keep their values. May be empty. */
  readonly columns: readonly C[];
  /** For each of `columns`, the property of a row that holds its value. */
  readonly fields: readonly string[];
  /** Some of `columns`; empty for an insert. No two rows have the same key. */
  readonly keyColumns: readonly C[];
  /** No value is `undefined`. */
  readonly rows: readonly Readonly<Record<string, unknown>>[];
}

/** A delimited file, for the server to parse. */
export interface FileLoad<C extends Column = Column> {
  readonly table: Table<C>;
  /** In the order of the file's fields. */
  readonly columns: readonly C[];
  /** UTF-8, from the first row of data: there is no byte-order mark or header. */
  readonly bytes: AsyncIterable<Uint8Array>;
  readonly delimiter: string;
  readonly lineEnding: '\n' | '\r\n' | '\r';
  /** An unquoted field with this text is NULL. */
  readonly nullText: string;
}

export interface QueryResult {
  readonly rows: Record<string, unknown>[];
  /** The rows that the statement changed, or else returned. */
  readonly rowCount: number;
}

/** One connection, used for one thing at a time. */
export interface Connection<C extends Column = Column> {
  query(sql: string, params?: readonly unknown[] | Readonly<Record<string, unknown>>): Promise<QueryResult>;
  /** As `query`, but gives the first column of the first row. Default: the first value of `query`'s first row. */
  scalar?(sql: string, params?: readonly unknown[] | Readonly<Record<string, unknown>>): Promise<unknown>;
  begin(isolation: IsolationLevel | undefined): Promise<void>;
  /** Rejects unless the server committed. */
  commit(): Promise<void>;
  /** Also called after a lone statement fails, which may or may not have begun a transaction. */
  rollback(): Promise<void>;
  /** Runs `work` inside the open transaction. If it rejects, only what it did is undone. */
  savepoint<R>(work: () => Promise<R>): Promise<R>;
  /** Undefined if there is no such table. */
  describe(table: TableName): Promise<Table<C> | undefined>;
  /** Does nothing if it exists. `type` is a `ColumnKind`, or the database's own name for a type. */
  createTable(
    table: TableName,
    columns: readonly { readonly name: string; readonly type: string }[],
    keyColumns: readonly string[],
  ): Promise<void>;
  /**
   * Inside a transaction. Gives how many rows were written, or for an update or delete, matched.
   * It never changes a value: one that does not fit is an error for which `classify` says `'bad-row'`.
   */
  write(write: Write<C>): Promise<number>;
  /** Inside a transaction. Gives how many rows were loaded. */
  loadFile?(load: FileLoad<C>): Promise<number>;
  /** Gives it back to its pool. */
  release(): void;
  /** Closes it instead, which rejects what it is doing and rolls back. */
  destroy(): void;
}

/** What an error says of the work that it interrupted. */
export interface Diagnosis {
  /**
   * `'conflict'`: a deadlock, serialization failure or busy lock, safe to try again after a rollback.
   * `'connection'`: it was lost or could not be made. `'bad-row'`: a value or constraint was at fault.
   */
  readonly kind: 'conflict' | 'connection' | 'bad-row' | 'other';
  /** For a bad row, its position in `Write.rows` and the column, where they are known. */
  readonly index?: number | undefined;
  readonly column?: string | undefined;
}

/** What `postgres(pool)` and its siblings give. Implement it to add another database. */
export interface Database<C extends Column = Column> {
  /** How many connections can be had at once: the default concurrency. */
  readonly maxConnections: number;
  /** The default number of rows in a batch. */
  readonly batchSize: number;
  /** The default for an array, whose rows are in memory already. Default: `batchSize`. */
  readonly arrayBatchSize?: number;
  connect(): Promise<Connection<C>>;
  classify(error: unknown): Diagnosis;
}

/** The part of a `mysql2/promise` pool that is used. */
export interface MysqlPool {
  getConnection(): Promise<unknown>;
  readonly pool: { readonly config: { readonly connectionLimit?: number | undefined } };
}

export interface Statement {
  readonly sql: string;
  readonly namedPlaceholders?: boolean;
  readonly rowsAsArray?: boolean;
  readonly nestTables?: boolean;
  readonly typeCast?: (field: { string(encoding: string): string | null }) => unknown;
  readonly infileStreamFactory?: () => unknown;
}

export interface ResultHeader {
  readonly affectedRows: number;
  readonly warningStatus: number;
  readonly serverStatus: number;
  readonly info: string;
}

export interface DriverConnection {
  query(statement: Statement): Promise<[unknown, unknown]>;
  execute(statement: Statement, values: unknown): Promise<[unknown, unknown]>;
  unprepare(statement: Statement): void;
  release(): void;
  destroy(): void;
  readonly connection: {
    readonly config: { readonly clientFlags: number };
    readonly stream: { destroy(): void };
  };
}

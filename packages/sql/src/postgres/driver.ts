export interface PgResult {
  readonly command: string;
  readonly rows: Record<string, unknown>[];
  readonly rowCount: number | null;
}

export interface PgClient {
  query(query: unknown, params?: readonly unknown[]): Promise<PgResult>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  off(event: 'error', listener: (error: Error) => void): unknown;
  release(destroy?: boolean): void;
}

/** A `Pool` from `pg`, described by shape so that its types are not needed. */
export interface PostgresPool {
  connect(): Promise<unknown>;
  listenerCount(event: 'error'): number;
  on(event: 'error', listener: () => void): unknown;
  readonly options?: { readonly max?: number | undefined };
}

/** A connected `ConnectionPool` from the `mssql` package. */
export interface MssqlPool {
  request(): unknown;
}

export interface Result {
  readonly recordset?: Record<string, unknown>[];
  readonly rowsAffected: number[];
}

interface Request {
  parent: unknown;
  input(name: string, value: unknown): unknown;
  query(sql: string): Promise<Result>;
  batch(sql: string): Promise<Result>;
  bulk(table: unknown, options: object): Promise<unknown>;
}

interface Wire {
  readonly inTransaction: boolean;
  close(): void;
}

interface Pool {
  readonly config: unknown;
  request(): Request;
  acquire(requester: object): Promise<Wire>;
  release(wire: Wire): void;
}

export interface Session {
  readonly wire: Wire;
  request(): Request;
  release(): void;
}

/** Holds one connection. The driver's Transaction cannot: it gives its own away when the server rolls back. */
export async function openSession(given: MssqlPool): Promise<Session> {
  const pool = given as Pool;
  const wire = await pool.acquire({});
  let released = false;
  const parent: unknown = Object.create(pool, {
    acquire: {
      value: (_: unknown, done: (...results: unknown[]) => void): void => done(null, wire, pool.config),
    },
    release: { value: (): void => undefined },
  });
  return {
    wire,
    request(): Request {
      if (released) throw Object.assign(new Error('The connection was given back'), { code: 'ECONNCLOSED' });
      return Object.assign(pool.request(), { parent });
    },
    release(): void {
      if (released) return;
      released = true;
      pool.release(wire);
    },
  };
}

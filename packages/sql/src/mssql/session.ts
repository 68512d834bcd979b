import { type Driver, importDriver } from './driver.js';

/** A connected `ConnectionPool` from the `mssql` package. */
export interface MssqlPool {
  request(): unknown;
  listenerCount(event: 'error'): number;
  on(event: 'error', listener: () => void): unknown;
}

export interface Result {
  readonly recordset?: Record<string, unknown>[];
  readonly recordsets: Record<string, unknown>[][];
  readonly rowsAffected: number[];
}

export interface Request {
  parent: unknown;
  input(name: string, value: unknown): unknown;
  input(name: string, type: unknown, value: unknown): unknown;
  query(sql: string): Promise<Result>;
  batch(sql: string): Promise<Result>;
  bulk(table: unknown, options: object): Promise<unknown>;
}

interface Wire {
  readonly inTransaction: boolean;
  readonly config: { readonly options: { readonly useUTC: boolean } };
  on(event: 'infoMessage', listener: (message: { number: number }) => void): void;
  off(event: 'infoMessage', listener: (message: { number: number }) => void): void;
  close(): void;
}

interface Pool {
  readonly config: unknown;
  request(): Request;
  acquire(requester: object): Promise<Wire>;
  release(wire: Wire): void;
}

export interface Session {
  readonly driver: Driver;
  readonly wire: Wire;
  /** Whether the driver writes a Date in UTC. */
  readonly usesUtc: boolean;
  request(): Request;
  release(): void;
}

/** Holds one connection. The driver's Transaction cannot: it gives its own away when the server rolls back. */
export async function openSession(given: MssqlPool): Promise<Session> {
  const pool = given as unknown as Pool;
  const driver = await importDriver();
  const wire = await pool.acquire({});
  let released = false;
  const parent: unknown = Object.create(pool, {
    acquire: {
      value: (_: unknown, done: (...results: unknown[]) => void): void => done(null, wire, pool.config),
    },
    release: { value: (): void => undefined },
  });
  return {
    driver,
    wire,
    usesUtc: wire.config.options.useUTC,
    request(): Request {
      if (released) throw Object.assign(new Error('The connection was given back'), { code: 'ECONNCLOSED' });
      // A pool that streams would report errors as events, and the request would seem to succeed.
      return Object.assign(pool.request(), { parent, stream: false, arrayRowMode: false });
    },
    release(): void {
      if (released) return;
      released = true;
      pool.release(wire);
    },
  };
}

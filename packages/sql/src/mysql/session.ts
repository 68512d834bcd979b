import { fieldOf } from '@rivulet/core/internal';
import type { DriverConnection, ResultHeader, Statement } from './driver.js';
import { hexLiteral } from './quote.js';

const LOCAL_FILES = 0x80;
const DEADLOCK = 1213;
const STRICT = 'STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';
// Safe updates refuse a join on the keys, and a select limit cuts short the list of a table's columns.
const UNLIMITED = 'sql_safe_updates = 0, sql_select_limit = 18446744073709551615';

/** One pooled connection, with the settings that exact writing needs and the means to put them back. */
export class Session {
  canLoadLocal = false;
  maxPacketBytes = 0;
  /** The deadlock for which the server rolled back the whole transaction. */
  deadlock: unknown;
  #restore: string | undefined;
  #interrupt: ((error: Error) => void) | undefined;
  #isDestroyed = false;
  readonly driver: DriverConnection;

  constructor(driver: DriverConnection) {
    this.driver = driver;
  }

  /** Without `values` it is sent as text; with them, it is prepared. */
  async send(statement: Statement, values?: unknown): Promise<unknown> {
    return (await this.ask(statement, values))[0];
  }

  /** As `send`, but also gives the driver's description of the columns. */
  ask(statement: Statement, values?: unknown): Promise<[result: unknown, fields: unknown]> {
    return new Promise((resolve, reject) => {
      // The driver never settles a statement whose connection was destroyed.
      this.#interrupt = reject;
      const sent =
        values === undefined ? this.driver.query(statement) : this.driver.execute(statement, values);
      sent.then(resolve, (error: unknown) => {
        if (fieldOf(error, 'errno') === DEADLOCK) this.deadlock = error;
        reject(error);
      });
    });
  }

  run(sql: string): Promise<ResultHeader> {
    return this.send({ sql, namedPlaceholders: false }) as Promise<ResultHeader>;
  }

  /** Rows as arrays of text, whatever the pool's own options for results are. */
  read<Row extends readonly (string | null)[]>(sql: string): Promise<Row[]> {
    const shape = { namedPlaceholders: false, rowsAsArray: true, nestTables: false };
    return this.send({ sql, ...shape, typeCast: (field) => field.string('utf8') }) as Promise<Row[]>;
  }

  /** The driver would keep thousands for each connection, and the server's limit is for all of them together. */
  unprepare(statement: Statement): void {
    try {
      this.driver.unprepare(statement);
    } catch {
      // The connection is gone, and its statements with it.
    }
  }

  async makeStrict(): Promise<void> {
    if (this.#restore !== undefined) return;
    const [settings] = await this.read<[string, string, string, string, string, string, string]>(
      `SELECT @@sql_mode, @@time_zone, @@sql_notes + 0, @@sql_safe_updates + 0, @@sql_select_limit,
       @@local_infile + 0, @@max_allowed_packet LIMIT 1`,
    );
    const [mode, zone, notes, safe, limit, local, packet] = settings as NonNullable<typeof settings>;
    this.canLoadLocal = local === '1' && (this.driver.connection.config.clientFlags & LOCAL_FILES) !== 0;
    this.maxPacketBytes = Number(packet);
    this.#restore = `SET sql_mode = ${hexLiteral(mode)}, time_zone = ${hexLiteral(zone)}, sql_notes = ${Number(notes)},
      sql_safe_updates = ${Number(safe)}, sql_select_limit = ${BigInt(limit)}`;
    await this.run(`SET sql_mode = '${STRICT}', time_zone = '+00:00', sql_notes = 1, ${UNLIMITED}`);
  }

  async restore(): Promise<void> {
    if (this.#restore === undefined) return;
    await this.run(this.#restore);
    this.#restore = undefined;
  }

  release(): void {
    if (this.#isDestroyed) return;
    this.restore().then(
      () => this.driver.release(),
      () => this.destroy(),
    );
  }

  destroy(): void {
    if (this.#isDestroyed) return;
    this.#isDestroyed = true;
    this.driver.destroy();
    // The driver only half-closes the socket.
    this.driver.connection.stream.destroy();
    this.#interrupt?.(
      Object.assign(new Error('The connection was closed'), { code: 'PROTOCOL_CONNECTION_LOST' }),
    );
  }
}

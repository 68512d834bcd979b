import { randomBytes } from 'node:crypto';
import { bulkInsert, executeParallel, transactionParallel } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { hasPostgres, startPostgres } from '../../tooling/src/servers/postgres.js';
import { records } from './conformance/files.js';
import { conformance } from './conformance/index.js';
import { files } from './postgres/files.js';
import { targets } from './postgres/targets.js';
import { values } from './postgres/values.js';

describe.skipIf(!hasPostgres())('postgres', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>;
  let pool: pg.Pool;
  beforeAll(async () => {
    server = await startPostgres();
    pool = new pg.Pool({ connectionString: server.url }).on('error', () => {});
  }, 30_000);
  afterAll(async () => {
    await pool.end();
    await server.close();
  });

  conformance({ dialect: 'postgres', db: () => postgres(pool) });

  values(() => pool);
  targets(() => pool);
  files(() => pool);
  records(() => postgres(pool));

  test('an interval with an exponent, which the server would round, is refused', async () => {
    await pool.query('CREATE TABLE spans (v interval)');
    await expect(bulkInsert(postgres(pool), 'spans', [{ v: 'PT1e-7S' }])).rejects.toMatchObject({ index: 0 });
  });

  test("a statement that outlasts the pool's query_timeout has an unknown outcome, and is not retried", async () => {
    const impatient = new pg.Pool({ connectionString: server.url, query_timeout: 50 });
    const retry = { retries: 1, baseDelayMs: 1, isTransient: () => true };
    const run = executeParallel(postgres(impatient), [{ sql: 'SELECT pg_sleep(5)' }], { retry });
    await expect(run).rejects.toMatchObject({ code: 'RIVULET_UNKNOWN_COMMIT' });
    expect(impatient.totalCount).toBe(0);
    await impatient.end();
  });

  test('a key too long for its index is a bad row', async () => {
    await pool.query('CREATE TABLE long_keys (id text PRIMARY KEY)');
    const rows = [3000, 1, 9000].map((bytes) => ({ id: randomBytes(bytes).toString('hex') }));
    const refused: unknown[] = [];
    const result = await bulkInsert(postgres(pool), 'long_keys', rows, {
      onBadRow: ({ row }) => refused.push(row),
    });
    expect([result.rows, refused]).toEqual([1, [rows[0], rows[2]]]);
  });

  test('a deadlock is retried', async () => {
    await pool.query('CREATE TABLE locks AS SELECT generate_series(0, 1) AS id, 0 AS n');
    let arrived = 0;
    let open = () => {};
    const bothHoldOne = new Promise<void>((resolve) => {
      open = resolve;
    });
    const attempts = await transactionParallel(postgres(pool), [0, 1], async (id, { query }, { attempt }) => {
      await query("SET LOCAL deadlock_timeout = '20ms'");
      await query('UPDATE locks SET n = n + 1 WHERE id = $1', [id]);
      if (++arrived === 2) open();
      await bothHoldOne;
      await query('UPDATE locks SET n = n + 1 WHERE id = $1', [1 - id]);
      return attempt;
    });
    expect(Math.max(...attempts)).toBeGreaterThan(1);
    expect((await pool.query('SELECT n FROM locks')).rows).toEqual([{ n: 2 }, { n: 2 }]);
  });

  test('a batch whose connection is killed is loaded again, once, through a pool of one', async () => {
    await pool.query(`CREATE TABLE killed (id int); CREATE SEQUENCE seen;
      CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF nextval('seen') = 15 THEN PERFORM pg_terminate_backend(pg_backend_pid()); END IF; RETURN NEW; END $$;
      CREATE TRIGGER die BEFORE INSERT ON killed FOR EACH ROW EXECUTE FUNCTION die()`);
    const single = new pg.Pool({ connectionString: server.url, max: 1 });
    const rows = Array.from({ length: 30 }, (_, id) => ({ id }));
    let retries = 0;
    await bulkInsert(postgres(single), 'public.killed', rows, { batchSize: 10, onRetry: () => retries++ });
    await single.end();
    expect([retries, (await pool.query('SELECT id FROM killed ORDER BY id')).rows]).toEqual([1, rows]);
  });

  test('a connection that is lost while idle between batches does not end the process', async () => {
    await pool.query('CREATE TABLE idle (id int)');
    const bare = new pg.Pool({ connectionString: server.url, application_name: 'bare' });
    async function* rows() {
      yield { id: 1 };
      await vi.waitUntil(() => bare.idleCount === 1, 10_000);
      await pool.query(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'bare'",
      );
      await vi.waitUntil(() => bare.totalCount === 0, 10_000);
      yield { id: 2 };
    }
    // vitest fails the run for an uncaught error.
    expect(await bulkInsert(postgres(bare), 'idle', rows(), { batchSize: 1 })).toEqual({ rows: 2 });
    await bare.end();
  });

  test('a commit that the server turns into a rollback rejects', async () => {
    const connection = await postgres(pool).connect();
    await connection.begin('serializable');
    await connection.query('SELECT 1/0').catch(() => {});
    await expect(connection.commit()).rejects.toThrow('rolled back');
    connection.release();
  });

  test('a restart in the middle of a COPY is a lost connection and leaves no rows', async () => {
    const db = postgres(pool);
    const connection = await db.connect();
    await connection.query('CREATE TABLE crash (v int)');
    const table = (await connection.describe({ schema: undefined, name: 'crash' }))!;
    let restarted: Promise<void> | undefined;
    async function* bytes() {
      yield Buffer.from('1\n');
      restarted = server.restart();
      await restarted;
      yield Buffer.from('2\n');
    }
    const file = {
      table,
      columns: table.columns,
      bytes: bytes(),
      delimiter: ',',
      lineEnding: '\n',
      nullText: '',
    } as const;
    expect(await connection.loadFile!(file).catch(db.classify)).toEqual({ kind: 'connection' });
    connection.release();
    await restarted;
    expect((await pool.query('TABLE crash')).rows).toEqual([]);
  }, 30_000);
});

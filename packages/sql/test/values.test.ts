import { bulkInsert } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import fc from 'fast-check';
import { createPool, type Pool } from 'mysql2/promise';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { type MysqlServer, mysqlServers, recreate } from './mysql/servers.js';

const REFUSED = Symbol('refused');
const sample = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, { seed: 1, numRuns: 40 });

// SQLite has no narrow columns, so the checks that adapters share for them are tested on MariaDB.
for (const { name, isInstalled, start } of mysqlServers)
  describe.skipIf(!isInstalled)(`a narrow ${name} column keeps what fits and refuses the rest`, () => {
    let server: MysqlServer;
    let pool: Pool;
    beforeAll(async () => {
      vi.stubEnv('TZ', 'America/St_Johns');
      server = await start();
      pool = createPool({ ...server.config, dateStrings: true });
    }, 60_000);
    afterAll(async () => {
      vi.unstubAllEnvs();
      await pool.end();
      await server.close();
    });

    async function through(type: string, given: unknown[], expression = 'v') {
      await recreate(pool, 't', `(id INT PRIMARY KEY, v ${type}) CHARACTER SET utf8mb4`);
      const rows = given.map((v, id) => ({ id, v }));
      const stored: unknown[] = [];
      await bulkInsert(mysql(pool), 't', rows, {
        onBadRow: ({ error }) => {
          stored[error.index] = error.column === 'v' ? REFUSED : error;
        },
      });
      const [found] = await pool.query(`SELECT id, ${expression} AS v FROM t`);
      for (const { id, v } of found) stored[id] = v;
      return stored;
    }

    test.each([
      ['TINYINT', -128, 127],
      ['TINYINT UNSIGNED', 0, 255],
    ])('%s', async (type, min, max) => {
      const given = [min - 1, min, max, max + 1, ...sample(fc.integer({ min: -300, max: 300 }))];
      expect(await through(type, given)).toEqual(given.map((n) => (n >= min && n <= max ? n : REFUSED)));
    });

    test('FLOAT', async () => {
      const floats = sample(fc.float({ min: 2 ** -100, max: 2 ** 100, noNaN: true }));
      const finer = [...floats.map((n) => n * (1 + 2 ** -30)), 2 ** 24 + 1, 1e39, 1e-46];
      expect(await through('FLOAT', [0.1, ...floats, ...finer], 'CAST(v AS DOUBLE)')).toEqual([
        Math.fround(0.1),
        ...floats,
        ...finer.map(() => REFUSED),
      ]);
    });

    test('VARCHAR and VARBINARY', async () => {
      const texts = sample(fc.string({ unit: 'binary', maxLength: 8 }));
      expect(await through('VARCHAR(4)', texts)).toEqual(
        texts.map((t) => ([...t].length <= 4 ? t : REFUSED)),
      );
      const bytes = sample(fc.uint8Array({ maxLength: 8 }));
      expect(await through('VARBINARY(4)', bytes)).toEqual(
        bytes.map((b) => (b.length <= 4 ? Buffer.from(b) : REFUSED)),
      );
    });

    test.each([0, 2, 6])('DATETIME and TIME with %i decimal places', async (places) => {
      const seconds = fc.integer({ min: -2e9, max: 4e9 });
      const cases = sample(
        fc.tuple(seconds, fc.stringMatching(/^[01]{1,9}$/), fc.integer({ min: 0, max: 840 })),
      );
      const clock = (second) => new Date(second * 1000).toISOString().slice(0, 19).replace('T', ' ');
      const expected = cases.map(([second, fraction]) => {
        if (fraction.slice(places).includes('1')) return REFUSED;
        return clock(second) + (places ? `.${fraction.padEnd(9, '0').slice(0, places)}` : '');
      });
      const western = cases.map(
        ([second, fraction, minutes]) =>
          `${clock(second - minutes * 60)}.${fraction}-${clock(minutes * 60).slice(11, 16)}`,
      );
      expect(await through(`DATETIME(${places})`, western, 'CAST(v AS CHAR)')).toEqual(expected);
      const times = cases.map(([second, fraction]) => `${clock(second).slice(11)}.${fraction}`);
      expect(await through(`TIME(${places})`, times, 'CAST(v AS CHAR)')).toEqual(
        expected.map((text) => (text === REFUSED ? text : text.slice(11))),
      );
    });
  });

import { bulkInsert, queryParallel } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';

const REFUSED = Symbol('refused');
const sample = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, { seed: 1, numRuns: 300 });
const decimals = sample(fc.stringMatching(/^[+-]?\d{1,22}(\.\d{1,20})?(e-?\d{1,2})?$/, { size: 'medium' }));

/** A decimal times 10^200, exactly. */
function scaled(decimal: unknown) {
  const [, whole, fraction = '', exponent = 0] = /^([+-]?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(decimal))!;
  return BigInt(whole + fraction) * 10n ** BigInt(200 + Number(exponent) - fraction.length);
}

export function values(open) {
  /** What each value reads back as. */
  async function through(type: string, given: unknown[]) {
    const db = sqlite(open(`CREATE TABLE t (id INTEGER PRIMARY KEY, v ${type})`));
    const rows = given.map((v, id) => ({ id, v }));
    const stored: unknown[] = [];
    await bulkInsert(db, 't', rows, {
      onBadRow: ({ error }) => {
        stored[error.index] = error.column === 'v' ? REFUSED : error;
      },
    });
    const [found] = await queryParallel(db, [{ sql: 'SELECT * FROM t' }]);
    for (const { id, v } of found) stored[id] = v instanceof Uint8Array ? Uint8Array.from(v) : v;
    return stored;
  }
  afterEach(() => void vi.unstubAllEnvs());

  test.each([
    ['INTEGER', ['007', '+5', '5.00', true], [7, 5, 5, 1]],
    ['NUMERIC', ['1.50', '9223372036854775807', '1e30', 0.1], [1.5, 2n ** 63n - 1n, 1e30, 0.1]],
    ['BOOLEAN', [true, 'FALSE', 't', 0, 1n], [1, 0, 1, 0, 1]],
    ['BLOB', ['\\x00ff', '0x'], [Uint8Array.of(0, 255), Uint8Array.of()]],
    ['', ['007', 7, 1.5, new Uint8Array(new ArrayBuffer(0))], ['007', 7, 1.5, Uint8Array.of()]],
    ['TEXT', [1, 2n ** 70n, 'a\0b'], ['1', `${2n ** 70n}`, 'a\0b']],
  ])('a column of type "%s" reads values by their meaning', async (type, given, stored) => {
    expect(await through(type, given)).toEqual(stored);
  });

  test.each([
    ['INTEGER', ['', ' 1', '0x10', '1.5', 2 ** 53, Number.NaN, new Date(0)]],
    ['REAL', ['', '1e400', '1e-400', '9007199254740993', 2n ** 53n + 1n, Number.NaN, Infinity]],
    ['NUMERIC', ['0.10000000000000001', '12345678901234567890.12', '9223372036854775809', '1e400', 'x']],
    ['STRING', ['007', '1.0', ' 1', '12e45678', '1e5', '-0']],
    ['BOOLEAN', [2, '', 'maybe', 'true\n']],
    ['TEXT', ['\ud800', {}, [], Uint8Array.of(1), new Date(Number.NaN)]],
    ['BLOB', ['abcd', '0xf', '0xzz', 1, Uint16Array.of(256)]],
    ['DATE', ['2023-02-29', '1/2/2024', '2024-01-01T00:00:00.000000001Z', new Date(1), 0]],
    ['TIMESTAMP', ['2024-01-01T24:00', '2024-01-01T10:00:60', '2024-01-01T10:00:00.0000000001', 'now']],
    ['JSON_TEXT', ['{', [Number.NaN], [undefined], { a: 1n }, new Map(), { a() {} }, [new Date(Number.NaN)]]],
  ])('%s refuses what it could only hold by changing it', async (type, given) => {
    expect(await through(type, given)).toEqual(given.map(() => REFUSED));
  });

  test('an integer is kept exactly if it has 64 bits, and otherwise refused', async () => {
    const integers = sample(fc.oneof(fc.bigInt(-(2n ** 64n), 2n ** 64n), fc.maxSafeInteger().map(BigInt)));
    const expected = integers.map((n) => (BigInt.asIntN(64, n) === n ? n : REFUSED));
    for (const given of [integers, integers.map(String)]) {
      expect((await through('BIGINT', given)).map((v) => (v === REFUSED ? v : BigInt(v)))).toEqual(expected);
    }
  });

  test('every finite float survives, as a number or as text', async () => {
    const floats = sample(fc.double({ noNaN: true, noDefaultInfinity: true })).filter((n) => n !== 0);
    for (const given of [floats, floats.map(String), floats.map((n) => n.toPrecision(17))]) {
      expect(await through('REAL', given)).toEqual(floats);
    }
  });

  test('a decimal keeps every digit, or is refused exactly when it does not fit', async () => {
    const read = async (type) => (await through(type, decimals)).map((v) => (v === REFUSED ? v : scaled(v)));
    const exact = decimals.map(scaled);
    expect(await read('DECIMAL_TEXT')).toEqual(exact);
    const fits = (n) => n % 10n ** 194n === 0n && n < 10n ** 212n && n > -(10n ** 212n);
    expect(await read('DECIMAL_TEXT(18, 6)')).toEqual(exact.map((n) => (fits(n) ? n : REFUSED)));
    const numeric = await read('NUMERIC');
    expect(numeric.map((v, i) => (v === REFUSED && decimals[i].length > 15 ? exact[i] : v))).toEqual(exact);
  });

  test('text reads back the same, whatever the affinity', async () => {
    const texts = sample(fc.string({ unit: 'binary' }));
    for (const type of ['TEXT', '']) expect(await through(type, texts)).toEqual(texts);
    const numberLike = sample(fc.string({ unit: fc.constantFrom(...'0019.eE+- \t\0x'), maxLength: 6 }));
    const stored = await through('STRING', numberLike);
    expect(stored.map((v, i) => (v === REFUSED ? numberLike[i] : String(v)))).toEqual(numberLike);
  });

  test('bytes, JSON and UUIDs round-trip', async () => {
    const views = sample(fc.uint8Array()).map((bytes) => bytes.subarray(1));
    expect(await through('BLOB', views)).toEqual(views);
    const documents = sample(fc.json({ stringUnit: 'binary' })).map((text) => [JSON.parse(text)]);
    expect((await through('JSON', documents)).map((text) => JSON.parse(text))).toEqual(documents);
    const uuids = sample(fc.uuid());
    const bare = uuids.map((uuid) => uuid.replaceAll('-', '').toUpperCase());
    expect(await through('UUID', bare)).toEqual(uuids);
  });

  test.each(['America/St_Johns', 'Pacific/Kiritimati'])('no date depends on the zone %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const usual = sample(
      fc.date({ min: new Date('0000-01-02'), max: new Date('9999-12-31'), noInvalidDate: true }),
    );
    const dates = [...usual, ...sample(fc.date({ noInvalidDate: true }))];
    expect(await through('TIMESTAMP', dates)).toEqual(dates.map((date) => date.toISOString()));
    const days = usual.map((date) => date.toISOString().slice(0, 10));
    for (const form of [(day) => new Date(day), (day) => `${day} 00:00`, (day) => `${day}T05:45+05:45`]) {
      expect(await through('DATE', days.map(form))).toEqual(days);
    }
  });
}

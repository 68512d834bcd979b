import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { batchParallel, observeRuns, selectParallel } from '@rivulet/core';
import { ConfigurationError, loadOptions } from '@rivulet/hosting';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';

const directory = mkdtempSync(join(tmpdir(), 'rivulet-options-'));
afterAll(() => rmSync(directory, { recursive: true }));
let count = 0;
function save(content, extension = 'yaml') {
  const file = join(directory, `${count++}.${extension}`);
  writeFileSync(file, content);
  return file;
}
const load = (yaml, env = {}, more = {}) => loadOptions({ file: save(yaml), env, ...more });
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const seeded = { seed: 9, numRuns: 150 };

const rates = [
  { tokensPerSecond: 2.5, burst: 5, cost: 2 },
  { limit: 100, intervalMs: 1000 },
];
const breaker = {
  failureThreshold: 3,
  successThreshold: 1,
  openTimeoutMs: 5,
  windowMs: 6,
  halfOpenProbes: 2,
  whenOpen: 'wait',
  maxWaitMs: 7,
};
const everything = {
  concurrency: {
    min: 2,
    max: 9,
    initial: 3,
    algorithm: 'aimd',
    targetLatencyMs: 50,
    minSuccessRate: 0.9,
    sampleIntervalMs: 10,
    increase: 'aggressive',
    decrease: 'gradual',
  },
  ordered: false,
  bufferSize: 0,
  errorMode: 'collect',
  maxFailures: 4,
  retry: { retries: 2, backoff: 'linear', baseDelayMs: 1, maxDelayMs: 2, maxRetryAfterMs: 3 },
  timeoutMs: 9000,
  timeoutGraceMs: 1,
  stopGraceMs: 2,
  rateLimit: rates,
  circuitBreaker: breaker,
  perKey: { concurrency: 2, rateLimit: rates, circuitBreaker: breaker },
  name: 'Café',
  total: 3,
  progressIntervalMs: 100,
  batchSize: { min: 2, max: 8, targetLatencyMs: 20 },
  batchTimeoutMs: 5,
  maxBatchWeight: 10,
};
const variablesOf = (value, name) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) =>
        variablesOf(inner, `${name}__${key.replace(/[A-Z]/g, '_$&').toUpperCase()}`),
      )
    : [[name, String(value)]];

describe('loading', () => {
  test.each([
    [
      'JSON',
      () => ({ file: pathToFileURL(save(JSON.stringify({ a: everything }, null, '\t'), 'json')), env: {} }),
    ],
    ['YAML', () => ({ file: save(`a: ${JSON.stringify(everything)}`), env: {} })],
    ['variables', () => ({ env: Object.fromEntries(variablesOf(everything, 'RIVULET_A').reverse()) })],
  ])('every option that is data comes from %s and runs', async (_from, source) => {
    const [key, weigh] = [() => 1, () => 1];
    const options = (await loadOptions(source())).getBatch('a', { key, weigh });
    expect(options).toEqual({ ...everything, perKey: { ...everything.perKey, key }, weigh });
    expect(await batchParallel([1, 2], (batch) => batch, options)).toEqual([[1, 2]]);
  });

  test('loading shows observers no run', async () => {
    const runs = [];
    const undo = observeRuns((run) => runs.push(run));
    await load('a: { concurrency: 2 }').finally(undo);
    expect(runs).toEqual([]);
  });

  test('a variable overrides one key and keeps the rest', async () => {
    const configuration = await load(
      'imageJobs: { retry: 3, concurrency: auto, rateLimit: { tokensPerSecond: 1 } }\nb: { retry: { baseDelayMs: 1 }, total: 1 }',
      {
        RIVULET_IMAGE_JOBS__RETRY__BASE_DELAY_MS: ' 2s\r',
        RIVULET_IMAGE_JOBS__CONCURRENCY__MAX: '4',
        RIVULET_IMAGE_JOBS__RATE_LIMIT__0__BURST: '4',
        RIVULET_B__RETRY: 'Infinity',
        RIVULET_B__TOTAL: '',
        RIVULET_SERVICE_HOST: 'other',
      },
    );
    expect(configuration.get('imageJobs')).toEqual({
      retry: { retries: 3, baseDelayMs: 2000 },
      concurrency: { algorithm: 'auto', max: 4 },
      rateLimit: [{ tokensPerSecond: 1, burst: 4 }],
    });
    expect(configuration.get('b')).toEqual({ retry: { retries: Infinity, baseDelayMs: 1 }, total: 1 });
  });

  test('listed names may be left unconfigured, and no others are allowed', async () => {
    const names = ['images', 'mail'];
    const configuration = await load('# nothing yet', { APP_MAIL__RETRY: '1' }, { names, envPrefix: 'APP_' });
    expect(names.map((name) => configuration.get(name))).toEqual([{}, { retry: 1 }]);
    await expect(load('\nimags:', {}, { names })).rejects.toThrow(
      'line 2: Unknown set "imags". Did you mean "images"?',
    );
  });

  test('each get is a fresh copy', async () => {
    const configuration = await load('a: { retry: { retries: 1 } }');
    configuration.get('a').retry.retries = 9;
    expect(configuration.get('a')).toEqual({ retry: { retries: 1 } });
  });

  test('a set is refused rather than used in part', async () => {
    const configuration = await load('a:\n  perKey: {}\nb:\n  batchSize: 2\n  maxBatchWeight: 1\nplain:');
    expect(() => configuration.get('a')).toThrow(/line 2: a.perKey needs .*key/);
    expect(() => configuration.get('b')).toThrow(/line 4: b.batchSize .*getBatch/);
    expect(() => configuration.getBatch('b')).toThrow(/line 5: b.maxBatchWeight needs .*weigh/);
    expect(() => configuration.getBatch('plain')).toThrow('plain.batchSize must be set');
    expect(() => configuration.get('plan')).toThrow('Did you mean "plain"?');
  });

  test.each([
    Buffer.from('\ufeffa:\r\n  name: café\r\n'),
    Buffer.from('\ufeffa:\r\n  name: café', 'utf16le'),
    Buffer.from('a:\r  name: café\r', 'latin1'),
  ])('a file reads the same however it was saved (%#)', async (bytes) => {
    expect((await load(bytes)).get('a')).toEqual({ name: 'café' });
  });

  test('__proto__ is only a name', async () => {
    const file = save('{"__proto__": {"retry": 1}}', 'json');
    const configuration = await loadOptions({ file, env: {} });
    expect(configuration.names).toEqual(['__proto__']);
    expect(configuration.get('__proto__')).toEqual({ retry: 1 });
    expect(() => configuration.get('constructor')).toThrow('Unknown set');
    await expect(load('a: { retry: { __proto__: { retries: 1 } } }')).rejects.toThrow(
      'Unknown option "a.retry.__proto__"',
    );
    await expect(load('a:', { RIVULET_A__CONSTRUCTOR__PROTOTYPE__RETRY: '1' })).rejects.toThrow(
      'Unknown option',
    );
    expect({}.retry).toBeUndefined();
  });

  test('a value loads exactly when core accepts it', async () => {
    const value = fc.constantFrom(-1, 0, 0.5, 1, 2, 7, true);
    const group = (...names) => fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3 });
    const sets = fc.oneof(
      group('concurrency', 'retry', 'timeoutMs', 'ordered', 'bufferSize', 'rateLimit', 'errorMode'),
      fc.record({ concurrency: group('min', 'max', 'initial', 'minSuccessRate') }),
      fc.record({ rateLimit: group('tokensPerSecond', 'burst', 'limit', 'intervalMs', 'cost') }),
    );
    const property = fc.asyncProperty(sets, async (set) => {
      const accepted = await selectParallel([], String, set).then(
        () => true,
        () => false,
      );
      const loading = load(JSON.stringify({ a: set }));
      if (accepted) expect((await loading).get('a')).toEqual(set);
      else expect(await failure(loading)).toMatchObject({ line: 1, key: expect.stringMatching(/^a\./) });
    });
    await fc.assert(property, seeded);
  });
});

describe('durations', () => {
  const read = async (text) =>
    (await loadOptions({ env: { RIVULET_A__STOP_GRACE_MS: text } })).get('a').stopGraceMs;

  test.each([
    ['250', 250],
    ['1.1s', 1100],
    ['2 Minutes', 120_000],
    ['1d', 86_400_000],
    ['Infinity', Infinity],
  ])('%s is %d ms', async (text, ms) => expect(await read(text)).toBe(ms));

  test.each(['1,5s', '1m30', '1m30m', '-1s', '3 months', 's', '0x10', '1e999'])(
    '%s is refused',
    async (text) => {
      await expect(read(text)).rejects.toThrow('a duration such as');
    },
  );

  test('the parts add up', async () => {
    const property = fc.asyncProperty(
      fc.nat(99),
      fc.nat(99),
      fc.nat(99),
      fc.nat(999),
      async (h, m, s, ms) => {
        expect(await read(`${h}h${m}m ${s}s${ms}ms`)).toBe(((h * 60 + m) * 60 + s) * 1000 + ms);
      },
    );
    await fc.assert(property, seeded);
  });
});

describe('errors', () => {
  test.each([
    ['a:\n  retry:\n    baseDelay: 1', 3, 'a.retry.baseDelay', 'Did you mean "baseDelayMs"?'],
    ['a:\n\n  concurrency: 0', 3, 'a.concurrency', 'received 0'],
    ['a:\n  onError: log', 2, 'a.onError', 'only in code'],
    ['concurrency: 8', 1, 'concurrency', 'inside a named set'],
    ['images: 8', 1, 'images', 'a group of options'],
    ['a:\n  rateLimit:\n    burst: 1', 2, 'a.rateLimit.tokensPerSecond', 'not set'],
    ['a:\n  rateLimit:\n    tokensPerSecond: 1\n    limit: 1', 4, 'a.rateLimit.limit', 'left out'],
    [
      'a:\n  perKey:\n    rateLimit:\n    - tokensPerSecond: 1\n    - tokensPerSecond: 1\n      cost: 5',
      6,
      'a.perKey.rateLimit[1].cost',
      'burst',
    ],
    ['x-base: &base\n  timeoutMs: soon\na:\n  <<: *base', 2, 'a.timeoutMs', 'received "soon"'],
    ['a:\n  batchSize:\n    min: 5\n    max: 2', 4, 'a.batchSize.max', 'at least min'],
    ['a:\n  retry: 1\n  retry: 2', 3, undefined, 'repeated'],
    ['a:\n---\nb:', 3, undefined, 'one YAML document'],
    ['', 1, undefined, 'the file is empty'],
    ['a:\n  name:\u00a0x\n  retry: 1', 2, undefined, 'no-break space'],
    ['```yaml\na:\n```', 1, undefined, 'Markdown fence'],
    ['a:\n  name: "x\\0"', 2, 'a.name', 'no control characters'],
    ['- a', 1, undefined, 'expected names'],
    ['a:\n  "\\e[2J": 1', 2, 'a.\x1b[2J', 'a.\\u{1b}[2J'],
  ])('a fault in %j is at line %d', async (yaml, line, key, words) => {
    const file = save(yaml);
    const error = await failure(loadOptions({ file, env: {} }));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error).toMatchObject({ code: 'RIVULET_CONFIGURATION', file, line, key });
    expect(error.message).toContain(`${file}, line ${line}: `);
    expect(error.message).toContain(words);
  });

  test.each([
    ['{\n\t"a": {\n\t\t"retry": -1\n\t}\n}', 3],
    ['{"a": {"retry": 1,\n"retry": 2}}', 2],
    ['{"a": {\n"retry": 1,}}', 2],
    ['[{"a": {}}]', 1],
  ])('a fault in the JSON %j is at line %d', async (json, line) => {
    await expect(loadOptions({ file: save(json, 'json'), env: {} })).rejects.toMatchObject({ line });
  });

  test.each([
    ['RIVULET_IMAGS__RETRY', 'Did you mean "IMAGES"?'],
    ['RIVULET_IMAGES__TIMEOUT', 'Did you mean "TIMEOUT_MS"?'],
    ['RIVULET_IMAGES_CONCURRENCY', 'RIVULET_IMAGES__CONCURRENCY'],
    ['RIVULET_IMAGES__RATE_LIMIT__1__BURST', 'no item 0'],
    ['RIVULET_IMAGES__TOTAL__MAX', 'single value'],
    ['RIVULET_IMAGES__ERROR_MODE', "images.errorMode must be one of 'fail-fast'"],
  ])('a fault in %s names it', async (variable, words) => {
    const error = await failure(load('images:', { [variable]: '1' }));
    expect(error).toMatchObject({ variable, file: undefined });
    expect(error.message).toContain(words);
  });

  test('two variables cannot set one option', async () => {
    const env = { RIVULET_A__CONCURRENCY__MAX: '4', RIVULET_A__CONCURRENCY: '2' };
    await expect(loadOptions({ env })).rejects.toThrow('is also set by RIVULET_A__CONCURRENCY');
  });

  test("a variable's value never reaches an error", async () => {
    const all = variablesOf(everything, 'RIVULET_A');
    for (const [variable] of all.filter(([name]) => name !== 'RIVULET_A__NAME')) {
      for (const secret of ['hunter2; received x', '-987654321']) {
        const error = await failure(loadOptions({ env: { ...Object.fromEntries(all), [variable]: secret } }));
        expect(error.variable).toBe(variable);
        expect(inspect(error, { showHidden: true, depth: 9 })).not.toMatch(/hunter2|987654321/);
      }
    }
  });

  test.each([
    ['concurrency: { max: 2 }', 'RIVULET_A__CONCURRENCY__MIN'],
    ['concurrency: { initial: 2 }', 'RIVULET_A__CONCURRENCY__MIN'],
    ['rateLimit: { tokensPerSecond: 1, cost: 1e12 }', 'RIVULET_A__RATE_LIMIT__BURST'],
  ])('a clash between %s and a variable names both, without its value', async (yaml, variable) => {
    const { message } = await failure(load(`a: { ${yaml} }`, { [variable]: '987654321' }));
    expect(message).toMatch(new RegExp(`line 1: .*${variable}`));
    expect(message).not.toContain('987654321');
  });

  test('JSON is told how to write Infinity', async () => {
    const file = save('{"a": {"retry": Infinity}}', 'json');
    await expect(loadOptions({ file, env: {} })).rejects.toThrow('Write "Infinity", in quotes');
  });

  test('a name in another code page is refused until its encoding is given', async () => {
    const bytes = Buffer.concat([Buffer.from('a:\n  name: '), Buffer.from('8bd394b8955c8358', 'hex')]);
    await expect(load(bytes)).rejects.toThrow(/line 2: .*encoding/);
    expect((await load(bytes, {}, { encoding: 'shift_jis' })).get('a').name).toBe('欣蛤表ス');
  });

  test('a missing file is an error', async () => {
    await expect(loadOptions({ file: join(directory, 'none.yaml') })).rejects.toMatchObject({
      code: 'ENOENT',
    });
  });
});

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const NAMES = '{ circuitBreaker, compose, hedge, limit, retry, timeout }';
const HOUR = 3_600_000;

/** Gives what the script printed. A process that is held is killed, which fails the test. */
async function printed(
  script,
  flags = ['--input-type=module'],
  load = `import ${NAMES} from '@rivulet/resilience';`,
) {
  const options = { cwd: new URL('..', import.meta.url), timeout: 15_000 };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    [...flags, '-e', load + script],
    options,
  );
  return (stdout + stderr).trim();
}

test('the process exits after a call, with nothing closed', async () => {
  const script = `
    const policy = compose(retry(), hedge({ delayMs: ${HOUR} }), circuitBreaker(),
      limit({ minIntervalMs: ${HOUR}, reservoir: { size: 1, refillMs: ${HOUR} } }), timeout(${HOUR}));
    console.log(await policy(() => 'done')());`;
  expect(await printed(script)).toBe('done');
});

test('an open breaker does not hold the process', async () => {
  const script = `
    const breaker = circuitBreaker({ minCalls: 1, openTimeoutMs: ${HOUR} });
    await breaker(() => Promise.reject('down'))().catch(() => console.log(breaker.state));`;
  expect(await printed(script)).toBe('open');
});

test.each([
  `retry({ backoff: () => ${HOUR} })`,
  `limit({ minIntervalMs: ${HOUR} })`,
  `limit({ reservoir: { size: 1, refillMs: ${HOUR} } })`,
])('a wait in %s does not hold the process once cancelled, early or late', async (policy) => {
  const script = `
    for (const ms of [0, 50]) {
      const call = ${policy}((ok) => ok || Promise.reject('down'));
      await call(true);
      const controller = new AbortController();
      const waiting = call(false, { signal: controller.signal }).catch(console.log);
      setTimeout(() => controller.abort('cancelled'), ms);
      await waiting;
    }`;
  expect(await printed(script)).toBe('cancelled\ncancelled');
});

test('a call that waits keeps the process alive, even on the turn of a cancelled one', async () => {
  const script = `
    for (const options of [{ minIntervalMs: 200 }, { reservoir: { size: 1, refillMs: 200 } }]) {
      const call = limit(options)(() => 'ran');
      await call();
      await call(0, { signal: AbortSignal.timeout(20) }).catch(() => {});
      console.log(await call());
    }
    await timeout(20)(() => new Promise(() => {}))().catch((error) => console.log(error.name));`;
  expect(await printed(script)).toBe('ran\nran\nTimeoutError');
});

test('the CJS build works where ES modules cannot be required', async () => {
  const script = `retry()((_, { attempt }) => (attempt < 2 ? Promise.reject('x') : 'retried'))().then(console.log);`;
  const load = `const ${NAMES} = require('@rivulet/resilience');`;
  expect(await printed(script, ['--no-experimental-require-module'], load)).toBe('retried');
});

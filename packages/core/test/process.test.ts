import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, it } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const prelude = `
  import * as core from '@rivulet/core';
  const { forEachParallel, selectParallel, selectParallelStream, batchParallel } = core;
  const HOUR = 3_600_000;
  const never = () => new Promise(() => {});
  const fail = (fields) => { throw Object.assign(new Error('task'), fields); };
  const name = (error) => error.name;
  async function* stalled() { yield 1; await never(); }
  function* count(length) { for (let n = 0; n < length; n++) yield n; }
  const heap = () => (gc(), process.memoryUsage().heapUsed);
`;

/** Rejects if the process has to be killed, or exits with its top-level await unsettled. */
function runScript(script: string) {
  const args = ['--expose-gc', '--input-type=module', '--eval', prelude + script];
  return promisify(execFile)(process.execPath, args, { cwd, timeout: 15_000 });
}

function prints(cases: [title: string, script: string, output: string][]) {
  for (const [title, script, output] of cases) {
    it.concurrent(title, { timeout: 20_000 }, async ({ expect }) => {
      expect(await runScript(script)).toEqual({ stdout: `${output}\n`, stderr: '' });
    });
  }
}

describe('a process exits by itself', () => {
  prints([
    ['after only importing', `console.log(typeof selectParallel)`, 'function'],
    [
      'after a run with long timers of every kind',
      `console.log(await batchParallel((async function* () { yield 1; })(), async ([n]) => n, {
        batchSize: 2, batchTimeoutMs: HOUR, timeoutMs: 2 ** 40, stopGraceMs: HOUR, onDrain: async () => {},
        progressIntervalMs: 2 ** 40, onProgress() {}, signal: new AbortController().signal,
      }))`,
      '[ 1 ]',
    ],
    [
      'after a failure that cuts a backoff and a pause short',
      // None fails until all have started, or on a busy machine the pause would hold back the last.
      `const held = [];
      const task = (fields) => new Promise((resolve) => {
        if (held.push(resolve) === 3) for (const release of held) setImmediate(release);
      }).then(() => fail(fields));
      console.log(await forEachParallel([{}, { retryAfterMs: 200_000 }, { status: 404 }], task, {
        retry: { backoff: () => HOUR }, stopGraceMs: HOUR,
      }).catch((error) => error.status))`,
      '404',
    ],
    [
      'after a break over a stalled source',
      `for await (const n of selectParallelStream(stalled(), (n) => n, { timeoutMs: HOUR })) { console.log(n); break; }`,
      '1',
    ],
    [
      'when a stream with a signal and progress is dropped unfinished',
      `const options = { signal: new AbortController().signal, onProgress() {}, timeoutMs: HOUR };
      console.log((await selectParallelStream(count(Infinity), async (n) => n, options).next()).value)`,
      '0',
    ],
  ]);
});

describe('a process stays alive', () => {
  prints([
    [
      'through a backoff and a retry-after pause',
      `console.log(await selectParallel([1], (_, { attempt }) => attempt < 3 ? fail(attempt === 2 && { retryAfterMs: 20 }) : attempt,
        { retry: { backoff: () => 20 } }))`,
      '[ 3 ]',
    ],
    [
      'until a timeout and its grace have passed',
      `console.log(await forEachParallel([1], never, { timeoutMs: 20, timeoutGraceMs: 20 }).catch(name))`,
      'TimeoutError',
    ],
    [
      'through the grace of a stopping run',
      `console.log(await forEachParallel([never, fail], (task) => task(), { stopGraceMs: 20 }).catch(name))`,
      'Error',
    ],
    [
      'until a partial batch is flushed',
      `await batchParallel(stalled(), (batch) => { console.log(batch); fail(); }, { batchSize: 5, batchTimeoutMs: 20 }).catch(name)`,
      '[ 1 ]',
    ],
    [
      'until AbortSignal.timeout ends a run or a stream over a stalled source',
      `const options = () => ({ signal: AbortSignal.timeout(20) });
      const first = await forEachParallel(stalled(), () => {}, options()).catch(name);
      const stream = selectParallelStream(stalled(), () => {}, options());
      await stream.next();
      console.log(first, await stream.next().catch(name))`,
      'TimeoutError TimeoutError',
    ],
  ]);
});

describe('a process', () => {
  prints([
    [
      'prints no warning when many runs share a signal',
      `const { signal } = new AbortController();
      const task = () => new Promise(setImmediate);
      console.log((await Promise.all([...count(2000)].map(() => forEachParallel([1, 2], task, { signal })))).length)`,
      '2000',
    ],
    [
      'survives tasks that fail after their run has ended',
      `const late = (ms) => new Promise((resolve) => setTimeout(resolve, ms)).then(fail);
      console.log(await forEachParallel([1, 20, 30], late, { stopGraceMs: 0 }).catch(name))`,
      'Error',
    ],
    [
      'keeps a flat heap through forEach and streams',
      `const marks = [];
      const task = async (n) => { if (n === 20_000 || n === 199_999) marks.push(heap()); return n % 2 ? [n] : Promise.reject(n); };
      const options = { errorMode: 'best-effort', timeoutMs: HOUR };
      await forEachParallel(count(200_000), task, options);
      for (const ordered of [true, false]) for await (const _ of selectParallelStream(count(200_000), task, { ...options, ordered }));
      console.log([0, 2, 4].map((n) => marks[n + 1] - marks[n] < 1e6))`,
      '[ true, true, true ]',
    ],
  ]);

  it.concurrent('prints the warning of a broken hook, and goes on', { timeout: 20_000 }, async ({
    expect,
  }) => {
    const { stdout, stderr } = await runScript(
      `console.log(await selectParallel([1], (n) => n, { onStart() { throw new Error('bug in hook'); } }))`,
    );
    expect(stdout).toBe('[ 1 ]\n');
    expect(stderr).toMatch(/RivuletWarning: .*onStart.*bug in hook/s);
  });
});

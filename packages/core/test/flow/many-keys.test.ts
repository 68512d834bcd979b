import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

// In a process of its own, so that no other test's garbage is measured.
it.each([
  ['a million distinct keys', 1_000_000, {}],
  [
    'keys with a bucket and a breaker each',
    50_000,
    { rateLimit: { tokensPerSecond: 1e5 }, circuitBreaker: {} },
  ],
])('%s do not grow memory', { timeout: 60_000 }, async (_, count, limits) => {
  const script = `
    import { forEachParallel } from '@rivulet/core';
    const heaps = [];
    function* source() {
      for (let n = 1; n <= ${count}; n++) {
        if (n === ${count / 5} || n === ${count}) heaps.push((gc(), process.memoryUsage().heapUsed));
        yield n;
      }
    }
    await forEachParallel(source(), () => {}, { perKey: { key: (n) => n, ...${JSON.stringify(limits)} } });
    console.log(heaps[1] - heaps[0]);
  `;
  const args = ['--expose-gc', '--input-type=module', '--eval', script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname });
  expect(Number.parseInt(stdout, 10)).toBeLessThan(5_000_000);
});

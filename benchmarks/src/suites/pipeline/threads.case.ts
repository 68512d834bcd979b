import assert from 'node:assert/strict';
import { selectParallel } from '@rivulet/core';
import { threadPool } from '@rivulet/threads';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import crunch, { type Crunch } from '../../workloads/crunch.js';
import { range } from '../../workloads/sequence.js';

const TASK_MS = 5;
const THREADS = 2;
const CRUNCH = new URL('../../workloads/crunch.js', import.meta.url);

export async function measure(settings: Settings): Promise<Report> {
  const steps = stepsFor(TASK_MS);
  const items = range(settings.quick ? 20 : 200).map((seed): Crunch => ({ seed, steps }));
  const expected = items.map(crunch);
  const pool = threadPool<typeof crunch>(CRUNCH, { threads: THREADS });
  try {
    const timings = await race(settings, {
      inputs: [items],
      contestants: {
        'main thread': async (input) => input.map(crunch),
        threadPool: (input) => selectParallel(input, pool.task),
      },
      check: (results: number[]) => assert.deepEqual(results, expected),
    });
    return {
      tables: [timingTable(timings, { baseline: 'main thread', count: items.length })],
      verdicts: [targetsFor(timings, 'threadPool').atLeast(1.7, 'main thread')],
    };
  } finally {
    await pool.close();
  }
}

function stepsFor(durationMs: number): number {
  const steps = 1_000_000;
  const times = range(30).map((seed) => {
    const start = performance.now();
    // Using the result keeps the compiler from dropping the work.
    assert.notEqual(crunch({ seed, steps }), 0);
    return performance.now() - start;
  });
  return Math.round((steps * durationMs) / Math.min(...times));
}

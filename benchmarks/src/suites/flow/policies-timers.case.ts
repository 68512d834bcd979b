import { selectParallel } from '@rivulet/core';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { checkOrdered, range } from '../../workloads/sequence.js';
import { timerTasks } from '../../workloads/timer.js';
import { concurrency, withAllPolicies } from './policy-stacks.js';

export async function measure(settings: Settings): Promise<Report> {
  const items = range(concurrency * (settings.quick ? 3 : 100));
  const inputs = timerTasks(() => 1);
  const timings = await race(settings, {
    inputs,
    contestants: {
      'no policy': (task) => selectParallel(items, task, { concurrency }),
      'all four policies': (task) => withAllPolicies(items, task),
    },
    check: (results: number[]) => checkOrdered(results, items.length),
  });
  return {
    tables: [timingTable(timings, { baseline: 'no policy', count: items.length * inputs.length })],
    verdicts: [targetsFor(timings, 'all four policies').within(1.05, 'no policy')],
  };
}

import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { bareLoop } from '../../workloads/bare-loop.js';
import { noOpWorkloads } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import {
  concurrency,
  withAllPolicies,
  withCockatiel,
  withOpossum,
  withThreeLibraries,
} from './policy-stacks.js';

const STACK = 'p-retry + Bottleneck + opossum';

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 200 : 10_000;
  const inputs = noOpWorkloads(size);
  const timings = await race(settings, {
    inputs,
    rounds: 5,
    contestants: {
      'bare loop': ({ items, task }) => bareLoop(items, task, concurrency),
      selectParallel: ({ items, task }) => withAllPolicies(items, task),
      'p-map + opossum': ({ items, task }) => withOpossum(items, task),
      'p-map + cockatiel': ({ items, task }) => withCockatiel(items, task),
    },
    check: (results: number[]) => checkOrdered(results, size),
  });

  // Bottleneck waits on timers for each item, so the full size would take minutes.
  const fewer = settings.quick ? 5 : 50;
  const { [STACK]: stack } = await race(settings, {
    inputs: noOpWorkloads(fewer),
    rounds: 3,
    contestants: { [STACK]: ({ items, task }) => withThreeLibraries(items, task) },
    check: (results: number[]) => checkOrdered(results, fewer),
  });

  const all = { ...timings, [STACK]: { ...stack, ms: (stack.ms * size) / fewer } };
  const rivulet = targetsFor(timings, 'selectParallel');
  return {
    tables: [timingTable(all, { baseline: 'bare loop', count: size * inputs.length })],
    verdicts: [
      rivulet.within(3, 'bare loop'),
      rivulet.atLeast(5, 'p-map + opossum'),
      rivulet.atLeast(40, 'p-map + cockatiel'),
    ],
  };
}

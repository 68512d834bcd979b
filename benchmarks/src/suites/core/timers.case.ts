import { selectParallel } from '@rivulet/core';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { figure, times } from '../../report/format.js';
import { targetsFor } from '../../report/targets.js';
import { bareLoop } from '../../workloads/bare-loop.js';
import { checkOrdered, range } from '../../workloads/sequence.js';
import { type TimerTask, timerTasks } from '../../workloads/timer.js';

const LEVELS = [1, 2, 4, 8, 16, 32, 64, 128];

async function sequential(items: number[], task: TimerTask): Promise<number[]> {
  const results: number[] = [];
  for (const item of items) results.push(await task(item));
  return results;
}

export async function measure(settings: Settings): Promise<Report> {
  const perSlot = settings.quick ? 3 : 60;
  const inputs = timerTasks(() => 1);
  // One slot's share stands for the whole, which at 128 would take the plain loop many seconds.
  const share = range(perSlot);
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];

  for (const concurrency of LEVELS) {
    const items = range(perSlot * concurrency);
    const timings = await race(settings, {
      inputs,
      rounds: 5,
      contestants: {
        sequential: (task) => sequential(share, task),
        'bare loop': (task) => bareLoop(items, task, concurrency),
        selectParallel: (task) => selectParallel(items, task, { concurrency }),
      },
      check: (results: number[], _, name) =>
        checkOrdered(results, name === 'sequential' ? share.length : items.length),
    });
    const perSecond = (ms: number): string => figure((items.length * inputs.length * 1000) / ms);
    rows.push([
      String(concurrency),
      perSecond(timings['bare loop'].ms),
      perSecond(timings.selectParallel.ms),
      times((timings.sequential.ms * concurrency) / timings.selectParallel.ms),
    ]);
    const verdict = targetsFor(timings, 'selectParallel').within(1.05, 'bare loop');
    verdicts.push({ ...verdict, target: `${verdict.target}, at concurrency ${concurrency}` });
  }
  const columns = ['Concurrency', 'Bare loop, items/s', 'selectParallel, items/s', 'Gain over sequential'];
  return { tables: [{ columns, rows }], verdicts };
}

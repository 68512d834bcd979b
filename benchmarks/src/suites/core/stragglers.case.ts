import { selectParallelStream } from '@rivulet/core';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { checkOrdered, checkUnordered } from '../../workloads/sequence.js';
import { countTo, toArray } from '../../workloads/streams.js';
import { type TimerTask, timerTasks } from '../../workloads/timer.js';
import { concurrency } from './concurrency.js';

// One item of every hundred, at a place that moves, so that the slots fall into no rhythm.
const isSlow = (item: number): boolean => item % 100 === (Math.floor(item / 100) * 37) % 100;

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 100 : 12_000;
  const inputs = timerTasks((item) => (isSlow(item) ? 100 : 1));
  const stream =
    (options: { ordered: boolean; bufferSize?: number }) =>
    (task: TimerTask): Promise<number[]> =>
      toArray(selectParallelStream(countTo(size), task, { concurrency, ...options }));
  const timings = await race(settings, {
    inputs,
    rounds: 3,
    contestants: {
      unordered: stream({ ordered: false }),
      'ordered, bufferSize 4096': stream({ ordered: true, bufferSize: 4096 }),
      'ordered, default buffer': stream({ ordered: true }),
    },
    check: (results, _, name) => (name === 'unordered' ? checkUnordered : checkOrdered)(results, size),
  });
  return {
    tables: [timingTable(timings, { baseline: 'unordered', count: size * inputs.length })],
    verdicts: [targetsFor(timings, 'ordered, bufferSize 4096').within(1.15, 'unordered')],
  };
}

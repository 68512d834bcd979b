import { writeFile } from 'node:fs/promises';
import { virtualClock } from '@rivulet/testing';
import type { Report, Settings } from '../../case.js';
import { median } from '../../measure/statistics.js';
import { times } from '../../report/format.js';
import { drawLimit, traceLimit } from './auto-plot.js';
import { LATENCY_MS, type Limit, play, SCENARIOS, type Scenario, type Score } from './auto-scenarios.js';
import { judge, percent, worst } from './auto-verdicts.js';

const PLOT = new URL('../../../../docs/images/auto-limit.svg', import.meta.url);

/** Small services get more seeds: their runs are shorter, and chance plays a larger part. */
const SIZES = [
  { capacity: 4, seeds: 15 },
  { capacity: 40, seeds: 5 },
  { capacity: 400, seeds: 3 },
];

const RIVALS: Record<string, (capacity: number) => Limit> = {
  'AIMD, tuned': () => ({
    targetLatencyMs: 1.5 * LATENCY_MS,
    sampleIntervalMs: LATENCY_MS,
    increase: 'aggressive',
    decrease: 'gradual',
  }),
  'Fixed at 16': () => 16,
  'Fixed at capacity': (capacity) => capacity,
};

async function inVirtualTime<T>(work: () => Promise<T>): Promise<T> {
  const clock = virtualClock();
  try {
    return await clock.run(work);
  } finally {
    clock.close();
  }
}

function playSeed(scenario: Scenario, capacity: number, limit: Limit, seed: number): Promise<Score> {
  return inVirtualTime(() => play(scenario, capacity, limit, seed));
}

function describe({ throughput, latency, rejected }: Score): string {
  return `${percent(throughput)}, ${times(latency)}, ${percent(rejected, 1)}`;
}

export async function measure({ quick, write }: Settings): Promise<Report> {
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];
  for (const scenario of SCENARIOS) {
    const all: Score[] = [];
    for (const { capacity, seeds } of quick ? [{ capacity: 4, seeds: 1 }] : SIZES) {
      const scores: Score[] = [];
      for (let seed = 1; seed <= seeds; seed++) scores.push(await playSeed(scenario, capacity, 'auto', seed));
      const middle = (key: keyof Score): number => median(scores.map((score) => score[key]));
      const row = [
        scenario.name,
        String(capacity),
        describe({
          throughput: middle('throughput'),
          latency: middle('latency'),
          rejected: middle('rejected'),
        }),
        describe(worst(scores)),
      ];
      for (const limit of Object.values(RIVALS))
        row.push(describe(await playSeed(scenario, capacity, limit(capacity), 1)));
      rows.push(row);
      all.push(...scores);
    }
    verdicts.push(...judge(scenario, all));
  }
  const plot = drawLimit(await inVirtualTime(traceLimit));
  if (write) await writeFile(PLOT, plot);
  const columns = ['Scenario', 'Capacity', "'auto', median", "'auto', worst", ...Object.keys(RIVALS)];
  return { tables: [{ columns, rows }], verdicts };
}

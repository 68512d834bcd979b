import { forEachParallel } from '@rivulet/core';
import type { Report, Settings } from '../../case.js';
import { collectGarbage } from '../../measure/heap.js';
import { greatestSurplus } from '../../measure/surplus.js';
import { range } from '../../workloads/sequence.js';
import { concurrency } from './policy-stacks.js';

const RATES = [10, 100, 1000, 10_000, 100_000];

interface Trial {
  rate: number;
  burst: number;
  share: number;
  excess: number;
}

async function recordStarts(count: number, tokensPerSecond: number, burst?: number): Promise<Float64Array> {
  const items = range(count);
  const starts = new Float64Array(count);
  const task = async (item: number): Promise<void> => {
    starts[item] = performance.now();
  };
  collectGarbage();
  await forEachParallel(items, task, { concurrency, rateLimit: { tokensPerSecond, burst } });
  if (starts.includes(0)) throw new Error('An item never started.');
  return starts.sort();
}

async function saturate(rate: number, givenBurst: number | undefined, seconds: number): Promise<Trial> {
  const burst = givenBurst ?? rate;
  const paced = Math.ceil(rate * seconds);
  const starts = await recordStarts(burst + paced, rate, givenBurst);
  // From the first start, since the bucket earns tokens while its burst is being spent.
  const earned = ((starts.at(-1)! - starts[0]!) * rate) / 1000;
  return { rate, burst, share: paced / earned, excess: Math.max(0, greatestSurplus(starts, rate) - burst) };
}

const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

export async function measure({ quick }: Settings): Promise<Report> {
  const seconds = quick ? 0.02 : 0.6;
  // Warm-up: compiling the task would come between the first token and its recorded start.
  await saturate(100_000, 1000, seconds / 4);

  const trials: Trial[] = [];
  for (const rate of RATES) {
    const smallBurst = 1 + Math.ceil(rate / 100);
    for (const burst of [undefined, smallBurst]) trials.push(await saturate(rate, burst, seconds));
  }
  const share = Math.min(...trials.map((trial) => trial.share));
  const excess = Math.max(...trials.map((trial) => trial.excess));
  return {
    tables: [
      {
        columns: ['Tokens/s', 'Burst', 'Share of the rate', 'Most starts over the bound'],
        rows: trials.map((trial) => [
          trial.rate.toLocaleString('en-US'),
          trial.burst.toLocaleString('en-US'),
          percent(trial.share),
          trial.excess.toFixed(3),
        ]),
      },
    ],
    verdicts: [
      { target: 'every bucket: at least 98% of its rate', measured: percent(share), met: share >= 0.98 },
      {
        target: 'every bucket: never above burst + rate × span',
        measured: `${excess.toFixed(3)} starts over`,
        met: excess === 0,
      },
    ],
  };
}

import type { Report, Settings } from '../../case.js';
import { greatestSurplus } from '../../measure/surplus.js';
import { figure, times } from '../../report/format.js';
import type { Demand } from './bucket-user.js';
import { type Fleet, type Member, withFleet } from './fleet.js';
import { machineMs } from './member.js';
import { fastest, percent, type Trial } from './trial.js';

const PROCESSES = 4;
const CONCURRENCY = 32;
const UNLIMITED = { tokensPerSecond: 1e9, burst: 1e9 };
const PACED = [
  { tokensPerSecond: 100, burst: 10 },
  { tokensPerSecond: 1000, burst: 100 },
  { tokensPerSecond: 10_000, burst: 1000 },
];
// Bottleneck is tried with several numbers of waiters, and the best counts.
const UNPACED = [
  { library: 'rivulet', concurrency: 1 },
  { library: 'rivulet', concurrency: CONCURRENCY },
  { library: 'bottleneck', concurrency: 1 },
  { library: 'bottleneck', concurrency: 8 },
  { library: 'bottleneck', concurrency: CONCURRENCY },
] as const;

interface Admissions extends Trial {
  starts: Float64Array;
  spanMs: number;
}

async function saturate(
  fleet: Fleet,
  members: Member[],
  demand: Omit<Demand, 'untilMs'>,
  durationMs: number,
): Promise<Admissions> {
  const cpuMs = await fleet.redisCpuMs();
  const untilMs = machineMs() + durationMs;
  const parts = await Promise.all(members.map((member) => member.ask<Float64Array>({ ...demand, untilMs })));
  const usedMs = (await fleet.redisCpuMs()) - cpuMs;
  const starts = Float64Array.from(parts.flatMap((part) => [...part])).sort();
  const spanMs = starts.at(-1)! - starts[0]!;
  return {
    starts,
    spanMs,
    perSecond: (starts.length / spanMs) * 1000,
    redisUs: (usedMs * 1000) / starts.length,
  };
}

export function measure({ quick }: Settings): Promise<Report> {
  return withFleet(async (fleet) => {
    const module = new URL('./bucket-user.js', import.meta.url);
    const members = await Promise.all(Array.from({ length: PROCESSES }, () => fleet.join(module)));

    const lanes = UNPACED.map((lane) => ({ ...lane, trials: [] as Trial[] }));
    for (let round = 0; round < (quick ? 1 : 3); round++) {
      for (const { trials, ...lane } of lanes) {
        const demand = { ...lane, ...UNLIMITED, id: 'unlimited' };
        const { perSecond, redisUs } = await saturate(fleet, members, demand, quick ? 150 : 700);
        trials.push({ perSecond, redisUs });
      }
    }
    const best = lanes.map(({ trials, ...lane }) => ({ ...lane, ...fastest(trials) }));
    const speedOf = (library: Demand['library']): number =>
      fastest(best.filter((lane) => lane.library === library)).perSecond;
    const ratio = speedOf('rivulet') / speedOf('bottleneck');

    const paced: { rate: number; burst: number; share: number; excess: number; redisUs: number }[] = [];
    for (const { tokensPerSecond: rate, burst } of quick ? PACED.slice(1, 2) : PACED) {
      const demand = { id: `paced-${rate}`, tokensPerSecond: rate, burst, concurrency: CONCURRENCY };
      const trial = await saturate(fleet, members, { library: 'rivulet', ...demand }, quick ? 300 : 2500);
      const share = (trial.starts.length - burst) / ((trial.spanMs * rate) / 1000);
      const excess = Math.max(0, greatestSurplus(trial.starts, rate) - burst);
      paced.push({ rate, burst, share, excess, redisUs: trial.redisUs });
    }
    const share = Math.min(...paced.map((trial) => trial.share));
    const excess = Math.max(...paced.map((trial) => trial.excess));

    return {
      tables: [
        {
          columns: [
            'Tokens/s',
            'Burst',
            'Share of the rate',
            'Most starts over the bound',
            'Redis CPU, µs/admission',
          ],
          rows: paced.map((trial) => [
            figure(trial.rate),
            figure(trial.burst),
            percent(trial.share),
            trial.excess.toFixed(1),
            figure(trial.redisUs),
          ]),
        },
        {
          columns: [
            'Contestant',
            'Waiters per process',
            'Admissions a second',
            'Redis CPU, µs/admission',
            'Admissions a second that fill one Redis',
          ],
          rows: best.map(({ library, concurrency, perSecond, redisUs }) => [
            library === 'rivulet' ? 'cluster.tokenBucket' : 'Bottleneck',
            ...[concurrency, perSecond, redisUs, 1e6 / redisUs].map(figure),
          ]),
        },
      ],
      verdicts: [
        {
          target: 'never above burst + rate × span',
          measured: `${excess.toFixed(1)} starts over`,
          met: excess === 0,
        },
        { target: 'at least 95% of its rate', measured: percent(share), met: share >= 0.95 },
        {
          target: 'at least 5x the admissions a second of Bottleneck',
          measured: times(ratio),
          met: ratio >= 5,
        },
      ],
    };
  });
}

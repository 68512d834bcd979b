import { createCluster } from '@rivulet/distributed';
import type { Report, Settings } from '../../case.js';
import { figure, times } from '../../report/format.js';
import { openBullMqCaller } from './bullmq-caller.js';
import { withFleet } from './fleet.js';
import { fastest, type Trial, timeSelect } from './trial.js';

const PEER_CONCURRENCIES = [32, 256, 1024];

interface Lane {
  name: string;
  count: number;
  select(items: number[]): Promise<unknown[]>;
  close(): Promise<void>;
  trials: Trial[];
}

export function measure({ quick }: Settings): Promise<Report> {
  return withFleet(async (fleet) => {
    await fleet.join(new URL('./rivulet-worker.js', import.meta.url), { concurrency: 32 });
    const cluster = createCluster({ redis: fleet.url });
    const lanes: Lane[] = [
      {
        name: 'cluster.selectParallel, concurrency 32',
        count: quick ? 2000 : 200_000,
        select: (items) => cluster.selectParallel(items, 'increment'),
        close: () => cluster.close(),
        trials: [],
      },
    ];
    try {
      for (const concurrency of quick ? [256] : PEER_CONCURRENCIES) {
        const queue = `plain-${concurrency}`;
        await fleet.join(new URL('./bullmq-worker.js', import.meta.url), { queue, concurrency });
        const caller = await openBullMqCaller(fleet.url, queue);
        lanes.push({
          name: `BullMQ, concurrency ${concurrency}`,
          count: quick ? 200 : 5000,
          ...caller,
          trials: [],
        });
      }
      for (let round = 0; round < (quick ? 1 : 4); round++) {
        for (const { count, select, trials } of lanes) trials.push(await timeSelect(fleet, count, select));
      }
    } finally {
      await Promise.all(lanes.map((lane) => lane.close()));
    }
    const best = lanes.map(({ name, trials }) => ({ name, ...fastest(trials) }));
    const ratio = best[0]!.perSecond / fastest(best.slice(1)).perSecond;
    return {
      tables: [
        {
          columns: [
            'Contestant',
            'Items a second',
            'Redis CPU, µs/item',
            'Items a second that fill one Redis',
          ],
          rows: best.map(({ name, perSecond, redisUs }) => [
            name,
            ...[perSecond, redisUs, 1e6 / redisUs].map(figure),
          ]),
        },
      ],
      verdicts: [
        {
          target: 'at least 20x as fast as the best of plain BullMQ',
          measured: times(ratio),
          met: ratio >= 20,
        },
      ],
    };
  });
}

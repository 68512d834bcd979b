import { createCluster } from '@rivulet/distributed';
import type { Report, Settings } from '../../case.js';
import { figure } from '../../report/format.js';
import { withFleet } from './fleet.js';
import { percent, type Trial, timeSelect } from './trial.js';

const WAIT_MS = 20;
const CONCURRENCY = 32;
const IDEAL_PER_WORKER = (CONCURRENCY * 1000) / WAIT_MS;

export function measure({ quick }: Settings): Promise<Report> {
  return withFleet(async (fleet) => {
    const cluster = createCluster({ redis: fleet.url });
    const select = (items: number[]): Promise<unknown[]> => cluster.selectParallel(items, 'increment');
    const trials: Trial[] = [];
    try {
      for (let workers = 1; workers <= (quick ? 2 : 4); workers++) {
        const settings = { concurrency: CONCURRENCY, waitMs: WAIT_MS };
        await fleet.join(new URL('./rivulet-worker.js', import.meta.url), settings);
        const perSecond = workers * IDEAL_PER_WORKER;
        // The new worker connects and warms up.
        await timeSelect(fleet, perSecond / (quick ? 20 : 2), select);
        trials.push(await timeSelect(fleet, quick ? perSecond / 10 : perSecond * 3, select));
      }
    } finally {
      await cluster.close();
    }
    const linear = trials.map(({ perSecond }, at) => perSecond / (trials[0]!.perSecond * (at + 1)));
    const worst = Math.min(...linear.slice(1));
    return {
      tables: [
        {
          columns: [
            'Workers',
            'Items a second',
            'Share of linear',
            'Share of the ideal',
            'Redis CPU, µs/item',
          ],
          rows: trials.map(({ perSecond, redisUs }, at) => [
            String(at + 1),
            figure(perSecond),
            percent(linear[at]!),
            percent(perSecond / (IDEAL_PER_WORKER * (at + 1))),
            figure(redisUs),
          ]),
        },
      ],
      verdicts: [
        { target: 'every fleet: at least 90% of linear', measured: percent(worst), met: worst >= 0.9 },
      ],
    };
  });
}

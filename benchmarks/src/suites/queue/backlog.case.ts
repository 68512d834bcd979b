import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { figure, times } from '../../report/format.js';
import type { BacklogCosts, BacklogProbe } from './backlog.probe.js';

const PROBE = new URL('./backlog.probe.js', import.meta.url);
// Room for cache misses. A cost that grew with the line would be hundreds of times higher.
const ABOUT_THE_SAME = 1.5;

export async function measure({ quick }: Settings): Promise<Report> {
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];

  for (const keyed of [false, true]) {
    const name = keyed ? 'a key for each job' : 'no keys';
    const costsWith = async (waiting: number): Promise<BacklogCosts> => {
      const probe = { waiting, keyed, rounds: quick ? 1 : 5 };
      const costs = await measureInChild<BacklogProbe, BacklogCosts>(PROBE, probe);
      rows.push([name, figure(waiting), figure(costs.submit), figure(costs.cancel)]);
      return costs;
    };
    const few = await costsWith(1000);
    const many = await costsWith(quick ? 5000 : 1e6);
    for (const action of ['submit', 'cancel'] as const) {
      const ratio = many[action] / few[action];
      verdicts.push({
        target: `${name}: about the same cost to ${action} (at most ${ABOUT_THE_SAME}x)`,
        measured: times(ratio),
        met: ratio <= ABOUT_THE_SAME,
      });
    }
  }
  return { tables: [{ columns: ['Queue', 'Waiting', 'ns to submit', 'ns to cancel'], rows }], verdicts };
}

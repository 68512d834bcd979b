import type { Report, Settings } from '../../case.js';
import { times } from '../../report/format.js';
import { EXPONENTIAL, play, STEADY } from './auto-scenarios.js';
import { judge, percent } from './auto-verdicts.js';

export async function measure({ quick }: Settings): Promise<Report> {
  const capacities = quick ? [4] : [4, 40, 400];
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];
  for (const scenario of [STEADY, EXPONENTIAL]) {
    // The runs mostly wait, so they share the time.
    const scores = await Promise.all(
      capacities.map((capacity) => play(scenario, capacity, 'auto', 1, quick ? 10 : undefined)),
    );
    for (const [i, { throughput, latency, rejected }] of scores.entries())
      rows.push([
        scenario.name,
        String(capacities[i]),
        percent(throughput),
        times(latency),
        percent(rejected, 1),
      ]);
    verdicts.push(...judge(scenario, scores));
  }
  const columns = ['Scenario', 'Capacity', 'Share of ideal', 'Median latency', 'Rejected'];
  return { tables: [{ columns, rows }], verdicts };
}

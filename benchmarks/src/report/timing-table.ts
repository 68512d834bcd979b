import type { Table } from '../case.js';
import type { Timing } from '../measure/race.js';
import { figure, times } from './format.js';

export interface TimingColumns<Name extends string> {
  /** The contestant that the others are compared with. */
  baseline: Name;
  /** How many units of work one pass does. */
  count: number;
  /** Defaults to "item". */
  unit?: string;
}

export function timingTable<Name extends string>(
  timings: Record<Name, Timing>,
  { baseline, count, unit = 'item' }: TimingColumns<NoInfer<Name>>,
): Table {
  return {
    columns: ['Contestant', `ns/${unit}`, 'Spread', 'Relative time'],
    rows: Object.entries<Timing>(timings).map(([name, { ms, spread }]) => [
      name,
      figure((ms * 1e6) / count),
      `±${(spread * 100).toFixed(1)}%`,
      times(ms / timings[baseline].ms),
    ]),
  };
}

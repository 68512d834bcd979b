import type { RunTotals } from '@rivulet/core/internal';
import type { Definition } from './metric.js';
import type { Recorder, Timings } from './recorder.js';

type Total = Exclude<keyof RunTotals, 'ended' | 'breakerState'>;
type Row<Field> = readonly [name: string, field: Field, help: string];

/** A gauge, whose name no registry rewrites, so that a registry which has our metrics can be told by it. */
export const LIVE_RUNS = 'rivulet_runs_active';

const COUNTERS: readonly Row<Total>[] = [
  ['rivulet_items_started_total', 'started', 'Items whose first attempt was made, or refused by a gate.'],
  ['rivulet_items_completed_total', 'completed', 'Items that succeeded.'],
  ['rivulet_items_failed_total', 'failed', 'Items that failed for good.'],
  ['rivulet_retries_total', 'retries', 'Retries scheduled.'],
  ['rivulet_timeouts_total', 'timeouts', 'Attempts that timed out.'],
  ['rivulet_throttles_total', 'throttled', 'Waits for a rate limit, a breaker, a Retry-After or a reader.'],
  ['rivulet_tasks_abandoned_total', 'abandoned', 'Tasks that ignored their signal and were left running.'],
];

const GAUGES: readonly Row<Total>[] = [
  [LIVE_RUNS, 'running', 'Runs in progress.'],
  ['rivulet_items_active', 'active', 'Tasks running now.'],
  ['rivulet_items_queued', 'queued', 'Items that are read but neither running nor finished.'],
  ['rivulet_concurrency_limit', 'concurrency', 'The sum of the limits of the runs in progress.'],
];

const HISTOGRAMS: readonly Row<keyof Timings>[] = [
  ['rivulet_task_duration_seconds', 'task', 'How long each attempt took.'],
  ['rivulet_wait_duration_seconds', 'wait', 'How long each item waited at limits and breakers to start.'],
];

const BREAKER_LEVELS = { closed: 0, 'half-open': 1, open: 2 } as const;

/** Every metric, and how to read it from `recorder`. */
export function defineMetrics({ ledger, timings }: Recorder): Definition[] {
  const total = (type: 'counter' | 'gauge', [name, field, help]: Row<Total>): Definition => ({
    name,
    help,
    type,
    *samples() {
      for (const [run, totals] of ledger.read()) yield { labels: { run }, value: totals[field] };
    },
  });
  const histogram = ([name, field, help]: Row<keyof Timings>): Definition => ({
    name,
    help,
    type: 'histogram',
    *samples() {
      for (const [run, histograms] of timings) yield* histograms[field].samples(name, run);
    },
  });
  return [
    ...COUNTERS.map((row) => total('counter', row)),
    {
      name: 'rivulet_runs_ended_total',
      help: 'Runs that have ended, by how they ended.',
      type: 'counter',
      *samples() {
        for (const [run, { ended }] of ledger.read()) {
          for (const [status, value] of Object.entries(ended)) yield { labels: { run, status }, value };
        }
      },
    },
    ...GAUGES.map((row) => total('gauge', row)),
    {
      name: 'rivulet_circuit_breaker_state',
      help: 'The worst breaker of the runs in progress: 0 closed, 1 half-open, 2 open.',
      type: 'gauge',
      aggregator: 'max',
      *samples() {
        for (const [run, { breakerState }] of ledger.read()) {
          if (breakerState) yield { labels: { run }, value: BREAKER_LEVELS[breakerState] };
        }
      },
    },
    ...HISTOGRAMS.map(histogram),
  ];
}

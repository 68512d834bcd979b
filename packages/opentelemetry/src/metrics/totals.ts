import { type Meter, type MetricOptions, ValueType } from '@opentelemetry/api';
import type { RunLedger } from '@rivulet/core/internal';

const COUNTERS = [
  ['started', 'rivulet.items.started', '{item}', 'Items whose first attempt was made or refused.'],
  ['completed', 'rivulet.items.completed', '{item}', 'Items that succeeded.'],
  ['failed', 'rivulet.items.failed', '{item}', 'Items that failed for good.'],
  ['retries', 'rivulet.retries', '{retry}', 'Retries scheduled.'],
  ['timeouts', 'rivulet.timeouts', '{attempt}', 'Attempts that timed out.'],
  ['abandoned', 'rivulet.tasks.abandoned', '{task}', 'Tasks left running past their grace.'],
  ['throttled', 'rivulet.throttles', '{wait}', 'Waits, other than for a slot.'],
] as const;

const LEVELS = [
  ['running', 'rivulet.runs.active', '{run}', 'Runs under way.'],
  ['active', 'rivulet.items.active', '{item}', 'Tasks running now.'],
  ['queued', 'rivulet.items.queued', '{item}', 'Items read but neither running nor finished.'],
] as const;

const BREAKER_LEVELS = { closed: 0, 'half-open': 1, open: 2 } as const;

function whole(unit: string, description: string): MetricOptions {
  return { unit, description, valueType: ValueType.INT };
}

/** Reports the ledger whenever the SDK collects, which costs nothing for each item. */
export function observeTotals(meter: Meter, ledger: RunLedger): void {
  const plain = [
    ...COUNTERS.map(([field, name, unit, text]) => ({
      field,
      instrument: meter.createObservableCounter(name, whole(unit, text)),
    })),
    ...LEVELS.map(([field, name, unit, text]) => ({
      field,
      instrument: meter.createObservableUpDownCounter(name, whole(unit, text)),
    })),
  ];
  const ended = meter.createObservableCounter('rivulet.runs.ended', whole('{run}', 'Runs that have ended.'));
  const limit = meter.createObservableUpDownCounter(
    'rivulet.concurrency.limit',
    whole('{task}', 'The sum of the limits of the runs under way; 0 if one has no limit.'),
  );
  const breaker = meter.createObservableGauge(
    'rivulet.circuit_breaker.state',
    whole('', 'The worst breaker of the runs under way: 0 closed, 1 half-open, 2 open.'),
  );
  // A series that merely stopped would leave its last state standing, so it is set back to 0.
  const withBreaker = new Set<string>();

  meter.addBatchObservableCallback(
    (result) => {
      for (const [name, totals] of ledger.read()) {
        const run = { 'rivulet.run.name': name };
        for (const { field, instrument } of plain) result.observe(instrument, totals[field], run);
        for (const [status, count] of Object.entries(totals.ended)) {
          result.observe(ended, count, { ...run, 'rivulet.run.status': status });
        }
        // The SDK sums differences, so one Infinity would leave NaN for good.
        result.observe(limit, Number.isFinite(totals.concurrency) ? totals.concurrency : 0, run);
        if (totals.breakerState) withBreaker.add(name);
        if (!withBreaker.has(name)) continue;
        result.observe(breaker, BREAKER_LEVELS[totals.breakerState ?? 'closed'], run);
      }
    },
    [...plain.map(({ instrument }) => instrument), ended, limit, breaker],
  );
}

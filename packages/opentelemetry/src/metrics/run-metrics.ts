import { createNoopMeter, type Histogram, type MeterProvider, metrics } from '@opentelemetry/api';
import type { FailureEvent, Run } from '@rivulet/core';
import { RunLedger } from '@rivulet/core/internal';
import { SCOPE } from '../scope.js';
import { observeTotals } from './totals.js';

// The SDK's default buckets suit milliseconds.
const BUCKETS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

interface Connection {
  provider: MeterProvider;
  taskDuration: Histogram;
  waitDuration: Histogram;
}

/** The metrics of all runs, for one meter provider, which may be registered after the first runs. */
export class RunMetrics {
  readonly #ledger: RunLedger;
  #connection: Connection | undefined;

  constructor(maxRunNames: number) {
    this.#ledger = new RunLedger(maxRunNames);
  }

  /** Whether the provider that this reports to has been replaced. */
  isStale(): boolean {
    return this.#connection !== undefined && this.#connection.provider !== metrics.getMeterProvider();
  }

  track(run: Run): void {
    const attributes = { 'rivulet.run.name': this.#ledger.track(run) };
    const connection = this.#connect();
    if (connection === undefined) {
      // Listening to items would slow the run for nobody's benefit.
      run.on('drain', () => this.#connect());
      return;
    }
    const { taskDuration, waitDuration } = connection;
    const recordFailure = ({ durationMs }: FailureEvent): void => {
      // An attempt that a gate refused never ran.
      if (durationMs > 0) taskDuration.record(durationMs / 1000, attributes);
    };
    run.on('start', ({ waitedMs }) => waitDuration.record(waitedMs / 1000, attributes));
    run.on('complete', ({ durationMs }) => taskDuration.record(durationMs / 1000, attributes));
    run.on('retry', recordFailure);
    run.on('error', recordFailure);
  }

  /** The metrics API has no proxy: instruments made before there is a provider stay dead, so ask again. */
  #connect(): Connection | undefined {
    if (this.#connection) return this.#connection;
    const provider = metrics.getMeterProvider();
    const meter = provider.getMeter(SCOPE);
    if (meter === createNoopMeter()) return undefined;
    const seconds = (name: string, description: string): Histogram =>
      meter.createHistogram(name, { description, unit: 's', advice: { explicitBucketBoundaries: BUCKETS } });
    observeTotals(meter, this.#ledger);
    this.#connection = {
      provider,
      taskDuration: seconds('rivulet.task.duration', 'How long each attempt took.'),
      waitDuration: seconds(
        'rivulet.wait.duration',
        'How long items waited at limits and breakers to start.',
      ),
    };
    return this.#connection;
  }
}

import { observeRuns } from '@rivulet/core';
import { every } from '../every.js';
import { Monitor } from './monitor.js';
import { type HealthOptions, readThresholds } from './options.js';
import { type HealthReport, judge } from './verdict.js';

export interface HealthCheck extends AsyncDisposable {
  /** The health as of now. */
  check(): HealthReport;
  /** Stops watching new runs. */
  close(): void;
}

/**
 * Judges every run that starts from now on by its last minute: degraded from 10% failed items or an open
 * breaker, and unhealthy from 50%, or when running tasks have not ended for five minutes.
 *
 * @example
 * ```ts
 * const health = healthCheck({ unhealthyErrorRate: 0.25 });
 * const { status, problems } = health.check();
 * ```
 */
export function healthCheck(options: HealthOptions = {}): HealthCheck {
  const thresholds = readThresholds(options);
  const monitor = new Monitor(thresholds.windowMs, thresholds.maxRunNames);
  const stopObserving = observeRuns((run) => monitor.track(run));
  const shortestMs = Math.min(thresholds.windowMs, thresholds.stallTimeoutMs, 60_000);
  const stopSampling = every(Math.max(10, shortestMs / 60), () => monitor.sample());
  const close = (): void => {
    stopObserving();
    stopSampling();
  };
  return {
    check: () => judge(monitor.sample(), thresholds),
    close,
    [Symbol.asyncDispose]: async () => close(),
  };
}

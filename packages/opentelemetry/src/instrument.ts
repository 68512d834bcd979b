import { observeRuns, type Run } from '@rivulet/core';
import { checkOptions } from '@rivulet/core/internal';
import { RunMetrics } from './metrics/run-metrics.js';
import { type InstrumentOptions, instrumentRules, spanLimits } from './options.js';
import { processState, type Setup } from './process-state.js';
import { traceRun } from './traces/trace-run.js';

export interface Instrumentation extends AsyncDisposable {
  /** Leaves later runs alone. Runs under way finish their spans, and the totals so far are still exported. */
  close(): void;
}

/**
 * Traces every run that starts in this process from now on, as `tracing()` does, and reports metrics for up to
 * 100 run names. The SDK may be set up before or after. A second call doubles nothing.
 *
 * @example
 * ```ts
 * const instrumentation = instrument({ maxItemSpans: 50 });
 * instrumentation.close();
 * ```
 */
export function instrument(options: InstrumentOptions = {}): Instrumentation {
  checkOptions(options, instrumentRules);
  const state = processState();
  const setup: Setup = { limits: spanLimits(options), maxRunNames: options.maxRunNames ?? 100 };
  if (state.setups.push(setup) === 1) state.stopObserving = observeRuns(observe);

  const close = (): void => {
    if (!state.setups.includes(setup)) return;
    state.setups = state.setups.filter((each) => each !== setup);
    if (state.setups.length === 0) state.stopObserving?.();
  };
  return { close, [Symbol.asyncDispose]: async () => close() };
}

function observe(run: Run): void {
  const state = processState();
  const setup = state.setups.at(-1);
  if (setup === undefined) return;
  traceRun(run, setup.limits);
  if (state.metrics === undefined || state.metrics.isStale())
    state.metrics = new RunMetrics(setup.maxRunNames);
  state.metrics.track(run);
}

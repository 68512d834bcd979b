import type { Context } from '@opentelemetry/api';
import type { Run } from '@rivulet/core';
import type { RunMetrics } from './metrics/run-metrics.js';
import type { SpanLimits } from './options.js';

export interface Setup {
  limits: SpanLimits;
  maxRunNames: number;
}

interface ProcessState {
  /** The runs that are traced already, and the limits in force for each. */
  traced: WeakMap<Run, { limits: SpanLimits }>;
  /** For each traced pipeline, the context in which its span is the active one. */
  pipelines: WeakMap<object, Context>;
  /** The open `instrument()` calls, oldest first. */
  setups: Setup[];
  stopObserving?: () => void;
  /** Outlives `close()`, so that the SDK's last collection has the totals and counters never fall. */
  metrics?: RunMetrics;
}

const KEY = Symbol.for('rivulet.opentelemetry.v1');

/** Kept on the global object, so that the ESM and CJS builds act as one when both are loaded. */
export function processState(): ProcessState {
  const home = globalThis as Record<symbol, ProcessState | undefined>;
  home[KEY] ??= { traced: new WeakMap(), pipelines: new WeakMap(), setups: [] };
  return home[KEY];
}

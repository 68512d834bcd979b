import type { Observer } from '@rivulet/core';
import { checkOptions } from '@rivulet/core/internal';
import { spanLimits, type TracingOptions, tracingRules } from './options.js';
import { traceRun } from './traces/trace-run.js';

/**
 * An observer that gives a run a span, its first 500 items a span each, and up to 100 later failures one too.
 * Under `instrument()` it adds no second set of spans, but its options are the ones that apply.
 *
 * @example
 * ```ts
 * await selectParallel([1, 2, 3], (n) => n * 2, { name: 'double', observers: [tracing()] });
 * ```
 */
export function tracing(options: TracingOptions = {}): Observer {
  checkOptions(options, tracingRules);
  const limits = spanLimits(options);
  return (run) => traceRun(run, limits);
}

import type { RunEnding } from '@rivulet/core';
import { aFunction, type Rules, runRules } from '@rivulet/core/internal';
import type { PipelineStats } from './stats.js';

/** Hooks of a whole pipeline. One that throws is reported as a warning, and the pipeline goes on. */
export interface PipelineHooks {
  /** Once, before the source is read. Awaited. */
  onBegin?: ((event: { name: string; stages: string[] }) => unknown) | undefined;
  /** Once a pipeline that began has ended, however it ended. Awaited for up to `stopGraceMs`. */
  onDrain?: ((stats: PipelineStats, ending: RunEnding) => unknown) | undefined;
  /** Every `progressIntervalMs`, and once at the end. */
  onProgress?: ((stats: PipelineStats) => unknown) | undefined;
  /** Default 1000. */
  progressIntervalMs?: number | undefined;
}

export const hookRules: Rules<PipelineHooks> = {
  onBegin: aFunction,
  onDrain: aFunction,
  onProgress: aFunction,
  progressIntervalMs: runRules.progressIntervalMs,
};

import type { Run, RunEnding } from '@rivulet/core';
import type { PipelineBottleneck, PipelineStats } from '@rivulet/pipeline';

export interface WatchedPipeline {
  /** In the order of the stats' stages. */
  readonly runs: readonly (Run | undefined)[];
  stats(): PipelineStats;
  on(event: 'drain', listener: (stats: PipelineStats, ending: RunEnding) => unknown): void;
}

const LIMITS: Partial<Record<PipelineBottleneck['reason'], string>> = {
  'rate-limit': 'rate limit',
  'circuit-breaker': 'breaker',
  'retry-after': 'Retry-After',
};

export function describeBottleneck({ reason, stage }: PipelineBottleneck): string {
  if (stage === undefined) return `the ${reason}`;
  return LIMITS[reason] ? `${stage} (${LIMITS[reason]})` : stage;
}

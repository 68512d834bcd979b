import type { Observer, Run, RunEnding } from '@rivulet/core';
import type { Bottleneck, PipelineStats } from '@rivulet/pipeline';

export interface WatchedPipeline {
  /** In the order of the stats' stages. */
  readonly runs: readonly (Run | undefined)[];
  stats(): PipelineStats;
  on(event: 'drain', listener: (stats: PipelineStats, ending: RunEnding) => unknown): void;
}

export interface StageLink {
  pipeline: WatchedPipeline;
  /** The stage's own name, without the pipeline's. */
  name: string;
  /** Those given to this stage alone. */
  observers: readonly Observer[];
  /** `heldBack` counts running tasks that only wait for the next stage. */
  outflow(): { itemsOut: number; heldBack: number };
}

/** `@rivulet/pipeline` answers this only while the run's observers are being called. Neither package loads the other. */
export function stageLinkOf(run: Run): StageLink | undefined {
  const home = globalThis as Record<symbol, ((run: Run) => StageLink | undefined) | undefined>;
  return home[Symbol.for('rivulet.stage.v1')]?.(run);
}

const LIMITS: Partial<Record<Bottleneck['reason'], string>> = {
  'rate-limit': 'rate limit',
  'circuit-breaker': 'breaker',
  'retry-after': 'Retry-After',
};

export function describeBottleneck({ reason, stage }: Bottleneck): string {
  if (stage === undefined) return `the ${reason}`;
  return LIMITS[reason] ? `${stage} (${LIMITS[reason]})` : stage;
}

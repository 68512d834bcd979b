import type { Observer, Run } from '@rivulet/core';
import type { StageRun } from '../stages/stage-run.js';
import type { Outflow } from './outflow.js';
import type { PipelineWatch } from './pipeline-watch.js';

/** How `@rivulet/diagnostics` and `@rivulet/opentelemetry` learn that a run is a stage, without loading this package. */
interface StageLink {
  pipeline: PipelineWatch;
  name: string;
  /** Those given to this stage alone. */
  observers: readonly Observer[];
  outflow(): Outflow;
}

const KEY = Symbol.for('rivulet.stage.v1');

/** Starts the stage's run. While core calls its observers, they can look up its link on the global object. */
export function startLinked(
  stage: StageRun<unknown, unknown>,
  pipeline: PipelineWatch,
  shared: number,
): void {
  const { name, scheduler } = stage;
  const home = globalThis as Record<symbol, ((run: Run) => StageLink | undefined) | undefined>;
  const outer = home[KEY];
  home[KEY] = (run) =>
    run === scheduler.events?.run
      ? {
          pipeline,
          name,
          observers: scheduler.plan.observers?.slice(shared) ?? [],
          outflow: () => stage.outflow(),
        }
      : undefined;
  try {
    scheduler.start();
  } finally {
    home[KEY] = outer;
  }
}

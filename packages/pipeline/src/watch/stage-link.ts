import type { Run } from '@rivulet/core';
import { type StageLink, withStageLink } from '@rivulet/core/internal';
import type { StageRun } from '../stages/stage-run.js';
import type { PipelineWatch } from './pipeline-watch.js';

/** Starts the stage's run. While core calls its observers, they can look up its link with `stageLinkOf`. */
export function startLinked(
  stage: StageRun<unknown, unknown>,
  pipeline: PipelineWatch,
  shared: number,
): void {
  const { name, scheduler } = stage;
  const find = (run: Run): StageLink<PipelineWatch> | undefined =>
    run === scheduler.events?.run
      ? {
          pipeline,
          name,
          observers: scheduler.plan.observers?.slice(shared) ?? [],
          outflow: () => stage.outflow(),
        }
      : undefined;
  withStageLink(find, () => scheduler.start());
}

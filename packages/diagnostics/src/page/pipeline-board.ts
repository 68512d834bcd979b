import type { CircuitState, Run, RunEnding, RunStats } from '@rivulet/core';
import { now } from '@rivulet/core/internal';
import type { PipelineStats } from '@rivulet/pipeline';
import { LiveRuns } from '../live-runs.js';
import type { WatchedPipeline } from '../pipeline-link.js';
import { ErrorList } from './error-list.js';
import { addSample, type Sample } from './samples.js';

interface Trail {
  /** By stage. */
  samples: Sample[][];
  errors: ErrorList;
}

export interface StageView {
  stats: RunStats;
  samples: Sample[];
  breakerState: CircuitState | undefined;
}

export interface PipelineView {
  pipeline: PipelineStats;
  /** In the order of the stats' stages, with a gap for one that has not started. */
  stages: (StageView | undefined)[];
  errors: ErrorList;
  ended?: { status: RunEnding['status']; at: number };
}

/** Gathers the runs of a pipeline's stages into one view. */
export class PipelineBoard {
  readonly #live = new LiveRuns<Trail, WatchedPipeline>();
  readonly #trails = new WeakMap<WatchedPipeline, Trail>();
  readonly #onEnd: (view: PipelineView) => void;

  constructor(onEnd: (view: PipelineView) => void) {
    this.#onEnd = onEnd;
  }

  track(run: Run, pipeline: WatchedPipeline, stage: string): void {
    const { errors } = this.#trails.get(pipeline) ?? this.#add(pipeline);
    run.on('retry', ({ error }) => errors.add(error, true, stage));
    run.on('error', ({ error }) => errors.add(error, false, stage));
  }

  sample(limit: number): void {
    for (const [{ runs }, { samples }] of this.#live.list().slice(0, limit)) {
      runs.forEach((run, index) => {
        samples[index] ??= [];
        if (run) addSample(samples[index], run.stats());
      });
    }
  }

  /** The oldest `limit` of them, and how many there are. */
  running(limit: number): [PipelineView[], number] {
    const live = this.#live.list();
    return [live.slice(0, limit).map(([each, trail]) => viewOf(each, each.stats(), trail)), live.length];
  }

  #add(pipeline: WatchedPipeline): Trail {
    const trail: Trail = { samples: [], errors: new ErrorList() };
    this.#trails.set(pipeline, trail);
    this.#live.add(pipeline, trail);
    pipeline.on('drain', (stats, { status, error }) => {
      trail.errors.addEnding(error);
      this.#onEnd({ ...viewOf(pipeline, stats, trail), ended: { status, at: now() } });
    });
    return trail;
  }
}

function viewOf({ runs }: WatchedPipeline, pipeline: PipelineStats, trail: Trail): PipelineView {
  const stages = runs.map(
    (run, index) =>
      run && { stats: run.stats(), samples: trail.samples[index] ?? [], breakerState: run.breakerState() },
  );
  return { pipeline, stages, errors: trail.errors };
}

import type { CircuitState, Run, RunEnding, RunStats } from '@rivulet/core';
import { now, stageLinkOf } from '@rivulet/core/internal';
import { LiveRuns } from '../live-runs.js';
import type { WatchedPipeline } from '../pipeline-link.js';
import { ErrorList } from './error-list.js';
import { PipelineBoard, type PipelineView } from './pipeline-board.js';
import { addSample, type Sample } from './samples.js';

const MAX_RUNNING = 50;
const MAX_ENDED = 10;

interface Trail {
  samples: Sample[];
  errors: ErrorList;
}

export interface RunView extends Trail {
  stats: RunStats;
  breakerState: CircuitState | undefined;
  waitingFor?: ReturnType<Run['waitingFor']>;
  ended?: { status: RunEnding['status']; at: number };
}

export type View = RunView | PipelineView;

export interface BoardView {
  /** The oldest of them, pipelines first. */
  running: View[];
  runningCount: number;
  /** Newest first. */
  recent: View[];
}

/** What the page remembers of running and recent runs. Every part of it is bounded. */
export class Board {
  readonly #live = new LiveRuns<Trail>();
  /** Apart, so that a flood of good runs does not push out the one that failed. */
  readonly #clean: View[] = [];
  readonly #troubled: View[] = [];
  readonly #pipelines = new PipelineBoard((view) => this.#remember(view, view.pipeline.failed));

  track(run: Run): void {
    const link = stageLinkOf<WatchedPipeline>(run);
    if (link) {
      this.#pipelines.track(run, link.pipeline, link.name);
      return;
    }
    const trail: Trail = { samples: [], errors: new ErrorList() };
    this.#live.add(run, trail);
    run.on('retry', ({ error }) => trail.errors.add(error, true));
    run.on('error', ({ error }) => trail.errors.add(error, false));
    run.on('drain', (stats, { status, error }) => {
      trail.errors.addEnding(error);
      const { samples, errors } = trail;
      const view = { samples, errors, stats, breakerState: run.breakerState(), ended: { status, at: now() } };
      this.#remember(view, stats.failed);
    });
  }

  sample(): void {
    for (const [run, { samples }] of this.#live.list().slice(0, MAX_RUNNING)) addSample(samples, run.stats());
    this.#pipelines.sample(MAX_RUNNING);
  }

  view(): BoardView {
    const live = this.#live.list();
    const [pipelines, pipelineCount] = this.#pipelines.running(MAX_RUNNING);
    const runs = live.slice(0, MAX_RUNNING).map(([run, trail]) => ({
      ...trail,
      stats: run.stats(),
      breakerState: run.breakerState(),
      waitingFor: run.waitingFor(),
    }));
    return {
      running: [...pipelines, ...runs].slice(0, MAX_RUNNING),
      runningCount: pipelineCount + live.length,
      recent: [...this.#clean, ...this.#troubled].sort((a, b) => a.ended!.at - b.ended!.at).reverse(),
    };
  }

  #remember(view: View, failed: number): void {
    const list = view.ended?.status === 'failed' || failed > 0 ? this.#troubled : this.#clean;
    if (list.push(view) > MAX_ENDED) list.shift();
  }
}

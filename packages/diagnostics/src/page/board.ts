import type { CircuitState, Run, RunEnding, RunStats } from '@rivulet/core';
import { now, stageLinkOf } from '@rivulet/core/internal';
import { LiveRuns } from '../live-runs.js';
import type { WatchedPipeline } from '../pipeline-link.js';
import { ErrorList } from './error-list.js';
import { PipelineBoard, type PipelineView } from './pipeline-board.js';
import { addSample, type Sample } from './samples.js';

const MAX_RUNNING = 50;
const MAX_ENDED = 10;
const BRIEF_MS = 1000;

interface Trail {
  samples: Sample[];
  errors: ErrorList;
}

export interface RunView extends Trail {
  stats: RunStats;
  breakerState: CircuitState | undefined;
  waitingFor?: ReturnType<Run['waitingFor']>;
  /** For a brief run, how many of its name the card stands for. */
  alike?: number | undefined;
  ended?: { status: RunEnding['status']; at: number };
}

export type View = RunView | PipelineView;

export interface BoardView {
  /** The oldest of them, pipelines first. */
  running: View[];
  runningCount: number;
  /** Running, and on no card. */
  notShown: number;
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
    for (const { samples, stats } of this.#runs()) addSample(samples, stats);
    this.#pipelines.sample(MAX_RUNNING);
  }

  view(): BoardView {
    const [pipelines, pipelineCount] = this.#pipelines.running(MAX_RUNNING);
    const running = [...pipelines, ...this.#runs()].slice(0, MAX_RUNNING);
    const runningCount = pipelineCount + this.#live.size;
    return {
      running,
      runningCount,
      notShown: running.reduce((left, view) => left - (('alike' in view && view.alike) || 1), runningCount),
      recent: [...this.#clean, ...this.#troubled].sort((a, b) => a.ended!.at - b.ended!.at).reverse(),
    };
  }

  #runs(): RunView[] {
    const views: RunView[] = [];
    const brief = new Map<string, RunView>();
    for (const [run, trail] of this.#live.list()) {
      if (views.length === MAX_RUNNING && !brief.has(run.name)) continue;
      const stats = run.stats();
      const oldest = isBrief(stats) && brief.get(run.name);
      if (oldest) oldest.alike!++;
      else if (views.length < MAX_RUNNING) {
        const view: RunView = {
          ...trail,
          stats,
          breakerState: run.breakerState(),
          waitingFor: run.waitingFor(),
        };
        if (isBrief(stats)) brief.set(run.name, Object.assign(view, { alike: 1 }));
        views.push(view);
      }
    }
    return views;
  }

  #remember(view: View, failed: number): void {
    const list = view.ended?.status === 'failed' || failed > 0 ? this.#troubled : this.#clean;
    if ('stats' in view && isBrief(view.stats)) replaceAlike(list, view);
    if (list.push(view) > MAX_ENDED) list.shift();
  }
}

/** Such as `client.getJson`. A job may make thousands, which would leave no room for the job itself. */
function isBrief({ total, elapsedMs }: RunStats): boolean {
  return total === 1 || elapsedMs < BRIEF_MS;
}

function replaceAlike(list: View[], view: RunView): void {
  const at = list.findIndex((each) => 'stats' in each && each.alike && each.stats.name === view.stats.name);
  const earlier = at < 0 ? undefined : (list.splice(at, 1)[0] as RunView);
  view.alike = (earlier?.alike ?? 0) + 1;
  if (earlier) view.errors = earlier.errors.absorb(view.errors);
}

import type { CircuitState, Run, RunEnding, RunStats } from '@rivulet/core';
import { now } from '@rivulet/core/internal';
import { LiveRuns } from '../live-runs.js';
import { ErrorList } from './error-list.js';

export const SAMPLE_INTERVAL_MS = 1000;
const MAX_SAMPLES = 120;
const MAX_RUNNING = 50;
const MAX_ENDED = 10;

export interface Sample {
  elapsedMs: number;
  finished: number;
  /** Since the sample before. */
  itemsPerSecond: number;
  concurrency: number;
}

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

export interface BoardView {
  /** The oldest of them. */
  running: RunView[];
  runningCount: number;
  /** Newest first. */
  recent: RunView[];
}

/** What the page remembers of running and recent runs. Every part of it is bounded. */
export class Board {
  readonly #live = new LiveRuns<Trail>();
  /** Apart, so that a flood of good runs does not push out the one that failed. */
  readonly #clean: RunView[] = [];
  readonly #troubled: RunView[] = [];

  track(run: Run): void {
    const trail: Trail = { samples: [], errors: new ErrorList() };
    this.#live.add(run, trail);
    run.on('retry', ({ error }) => trail.errors.add(error, true));
    run.on('error', ({ error }) => trail.errors.add(error, false));
    run.on('drain', (stats, { status, error }) => {
      trail.errors.addEnding(error);
      const list = status === 'failed' || stats.failed > 0 ? this.#troubled : this.#clean;
      const { samples, errors } = trail;
      const view = { samples, errors, stats, breakerState: run.breakerState(), ended: { status, at: now() } };
      if (list.push(view) > MAX_ENDED) list.shift();
    });
  }

  sample(): void {
    for (const [run, { samples }] of this.#live.list().slice(0, MAX_RUNNING)) {
      const { elapsedMs, completed, failed, concurrency } = run.stats();
      const last = samples.at(-1) ?? { elapsedMs: 0, finished: 0 };
      const spanMs = elapsedMs - last.elapsedMs;
      // A run that has only just begun would give a wild rate.
      if (spanMs < SAMPLE_INTERVAL_MS / 4) continue;
      const finished = completed + failed;
      const itemsPerSecond = ((finished - last.finished) * 1000) / spanMs;
      if (samples.push({ elapsedMs, finished, itemsPerSecond, concurrency }) > MAX_SAMPLES) samples.shift();
    }
  }

  view(): BoardView {
    const live = this.#live.list();
    return {
      running: live.slice(0, MAX_RUNNING).map(([run, trail]) => ({
        ...trail,
        stats: run.stats(),
        breakerState: run.breakerState(),
        waitingFor: run.waitingFor(),
      })),
      runningCount: live.length,
      recent: [...this.#clean, ...this.#troubled].sort((a, b) => a.ended!.at - b.ended!.at).reverse(),
    };
  }
}

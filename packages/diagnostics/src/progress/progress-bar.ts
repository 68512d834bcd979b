import type { Observer } from '@rivulet/core';
import { aPositiveDuration, checkOptions, type Rules, stageLinkOf } from '@rivulet/core/internal';
import type { WatchedPipeline } from '../pipeline-link.js';
import { aTextStream, type TextStream } from '../text-stream.js';
import { Board } from './board.js';

export interface ProgressBarOptions {
  /** Default: `process.stderr`. */
  stream?: TextStream | undefined;
  /** Time between updates. Default: 100 on a terminal, 5000 anywhere else. */
  intervalMs?: number | undefined;
}

const RULES: Rules<ProgressBarOptions> = { stream: aTextStream, intervalMs: aPositiveDuration };

/**
 * An observer that shows each run's count, rate, ETA and failures on stderr: bars on a terminal, and a
 * plain line every 5 seconds anywhere else. A pipeline gets one bar, which names its bottleneck.
 *
 * @example
 * ```ts
 * await forEachParallel(urls, (url) => fetch(url), { name: 'pages', observers: [progressBar()] });
 * ```
 */
export function progressBar(options: ProgressBarOptions = {}): Observer {
  checkOptions(options, RULES);
  const { stream = process.stderr, intervalMs } = options;
  const board = boardOf(stream);
  const observer: Observer = (run) => {
    const link = stageLinkOf<WatchedPipeline>(run);
    board.add(link && !link.observers.includes(observer) ? link.pipeline : run, intervalMs);
  };
  return observer;
}

/** Kept on the global object, so that the ESM and CJS builds do not draw over each other. */
function boardOf(stream: TextStream): Board {
  const home = globalThis as Record<symbol, WeakMap<TextStream, Board> | undefined>;
  const key = Symbol.for('rivulet.progress.v1');
  home[key] ??= new WeakMap();
  const board = home[key].get(stream) ?? new Board(stream);
  home[key].set(stream, board);
  return board;
}

import type { RunEnding, RunStats } from '@rivulet/core';
import type { PipelineStats } from '@rivulet/pipeline';
import { describeBottleneck } from '../pipeline-link.js';
import { clip, plainText } from '../plain-text.js';
import { MAX_NAME_LENGTH } from '../run-names.js';

const BAR_CELLS = 20;
const MIN_NAME_CELLS = 12;

export type Figures = RunStats | PipelineStats;

export function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

/** A run or pipeline in at most `width` cells. A pipeline's bottleneck may take the room of its bar. */
export function progressLine(stats: Figures, width: number, status?: RunEnding['status']): string {
  const bottleneck = 'stages' in stats && stats.bottleneck;
  if (!bottleneck) return figuresLine(stats, width, status);
  const note = `  slowest: ${plainText(clip(describeBottleneck(bottleneck), MAX_NAME_LENGTH))}`;
  const room = width - cells(note);
  if (cells(figuresLine(stats, Infinity, status)) > room) return figuresLine(stats, width, status);
  return figuresLine(stats, room, status) + note;
}

/** As room runs out the bar goes, then a long name's end, the rate and the time. */
function figuresLine(stats: Figures, width: number, status?: RunEnding['status']): string {
  const { total, percent, failed, etaMs, elapsedMs } = stats;
  const name = plainText(clip(stats.name, MAX_NAME_LENGTH));
  const done = 'stages' in stats ? stats.itemsFinished : itemsDone(stats);
  const doneNow = 'stages' in stats ? done - stats.itemsSkipped : done;
  const perSecond = elapsedMs > 0 ? (doneNow * 1000) / elapsedMs : 0;
  const unit = 'itemsCompleted' in stats ? (failed === 1 ? ' batch' : ' batches') : '';

  const amount = total === undefined ? count(done) : `${count(done)}/${count(total)}`;
  const share = percent === undefined ? '' : `${Math.floor(percent)}%`;
  const rate = `${perSecond < 10 ? Number(perSecond.toPrecision(2)) : count(perSecond)}/s`;
  const failures = failed > 0 ? `${count(failed)}${unit} failed` : '';
  let time = etaMs === undefined ? duration(elapsedMs) : `ETA ${duration(etaMs)}`;
  if (status) time = `${status} ${status === 'completed' ? 'in' : 'after'} ${duration(elapsedMs)}`;

  const full = join(amount, share, rate, failures, time);
  if (percent !== undefined && width !== Infinity) {
    const filled = Math.floor((percent * BAR_CELLS) / 100);
    const withBar = join(name, `[${'#'.repeat(filled).padEnd(BAR_CELLS, '-')}]`, full);
    if (cells(withBar) <= width) return withBar;
  }
  for (const figures of [full, join(amount, failures, time), join(amount, failures)]) {
    const room = width - figures.length - 2;
    if (room >= Math.min(cells(name), MIN_NAME_CELLS)) return join(fit(name, room), figures);
  }
  return fit(join(amount, failures, name), width);
}

export function fit(text: string, width: number): string {
  if (cells(text) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (cells(kept + character) >= width) break;
    kept += character;
  }
  return `${kept}~`;
}

/** Errs on the wide side, since a line that wraps cannot be erased. No character below U+1100 is wide. */
function cells(text: string): number {
  let sum = 0;
  for (const character of text) sum += character < '\u1100' ? 1 : 2;
  return sum;
}

/** Of a batch run, only `percent` tells of the items in failed batches. */
function itemsDone({ completed, failed, itemsCompleted, percent = 0, total = 0 }: RunStats): number {
  if (itemsCompleted === undefined) return completed + failed;
  return Math.max(itemsCompleted, (percent * total) / 100);
}

function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)}ms`;
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds}s`;
  return minutes < 60 ? `${minutes}m ${seconds % 60}s` : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}

function join(...parts: string[]): string {
  return parts.filter(Boolean).join('  ');
}

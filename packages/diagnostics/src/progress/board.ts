import type { RunEnding } from '@rivulet/core';
import { now } from '@rivulet/core/internal';
import { every } from '../every.js';
import { LiveRuns } from '../live-runs.js';
import { atProcessEnd } from '../process-end.js';
import type { TextStream } from '../text-stream.js';
import { count, type Figures, fit, progressLine } from './line.js';
import { Screen } from './screen.js';

const TERMINAL_INTERVAL_MS = 100;
const PLAIN_INTERVAL_MS = 5000;
const ENDINGS_PER_PERIOD = 20;
const PERIOD_MS = 5000;

/** A run, or a whole pipeline. */
interface Subject {
  stats(): Figures;
  on(event: 'drain', listener: (stats: Figures, ending: RunEnding) => unknown): void;
}

/** All the runs that are shown on one stream. */
export class Board {
  readonly #screen: Screen;
  readonly #seen = new WeakSet<Subject>();
  readonly #running = new LiveRuns<object, Subject>();
  #intervalMs = Infinity;
  #stopTimer: (() => void) | undefined;
  #leaveProcess: (() => void) | undefined;
  #periodEnd = 0;
  #endings = 0;
  #folded = { runs: 0, unfinished: 0, failed: 0 };

  constructor(stream: TextStream) {
    this.#screen = new Screen(stream);
  }

  add(
    run: Subject,
    intervalMs: number = this.#screen.redraws ? TERMINAL_INTERVAL_MS : PLAIN_INTERVAL_MS,
  ): void {
    if (this.#seen.has(run)) return;
    this.#seen.add(run);
    this.#running.add(run, {});
    run.on('drain', (stats, { status }) => {
      this.#end(stats, status);
      this.#restIfIdle();
    });
    this.#leaveProcess ??= atProcessEnd(() => this.#draw(this.#takeFolded()));
    if (intervalMs >= this.#intervalMs) return;
    this.#intervalMs = intervalMs;
    this.#stopTimer?.();
    this.#stopTimer = every(intervalMs, () => this.#tick());
  }

  #tick(): void {
    if (this.#screen.busy) return;
    this.#screen.draw(this.#turnPeriod(), this.#liveLines());
    this.#restIfIdle();
  }

  #end(stats: Figures, status: RunEnding['status']): void {
    const summary = this.#turnPeriod();
    if (this.#endings++ < ENDINGS_PER_PERIOD) {
      this.#draw([...summary, progressLine(stats, this.#screen.width, status)]);
      return;
    }
    this.#folded.runs++;
    this.#folded.failed += stats.failed;
    if (status !== 'completed') this.#folded.unfinished++;
    if (this.#running.size === 0 && this.#screen.showsLiveLines) this.#draw([]);
  }

  #draw(lasting: string[]): void {
    this.#screen.draw(lasting, this.#screen.redraws ? this.#liveLines() : []);
  }

  #turnPeriod(): string[] {
    if (now() < this.#periodEnd) return [];
    this.#periodEnd = now() + PERIOD_MS;
    this.#endings = 0;
    return this.#takeFolded();
  }

  #takeFolded(): string[] {
    const { runs, unfinished, failed } = this.#folded;
    if (runs === 0) return [];
    this.#folded = { runs: 0, unfinished: 0, failed: 0 };
    return [
      `${count(runs)} more ended (runs not completed: ${count(unfinished)}, items failed: ${count(failed)})`,
    ];
  }

  #liveLines(): string[] {
    const { width, height } = this.#screen;
    const runs = this.#running.list();
    const room = runs.length > height ? height - 1 : height;
    const lines = runs.slice(0, room).map(([run]) => progressLine(run.stats(), width));
    const hidden = runs.length - lines.length;
    return hidden > 0 ? [...lines, fit(`${count(hidden)} more running`, width)] : lines;
  }

  #restIfIdle(): void {
    if (this.#running.size > 0 || this.#folded.runs > 0) return;
    this.#stopTimer?.();
    this.#leaveProcess?.();
    this.#stopTimer = this.#leaveProcess = undefined;
    this.#intervalMs = Infinity;
  }
}

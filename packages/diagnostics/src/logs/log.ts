import { warn } from '@rivulet/core/internal';
import { writeOrDrop } from '../text-stream.js';
import { FileSink } from './file-sink.js';
import { loggerSink } from './logger-sink.js';
import { type DiagnosticsOptions, isLogger } from './options.js';
import { jsonLine, LEVELS, type Level, type OnDrop, type Sink, textLine } from './record.js';

export interface DiagnosticsStats {
  /** Events that got no line because of `maxLines`. */
  suppressed: number;
  /** Lines that each output failed, or was too slow, to take. */
  dropped: { console: number; file: number; json: number };
}

/** Hands records to the outputs, and accounts for every one that does not get there. */
export class Log {
  readonly #sinks: Sink[] = [];
  readonly #levels: readonly Level[];
  readonly #maxLines: number;
  /** This interval's events. Each name and level counts apart, so that a flood hides no other run, nor a failure. */
  #seen = new Map<string, { level: Level; run: string; of: string; count: number }>();
  readonly #stats: DiagnosticsStats = { suppressed: 0, dropped: { console: 0, file: 0, json: 0 } };
  #droppedLately = false;
  #closed = false;

  constructor(options: DiagnosticsOptions) {
    const { file, json, aggregate, console = !(file || json || aggregate), level = 'info' } = options;
    this.#levels = LEVELS.slice(LEVELS.indexOf(level));
    this.#maxLines = options.maxLines ?? 20;
    if (console) {
      const stream = console === true ? process.stderr : console;
      const onDrop = this.#dropsOf('console');
      this.#sinks.push({ write: (record) => writeOrDrop(stream, textLine(record), (why) => onDrop(1, why)) });
    }
    if (file) this.#sinks.push(new FileSink(file, textLine, this.#dropsOf('file')));
    if (isLogger(json)) this.#sinks.push(loggerSink(json, this.#dropsOf('json')));
    else if (json) this.#sinks.push(new FileSink(json, jsonLine, this.#dropsOf('json')));
  }

  takes(level: Level): boolean {
    return !this.#closed && this.#sinks.length > 0 && this.#levels.includes(level);
  }

  /** For events that can come without bound, by the run's label in the ledger. `fields` is called only for those that get a line. */
  limited(run: string, level: Level, event: string, fields: () => Record<string, unknown>): void {
    if (!this.takes(level)) return;
    const key = `${level} ${event} ${run}`;
    const seen = this.#seen.get(key) ?? { level, run, of: event, count: 0 };
    this.#seen.set(key, seen);
    if (++seen.count > this.#maxLines) this.#stats.suppressed++;
    else this.write(level, event, fields());
  }

  write(level: Level, event: string, fields: Record<string, unknown>): void {
    if (this.takes(level)) for (const sink of this.#sinks) sink.write({ level, event, fields });
  }

  /** Says what was left out, and starts `maxLines` afresh. */
  endInterval(): void {
    const seen = this.#seen;
    this.#seen = new Map();
    for (const { level, run, of, count } of seen.values()) {
      if (count > this.#maxLines) this.write(level, 'suppressed', { run, of, count: count - this.#maxLines });
    }
    if (!this.#droppedLately) return;
    this.#droppedLately = false;
    this.write('error', 'dropped', { ...this.#stats.dropped });
  }

  stats(): DiagnosticsStats {
    return structuredClone(this.#stats);
  }

  flushSync(): void {
    for (const sink of this.#sinks) sink.flushSync?.();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#sinks.map((sink) => sink.flush?.()));
  }

  #dropsOf(output: keyof DiagnosticsStats['dropped']): OnDrop {
    return (lines, cause) => {
      if (lines === 0) return;
      const { dropped } = this.#stats;
      if (dropped[output] === 0) warn(`The "${output}" log is dropping lines`, { cause });
      dropped[output] += lines;
      this.#droppedLately = true;
    };
  }
}

import { resolve } from 'node:path';
import {
  aBoolean,
  aPositiveDuration,
  aPositiveNumber,
  checkOptions,
  hasMethod,
  invalid,
  isObject,
  oneOf,
  type Rule,
  type Rules,
  rule,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { aMaxRunNames } from '../run-names.js';
import { isTextStream, type TextStream } from '../text-stream.js';
import { LEVELS, type Level } from './record.js';

export interface LogFileOptions {
  path: string;
  /** The size at which the file becomes `<path>.1`. Default: 10 MiB. */
  maxBytes?: number | undefined;
  /** How many files are kept, the current one included. Default: 5. */
  maxFiles?: number | undefined;
}

/** A logger that takes fields and then a message, as pino does. */
export type StructuredLogger = Record<Level, (fields: Record<string, unknown>, message: string) => unknown>;

export interface AggregateOptions {
  /** Default: 60000. */
  windowMs?: number | undefined;
  /** Default: a sixtieth of the window. */
  sampleIntervalMs?: number | undefined;
}

export interface DiagnosticsOptions {
  /** Text lines on stderr, or on this stream. Default: true if no other output is given. */
  console?: boolean | TextStream | undefined;
  /** Text lines in a file that rotates by size. */
  file?: string | LogFileOptions | undefined;
  /** JSON lines in a file that rotates by size, or records for your logger. */
  json?: string | LogFileOptions | StructuredLogger | undefined;
  /** Keeps min, max, mean and current figures over a window. Default: false. */
  aggregate?: boolean | AggregateOptions | undefined;
  /** The lowest level that is logged. Default: `'info'`. */
  level?: Level | undefined;
  /** Time between `totals` lines, and the period of `maxLines`. Default: 10000. */
  intervalMs?: number | undefined;
  /** Lines for each event and level in an interval. The rest are counted. Default: 20. */
  maxLines?: number | undefined;
  /** Run names with totals and aggregates of their own. Later ones fold into `(other)`. Default: 100. */
  maxRunNames?: number | undefined;
  /** Turn off if your errors' messages may quote items or secrets. Default: true. */
  errorMessages?: boolean | undefined;
}

export const DEFAULT_WINDOW_MS = 60_000;
const MAX_SAMPLES = 3600;

const aPath: Rule = rule('a file path', (path) => typeof path === 'string' && /^[^\0]+$/.test(path));
const FILE_RULES: Rules<LogFileOptions> = {
  path: aPath,
  maxBytes: wholeOrInfinite(1),
  maxFiles: wholeNumber(1),
};
const AGGREGATE_RULES: Rules<AggregateOptions> = {
  windowMs: aPositiveNumber,
  sampleIntervalMs: aPositiveNumber,
};

const aFile: Rule = (value, name) =>
  isObject(value) ? checkOptions(value, FILE_RULES, name, ['path']) : aPath(value, name);

const RULES: Rules<DiagnosticsOptions> = {
  console: rule('true, false or a writable stream', (value) => value === !!value || isTextStream(value)),
  file: aFile,
  json: (value, name) => {
    if (!LEVELS.some((level) => hasMethod(value, level))) aFile(value, name);
    else if (!isLogger(value)) throw invalid(name, 'a logger with info, warn and error methods', value);
  },
  aggregate: (value, name) => {
    if (typeof value === 'boolean') return;
    checkOptions(value, AGGREGATE_RULES, name);
    const { windowMs = DEFAULT_WINDOW_MS, sampleIntervalMs = windowMs } = value as AggregateOptions;
    if (sampleIntervalMs <= windowMs && windowMs / sampleIntervalMs <= MAX_SAMPLES) return;
    const allowed = `from 1/${MAX_SAMPLES} of windowMs to all of it`;
    throw invalid(`${name}.sampleIntervalMs`, allowed, sampleIntervalMs, RangeError);
  },
  level: oneOf(LEVELS),
  intervalMs: aPositiveDuration,
  maxLines: wholeOrInfinite(0),
  maxRunNames: aMaxRunNames,
  errorMessages: aBoolean,
};

export function checkDiagnosticsOptions(options: DiagnosticsOptions): void {
  checkOptions(options, RULES);
  const { file, json } = options;
  if (file && json && !isLogger(json) && pathOf(file) === pathOf(json)) {
    throw invalid('json', 'another path than that of file', pathOf(json), RangeError);
  }
}

export function isLogger(value: unknown): value is StructuredLogger {
  return LEVELS.every((level) => hasMethod(value, level));
}

/** Absolute, so that the log stays put when the process changes directory. */
export function pathOf(file: string | LogFileOptions): string {
  return resolve(typeof file === 'string' ? file : file.path);
}

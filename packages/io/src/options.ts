import type { RunOptions, TaskContext } from '@rivulet/core';
import {
  aBoolean,
  aFunction,
  argumentError,
  callSafely,
  checkOptions,
  describe,
  invalid,
  isObject,
  markCallersFault,
  oneOf,
  type Rule,
  type Rules,
  runRules,
  warnOnce,
} from '@rivulet/core/internal';
import type { AtomicOptions } from './atomic/draft.js';
import type { WriteFilesOptions } from './types.js';

export const aPath: Rule = (value, name) => {
  if (typeof value !== 'string' || value === '' || value.includes('\0'))
    throw markCallersFault(invalid(name, 'a path, as a string that is not empty', value));
};

export const someGlobs: Rule = (value, name) => {
  if (![value].flat().every((glob) => typeof glob === 'string' && glob !== '' && glob !== '!'))
    throw invalid(name, "a glob or an array of globs, such as '**/*.txt'", value);
};

export const readRules: Rules = { encoding: oneOf(['utf8', 'utf-8', 'utf16le', 'utf-16le', 'latin1']) };
export const writeRules: Rules = { overwrite: aBoolean, fsync: aBoolean, onBytes: aFunction };
export const transformRules: Rules = { ...writeRules, ...readRules, stream: aBoolean };
export const filterRules: Rules = { patterns: someGlobs, ignore: someGlobs };

/** Checks that an item is an object with a path in each of `fields`. */
export function checkItem(item: unknown, shape: string, fields: readonly string[]): void {
  if (!isObject(item)) {
    const received = typeof item === 'string' ? 'a string' : describe(item);
    throw markCallersFault(argumentError(TypeError, `Each file must be ${shape}; received ${received}`));
  }
  for (const field of fields) aPath(item[field], field);
}

/** Checks our options and core's, and gives core's. */
export function planRun<T, R>(name: string, options: RunOptions<T, R>, own: Rules): RunOptions<T, R> {
  checkOptions(options, { ...runRules, ...own });
  const run: Record<string, unknown> = {};
  for (const key in options) if (!Object.hasOwn(own, key)) run[key] = options[key as keyof typeof options];
  return { ...run, name: options.name ?? name };
}

/** A timed-out write gets time to clean up before its retry starts. */
export function planChanges<T, R>(name: string, options: RunOptions<T, R>, own: Rules): RunOptions<T, R> {
  return { ...planRun(name, options, own), timeoutGraceMs: options.timeoutGraceMs ?? 5000 };
}

/** What one attempt at writing one file needs. */
export interface Job extends AtomicOptions {
  signal: AbortSignal;
  onBytes(bytes: number, totalBytes: number | undefined): void;
}

export function planJobs<T, R>(
  { overwrite, fsync, onBytes }: WriteFilesOptions<T, R>,
  replacesLink = false,
): (item: T, context: TaskContext) => Job {
  const report = warnOnce('onBytes');
  return (item, { index, signal }) => ({
    overwrite,
    fsync,
    replacesLink,
    signal,
    onBytes(bytes, totalBytes): void {
      if (onBytes) callSafely(report, onBytes, { item, index, bytes, totalBytes }, undefined);
    },
  });
}

import { PermanentError, type RunOptions, type Source, type TaskContext } from '@rivulet/core';
import { aBoolean, aFunction, checkSource, messageOf, type Rules } from '@rivulet/core/internal';
import { openEarly } from '../input/rows.js';
import { inLine } from '../output/in-line.js';
import type { WriteResult } from '../output/options.js';
import { untilAborted } from '../output/to-stream.js';
import { ON_OPEN } from '../output/write.js';
import {
  aPath,
  checkFile,
  type FilePath,
  merge,
  nested,
  type PerFile,
  perFile,
  runFiles,
} from './run-files.js';

/** A path, alone or with options that override the shared ones. */
export type RowsToRead<Options> = FilePath | { path: FilePath; options?: PerFile<Options> | undefined };

export interface ReadRowsResult<Row> {
  path: FilePath;
  rows: Row[];
}

export interface RowsToWrite<Row, Options> {
  path: FilePath;
  /** To be retried, rows must be an array, a set, or a function that gives them afresh. */
  rows: Source<Row> | (() => Source<Row>);
  options?: PerFile<Options> | undefined;
}

export interface WriteRowsResult extends WriteResult {
  path: FilePath;
}

interface BothSides<Read, Write> {
  read?: PerFile<Read> | undefined;
  write?: PerFile<Write> | undefined;
}

export interface RowsToTransform<Read, Write> extends BothSides<Read, Write> {
  from: FilePath;
  to: FilePath;
}

export interface TransformRowsResult extends WriteResult {
  from: FilePath;
  to: FilePath;
}

/** Gives the rows to write for one file's rows. An async generator keeps memory flat. */
export type RowsTransform<In, Out> = (
  rows: AsyncIterable<In>,
  context: TaskContext & { from: FilePath; to: FilePath },
) => Source<Out> | PromiseLike<Source<Out>>;

export interface TransformRowsOptions<Read, Write>
  extends RunOptions<RowsToTransform<Read, Write>, TransformRowsResult>,
    BothSides<Read, Write> {
  /** Replace files that exist. Defaults to false. */
  overwrite?: boolean | undefined;
}

export interface Format {
  /** As in the functions' names. */
  name: string;
  read(path: FilePath, options: object): AsyncIterable<unknown>;
  readRules: Rules;
  write(path: FilePath, rows: Source<never>, options: object): Promise<WriteResult>;
  writeRules: Rules;
}

export function readMany<Row>(
  { name, read, readRules }: Format,
  files: Source<RowsToRead<object>>,
  options: object,
): Promise<ReadRowsResult<Row>[]> {
  const fileRules = { path: aPath, options: nested(readRules) };
  return runFiles(
    `read${name}Parallel`,
    files,
    options,
    perFile(readRules),
    (shared) =>
      async (given, { signal }) => {
        const file = typeof given === 'string' || given instanceof URL ? { path: given } : given;
        checkFile(file, fileRules, ['path']);
        const rows: Row[] = [];
        for await (const row of read(file.path, merge(shared, file.options, { signal })))
          rows.push(row as Row);
        return { path: file.path, rows };
      },
  );
}

export function writeMany(
  { name, write, writeRules }: Format,
  files: Source<RowsToWrite<unknown, object>>,
  options: object,
): Promise<WriteRowsResult[]> {
  const fileRules: Rules = {
    path: aPath,
    rows: (value, option) => typeof value === 'function' || checkSource(value, option),
    options: nested(writeRules),
  };
  const failures = new WeakMap<object, unknown>();
  return runFiles(
    `write${name}Parallel`,
    files,
    options,
    perFile(writeRules),
    (shared) => async (file, context) => {
      checkFile(file, fileRules, ['path', 'rows']);
      const { path, rows } = file;
      const repeats = typeof rows === 'function' || Array.isArray(rows) || rows instanceof Set;
      // What is left of a half-read source would pass for the whole file.
      if (!repeats && failures.has(file) && context.attempt > 1) {
        const cause = failures.get(file);
        const advice = 'Its rows can be read only once; to retry, give rows as a function';
        throw new PermanentError(`Cannot write ${path}: ${messageOf(cause)}. ${advice}`, { cause });
      }
      failures.set(file, new Error('it timed out'));
      try {
        const source = (typeof rows === 'function' ? rows() : rows) as Source<never>;
        return {
          path,
          ...(await write(path, source, merge(shared, file.options, { signal: context.signal }))),
        };
      } catch (error) {
        failures.set(file, error);
        throw error;
      }
    },
  );
}

/** Gives the function that ends the turn. An abort ends the wait, and is left for the writer, which closes its source. */
function takeTurn(line: symbol, signal: AbortSignal): Promise<() => void> {
  return new Promise((begin) => {
    inLine(line, signal, () => new Promise<void>(begin)).catch(() => begin(() => {}));
  });
}

export async function transformMany<In>(
  { name, read, readRules, write, writeRules }: Format,
  files: Source<RowsToTransform<object, object>>,
  transform: RowsTransform<In, unknown>,
  options: object,
): Promise<TransformRowsResult[]> {
  aFunction(transform, 'transform');
  const sides = { read: nested(readRules), write: nested(writeRules) };
  const fileRules = { from: aPath, to: aPath, ...sides };
  const rules = { ...sides, overwrite: aBoolean };
  const line = Symbol('opening');
  return runFiles(`transform${name}Parallel`, files, options, rules, (shared) => async (file, context) => {
    checkFile(file, fileRules, ['from', 'to']);
    const { from, to } = file;
    const { index, attempt, signal } = context;
    const rows = read(from, merge(shared.read as object, file.read, { signal })) as AsyncIterable<In>;
    const iterator = rows[Symbol.asyncIterator]();
    try {
      const results = await transform(rows, { from, to, index, attempt, signal });
      checkSource(results, 'What transform returns');
      const settings = merge({ overwrite: shared.overwrite }, shared.write as object, file.write, { signal });
      // One file at a time takes its descriptors: if many held one each, none might get its second.
      const opened = await takeTurn(line, signal);
      try {
        await untilAborted(openEarly(rows), signal).catch(() => {});
        return {
          from,
          to,
          ...(await write(to, results as Source<never>, { ...settings, [ON_OPEN]: opened })),
        };
      } finally {
        opened();
      }
    } finally {
      await iterator.return?.();
    }
  });
}

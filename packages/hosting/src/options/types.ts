import type { BatchOptions, RunOptions } from '@rivulet/core';

/** The names of the options that hold functions or live objects. */
type CodeOnly = 'signal' | 'observers' | `on${string}`;

/** Core's options as a file or the environment gave them. Spread it to add hooks or a signal. */
export type OptionSet<T = unknown> = Omit<RunOptions<T>, CodeOnly>;

/** An `OptionSet` for the batch operators. */
export type BatchOptionSet<T = unknown> = Omit<BatchOptions<T>, CodeOnly>;

export interface LoadOptions<Name extends string = string> {
  /** A path or `file:` URL: JSON if it ends in `.json`, otherwise YAML. Default: no file. */
  file?: string | URL | undefined;
  /** Variables, which override the file. Default `process.env`; `{}` for none. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** What the variables' names start with. Default `'RIVULET_'`. */
  envPrefix?: string | undefined;
  /** The sets that the program uses. Any other is an error, and one that is not configured is empty. */
  names?: readonly Name[] | undefined;
  /** The file's, such as `'shift_jis'`. By default UTF-8, UTF-16 or Windows-1252, as found. */
  encoding?: string | undefined;
}

/** Named sets of checked options. Each call gives a fresh copy. */
export interface Configuration<Name extends string = string> {
  readonly names: readonly Name[];
  /** A set for an operator, stage or queue. `key` becomes `perKey.key`, which a set with `perKey` needs. */
  get<T = unknown>(name: Name, functions?: { key?: ((item: T) => unknown) | undefined }): OptionSet<T>;
  /** A set that has `batchSize`. `weigh` is needed, and used, if it has `maxBatchWeight`. */
  getBatch<T = unknown>(
    name: Name,
    functions?: { key?: ((batch: T[]) => unknown) | undefined; weigh?: ((item: T) => number) | undefined },
  ): BatchOptionSet<T>;
}

import {
  aDuration,
  aSignal,
  checkOptions,
  checkSource,
  invalid,
  type Rules,
  type Source,
} from '@rivulet/core/internal';
import { FairReader } from './fair-reader.js';
import { Relay } from './relay.js';

export interface MergeOptions {
  /** Closes every source. The loop throws the signal's reason. */
  signal?: AbortSignal | undefined;
  /** How long to wait for the sources to close. Default 5000. */
  stopGraceMs?: number | undefined;
}

type ItemOf<S> = S extends AsyncIterable<infer T> ? T : S extends Iterable<infer T> ? T : never;

const rules: Rules<MergeOptions> = { signal: aSignal, stopGraceMs: aDuration };

/**
 * Joins sources into one stream. Those that have an item take turns, and a silent one holds nobody up.
 * An error in one source, an abort or `break` closes them all.
 *
 * @example
 * ```ts
 * for await (const item of merge([ids, urls])) console.log(item);
 * ```
 */
export function merge<Sources extends readonly Source<unknown>[]>(
  sources: Sources,
  options: MergeOptions = {},
): AsyncIterableIterator<ItemOf<Sources[number]>> {
  type Item = ItemOf<Sources[number]>;
  if (!Array.isArray(sources)) {
    throw invalid('sources', 'an array of sources, such as [first, second]', sources);
  }
  for (const [index, source] of sources.entries()) checkSource(source, `sources[${index}]`);
  checkOptions(options, rules);
  const plan = { ...options, name: 'merge', channels: 1, bufferSize: 0 };
  return new Relay((host) => new FairReader(sources as readonly Source<Item>[], host), plan).channels[0]!;
}

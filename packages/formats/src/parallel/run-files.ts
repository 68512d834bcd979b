import { type RunOptions, type Source, selectParallel, type Task } from '@rivulet/core';
import {
  checkOptions,
  invalid,
  isObject,
  type Rule,
  type Rules,
  rule,
  runRules,
} from '@rivulet/core/internal';

export type FilePath = string | URL;

/** A format's options without `signal`, which belongs to the run. */
export type PerFile<Options> = Omit<Options, 'signal'>;

export const aPath: Rule = rule(
  'a path or a file URL',
  (value) => (typeof value === 'string' && value !== '') || value instanceof URL,
);

export function perFile({ signal: _, ...rules }: Rules): Rules {
  return rules;
}

export function nested(rules: Rules): Rule {
  return (value, name) => checkOptions(value, perFile(rules), name);
}

export function checkFile(file: unknown, rules: Rules, required: string[]): void {
  if (!isObject(file)) throw invalid('each file', `an object such as { ${required.join(', ')} }`, file);
  checkOptions(file, rules, 'file', required);
}

/** Later options win, but `undefined` overrides nothing. */
export function merge(...layers: (object | undefined)[]): object {
  return Object.fromEntries(
    layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined),
  );
}

/** Gives core its options, and `task` the rest. */
export async function runFiles<File, Result>(
  name: string,
  files: Source<File>,
  options: object,
  rules: Rules,
  task: (shared: Record<string, unknown>) => Task<File, Result>,
): Promise<Result[]> {
  checkOptions(options, { ...rules, ...runRules });
  const run: Record<string, unknown> = {};
  const shared: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) (key in runRules ? run : shared)[key] = value;
  // A retry must not start while the attempt that timed out still has its file open.
  return selectParallel(
    files,
    task(shared),
    merge({ name, timeoutGraceMs: 5000 }, run) as RunOptions<File, Result>,
  );
}

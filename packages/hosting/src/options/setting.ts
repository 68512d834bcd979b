import type { Origin } from './configuration-error.js';

/** A value and where it was written. Keys live in a `Map`, so that `__proto__` is only text. */
export interface Setting {
  value: Group | Setting[] | string | number | boolean;
  origin: Origin;
}

export type Group = Map<string, Setting>;
export type Path = readonly PropertyKey[];

/** Such as `images.rateLimit[0].burst`. */
export function keyOf(path: Path): string {
  return path
    .map((step, at) => (typeof step === 'number' ? `[${step}]` : `${at === 0 ? '' : '.'}${String(step)}`))
    .join('');
}

/** The setting at `path` or, if it is missing, the nearest one that should hold it. */
export function closest(setting: Setting, [step, ...rest]: Path): Setting {
  if (step === undefined) return setting;
  const { value } = setting;
  const inner =
    value instanceof Map ? value.get(String(step)) : Array.isArray(value) ? value[Number(step)] : undefined;
  return inner === undefined ? setting : closest(inner, rest);
}

export function plain({ value }: Setting): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...value].map(([name, inner]) => [name, plain(inner)]));
}

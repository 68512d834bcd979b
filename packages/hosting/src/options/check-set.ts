import { type BatchOptions, batchParallelStream } from '@rivulet/core';
import { describe, messageOf } from '@rivulet/core/internal';
import { z } from 'zod';
import { ConfigurationError } from './configuration-error.js';
import { CODE_ONLY, type Field, SET, writableNames } from './fields.js';
import { suggest } from './nearest.js';
import { closest, keyOf, type Path, plain, type Setting } from './setting.js';

/** A checked set, still without `perKey.key` and `weigh`. */
export type SetData = Partial<BatchOptions>;

/** zod checks the shape and turns text into values. Core then judges them, so that no rule exists twice. */
export function checkSet(name: string, set: Setting): SetData {
  const { data, error } = schemaFor(SET, set, [name]).safeParse(plain(set));
  if (error !== undefined) {
    const { path, message } = error.issues[0]!;
    throw refusal(name, set, path, message);
  }
  const options = data as SetData;
  // Rate limits go one at a time, since core's message about a cost does not say whose it is.
  for (const [path, rateLimit] of ratesOf(options)) {
    askCore({ rateLimit }, name, set, (inner) => [...path, ...inner.filter((step) => step !== 'rateLimit')]);
  }
  askCore(options, name, set, (path) => path);
  return options;
}

/** The schema of the form that was written. A union of all forms could not say which key is wrong. */
function schemaFor(field: Field, { value }: Setting, path: Path): z.ZodType {
  const { fields } = field;
  if (fields !== undefined && field.list && Array.isArray(value)) {
    return z.tuple(value.map((item, at) => schemaFor({ fields }, item, [...path, at])) as [z.ZodType]);
  }
  if (fields === undefined || !(value instanceof Map)) {
    const isStrayOption = field === SET && Object.hasOwn(SET.fields!, path[0]!);
    const error = isStrayOption
      ? `inside a named set, as in { "images": { "${keyOf(path)}": … } }`
      : `a group of options, such as ${writableNames(field)[0]}`;
    return field.scalar ?? z.never({ error });
  }
  const shape = [...value].map(([name, inner]): [string, z.ZodType] => {
    const key = keyOf([...path, name]);
    if (!Object.hasOwn(fields, name)) {
      const advice = suggest(name, writableNames(field));
      throw new ConfigurationError(`Unknown option "${key}". ${advice}`, inner.origin, key);
    }
    if (fields[name] === CODE_ONLY) {
      throw new ConfigurationError(`${key} can be given only in code`, inner.origin, key);
    }
    return [name, schemaFor(fields[name]!, inner, [...path, name])];
  });
  return z.strictObject(Object.fromEntries(shape));
}

function ratesOf({ rateLimit, perKey }: SetData): [Path, SetData['rateLimit']][] {
  const each = (path: Path, rates: SetData['rateLimit']): [Path, SetData['rateLimit']][] =>
    Array.isArray(rates) ? rates.map((rate, at) => [[...path, at], rate]) : [[path, rates]];
  return [...each(['rateLimit'], rateLimit), ...each(['perKey', 'rateLimit'], perKey?.rateLimit)];
}

function askCore(options: SetData, name: string, set: Setting, place: (path: string[]) => Path): void {
  const standIn = (): number => 1;
  try {
    // A stream checks its options at once, and starts nothing until it is read.
    batchParallelStream([], standIn, {
      batchSize: 1,
      ...options,
      perKey: options.perKey && { ...options.perKey, key: standIn },
      weigh: options.maxBatchWeight === undefined ? undefined : standIn,
    });
  } catch (error) {
    const message = messageOf(error);
    const [, stray] = /^Unknown option "([\w.]+)"/.exec(message) ?? [];
    if (stray !== undefined) {
      const allowed = 'left out: a rate limit has tokensPerSecond and burst, or limit and intervalMs';
      throw refusal(name, set, place(stray.split('.')), allowed);
    }
    const [, key, allowed] = /^([\w.]+) must be (.*?); received /s.exec(message) ?? [];
    if (key === undefined) throw new ConfigurationError(`the set "${name}" is not valid`, set.origin, name);
    throw refusal(name, set, place(key.split('.')), allowed!.replace(/, or a function$/, ''));
  }
}

function refusal(name: string, set: Setting, path: Path, allowed: string): ConfigurationError {
  const key = keyOf([name, ...path]);
  const setting = closest(set, path);
  const parent = closest(set, path.slice(0, -1));
  const { variable } = setting.origin;
  // Core's rules that compare two options quote the other one, which may have come from a variable.
  const rule = allowed
    .replace(/^at least min \(.*/, 'at least min')
    .replace(/^from \S+ to \S+$/, 'from min to max')
    .replace(/^(at most the rate limit's \w+) of .*/, '$1');
  let reason = `${key} must be ${rule}`;
  if (setting === parent && path.length > 0) reason += '; it is not set';
  else if (variable === undefined) reason += `; received ${describe(plain(setting))}`;
  if (path.length > 1 && parent.value instanceof Map) {
    const others = [...parent.value.values()].flatMap(({ origin }) => origin.variable ?? []);
    const related = others.filter((each) => each !== variable);
    if (related.length > 0) reason += `. See also ${related.join(', ')}`;
  }
  return new ConfigurationError(reason, setting.origin, key);
}

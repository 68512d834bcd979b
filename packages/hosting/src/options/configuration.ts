import { aFunction, aString, checkOptions } from '@rivulet/core/internal';
import { checkSet, type SetData } from './check-set.js';
import { ConfigurationError } from './configuration-error.js';
import { suggest } from './nearest.js';
import { closest, type Group } from './setting.js';
import type { BatchOptionSet, Configuration, OptionSet } from './types.js';

const BATCHING = ['batchSize', 'batchTimeoutMs', 'maxBatchWeight'] as const;

/** Checks every set now, so that a mistake stops the program at its start. */
export function createConfiguration<Name extends string>(sets: Group): Configuration<Name> {
  const checked = new Map([...sets].map(([name, set]) => [name, checkSet(name, set)]));

  function fault(name: string, option: string, reason: string): ConfigurationError {
    const key = `${name}.${option}`;
    return new ConfigurationError(`${key} ${reason}`, closest(sets.get(name)!, [option]).origin, key);
  }

  function copy(name: string, key: ((item: never) => unknown) | undefined): SetData {
    aString(name, 'name');
    if (!checked.has(name)) {
      throw new ConfigurationError(`Unknown set "${name}". ${suggest(name, [...checked.keys()])}`, {}, name);
    }
    const set = structuredClone(checked.get(name)!);
    if (key !== undefined) set.perKey = { ...set.perKey, key: key as (item: unknown) => unknown };
    else if (set.perKey)
      throw fault(name, 'perKey', 'needs a function from the program: pass { key } with the name');
    return set;
  }

  return {
    names: Object.freeze([...checked.keys()] as Name[]),

    get<T>(name: Name, functions: { key?: ((item: T) => unknown) | undefined } = {}): OptionSet<T> {
      checkOptions(functions, { key: aFunction });
      const set = copy(name, functions.key);
      const option = BATCHING.find((each) => each in set);
      if (option) throw fault(name, option, 'is for batches: remove it, or read the set with getBatch');
      return set as OptionSet<T>;
    },

    getBatch<T>(
      name: Name,
      functions: {
        key?: ((batch: T[]) => unknown) | undefined;
        weigh?: ((item: T) => number) | undefined;
      } = {},
    ): BatchOptionSet<T> {
      checkOptions(functions, { key: aFunction, weigh: aFunction });
      const set = copy(name, functions.key) as BatchOptionSet<T>;
      if (set.batchSize === undefined)
        throw fault(name, 'batchSize', 'must be set, since this set is for batches');
      if (set.maxBatchWeight === undefined) return set;
      if (functions.weigh !== undefined) return { ...set, weigh: functions.weigh };
      throw fault(name, 'maxBatchWeight', 'needs a function from the program: pass { weigh } with the name');
    },
  };
}

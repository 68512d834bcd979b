import { argumentError, aString, checkOptions, isObject, type Rules, rule } from '@rivulet/core/internal';
import { createConfiguration } from './configuration.js';
import { ConfigurationError } from './configuration-error.js';
import { applyEnvironment } from './environment.js';
import { readSets } from './file.js';
import { suggest } from './nearest.js';
import type { Group } from './setting.js';
import type { Configuration, LoadOptions } from './types.js';

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const rules: Rules<LoadOptions> = {
  file: rule('a path or a file: URL', (value) =>
    value instanceof URL ? value.protocol === 'file:' : isText(value),
  ),
  env: (value) => {
    // What was received is not repeated: it may be the text of a .env file.
    if (!isObject(value) || Array.isArray(value)) {
      throw argumentError(
        TypeError,
        'env must be an object of variables, such as process.env, or {} for none',
      );
    }
  },
  envPrefix: rule("text such as 'MYAPP_'", isText),
  names: rule(
    "an array of names, such as ['images']",
    (value) => Array.isArray(value) && value.every(isText),
  ),
  encoding: aString,
};

/**
 * Reads named sets of core's options from a JSON or YAML file, and from variables such as
 * `RIVULET_IMAGES__TIMEOUT_MS=30s` in `process.env`, which override it. Rejects with a
 * `ConfigurationError` that names the key, and its line or variable.
 *
 * @example
 * ```ts
 * const configuration = await loadOptions({ file: 'rivulet.yaml' });
 * await selectParallel(['a.png', 'b.png'], (path) => path.length, configuration.get('images'));
 * ```
 */
export async function loadOptions<const Name extends string = string>(
  options: LoadOptions<Name> = {},
): Promise<Configuration<Name>> {
  checkOptions(options, rules);
  const { file, env = process.env, envPrefix = 'RIVULET_', names, encoding } = options;
  const sets: Group = file === undefined ? new Map() : await readSets(file, encoding);
  if (names !== undefined) keepTo(names, sets);
  applyEnvironment(sets, env, envPrefix, file === undefined && names === undefined);
  return createConfiguration(sets);
}

function keepTo(names: readonly string[], sets: Group): void {
  for (const [name, { origin }] of sets) {
    if (names.includes(name)) continue;
    throw new ConfigurationError(`Unknown set "${name}". ${suggest(name, names)}`, origin, name);
  }
  for (const name of names) if (!sets.has(name)) sets.set(name, { value: new Map(), origin: {} });
}

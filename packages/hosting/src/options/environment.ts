import { ConfigurationError, type Origin } from './configuration-error.js';
import { type Field, SET, writableNames } from './fields.js';
import { suggest } from './nearest.js';
import { type Group, keyOf, type Path, type Setting } from './setting.js';

/** Shells allow few characters in a name, so `IMAGE_JOBS` finds `imageJobs` and `image-jobs`. */
const fold = (name: string): string => name.replace(/[-_.\s]/g, '').toLowerCase();
const spell = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[-.\s]/g, '_')
    .toUpperCase();

/** Lays variables such as `RIVULET_IMAGES__RETRY__BASE_DELAY_MS` over `sets`. If `isOpen`, they may add sets. */
export function applyEnvironment(
  sets: Group,
  env: Readonly<Record<string, string | undefined>>,
  prefix: string,
  isOpen: boolean,
): void {
  const variables = Object.keys(env)
    .filter((variable) => variable.toUpperCase().startsWith(prefix.toUpperCase()))
    .map((variable) => ({ variable, steps: variable.slice(prefix.length).replace(/^_+/, '').split('__') }))
    // A group's own variable comes before those of its members, and list items come in order.
    .sort((a, b) =>
      a.steps.map(fold).join(' ').localeCompare(b.steps.map(fold).join(' '), 'en', { numeric: true }),
    );
  for (const { variable, steps } of variables) {
    const value = String(env[variable] ?? '').trim();
    // Templates leave a variable empty when they have nothing for it.
    if (value === '') continue;
    const [first = '', ...rest] = steps;
    const origin = { variable };
    if (rest.length === 0) refuseNearMiss(first, sets, prefix, origin);
    else {
      const name = findSet(first, sets, isOpen, origin);
      sets.set(name, assign(sets.get(name), SET, rest, { value, origin }, [name]));
    }
  }
}

/** Other programs' variables may share the prefix, so one is refused only if it reads as a set and an option. */
function refuseNearMiss(typed: string, sets: Group, prefix: string, origin: Origin): void {
  for (const { index } of typed.matchAll(/_/g)) {
    const [set, rest] = [typed.slice(0, index), fold(typed.slice(index))];
    const isSet = [...sets.keys()].some((name) => fold(name) === fold(set));
    const option = writableNames(SET).find(
      (name) => rest === fold(name) || (isSet && rest.startsWith(fold(name))),
    );
    if (option === undefined || (!isSet && sets.size > 0)) continue;
    const reason = `write two underscores between a set, an option and its members, as in ${prefix}${set}__${spell(option)}`;
    throw new ConfigurationError(reason, origin);
  }
}

function findSet(typed: string, sets: Group, isOpen: boolean, origin: Origin): string {
  const names = [...sets.keys()];
  const [name, other] = names.filter((each) => fold(each) === fold(typed));
  if (other !== undefined) {
    throw new ConfigurationError(`this could mean the set "${name}" or "${other}". Rename one`, origin);
  }
  if (name !== undefined || isOpen) return name ?? typed.toLowerCase();
  const key = typed.toLowerCase();
  throw new ConfigurationError(`Unknown set "${typed}". ${suggest(key, names, spell)}`, origin, key);
}

/** `current`, with `leaf` put in at `steps`. */
function assign(
  current: Setting | undefined,
  field: Field,
  steps: string[],
  leaf: Setting,
  path: Path,
): Setting {
  const [step, ...rest] = steps;
  const { origin } = leaf;
  const fault = (reason: string): Error =>
    new ConfigurationError(`${keyOf(path)} ${reason}`, origin, keyOf(path));
  const replace = (): void => {
    if (current?.origin.variable !== undefined) throw fault(`is also set by ${current.origin.variable}`);
  };
  if (step === undefined) {
    const member = field.shortFor?.(leaf.value);
    if (member === 'retries' && current?.value instanceof Map)
      return assign(current, field, [member], leaf, path);
    replace();
    return leaf;
  }
  if (field.fields === undefined) throw fault('is a single value, with no options inside it');

  if (field.list && /^\d+$/.test(step)) {
    const items = Array.isArray(current?.value) ? current.value : current ? [current] : [];
    const at = Number(step);
    if (at > items.length) throw fault(`has no item ${items.length}. Number its items from 0, with no gap`);
    items[at] = assign(items[at], { fields: field.fields }, rest, leaf, [...path, at]);
    return { value: items, origin: current?.origin ?? origin };
  }
  if (field.list && Array.isArray(current?.value))
    throw fault(`is a list. Say which item, as in __0__${step}`);

  const name = Object.keys(field.fields).find((each) => fold(each) === fold(step));
  if (name === undefined) {
    const key = keyOf([...path, step]);
    const advice = suggest(fold(step), writableNames(field), spell);
    throw new ConfigurationError(`Unknown option "${key}". ${advice}`, origin, key);
  }
  let group: Setting = { value: new Map(), origin };
  if (current?.value instanceof Map) group = current;
  else if (current !== undefined) {
    const member = field.shortFor?.(current.value);
    if (member !== undefined) group = { value: new Map([[member, current]]), origin: current.origin };
    // What is wrong in the file is left for the check to report.
    else if (field.scalar === undefined) return current;
    else replace();
  }
  const members = group.value as Group;
  members.set(name, assign(members.get(name), field.fields[name]!, rest, leaf, [...path, name]));
  return group;
}

import { argumentError, invalid, isObject, type Rules } from './rules.js';

/**
 * Checks each option against its rule and refuses unknown names.
 * `path` is the option that holds these ones, such as `retry`.
 */
export function checkOptions(
  options: unknown,
  rules: Rules,
  path = '',
  required: readonly string[] = [],
): void {
  if (!isObject(options) || Array.isArray(options)) {
    const example = required.join(', ') || Object.keys(rules)[0];
    throw invalid(path || 'options', `an object such as { ${example} }`, options);
  }
  const prefix = path && `${path}.`;
  for (const name in options) {
    if (!Object.hasOwn(rules, name)) throw unknownOption(prefix, name, rules);
    if (options[name] !== undefined) rules[name]!(options[name], prefix + name);
  }
  for (const name of required) rules[name]!(options[name], prefix + name);
}

/** What other libraries call our options. */
const SYNONYMS: Record<string, string | string[]> = {
  limit: 'concurrency',
  stopOnError: 'errorMode',
  attempts: 'retries',
  delay: 'baseDelayMs',
  shouldRetry: 'isTransient',
  maxAttempts: 'retries',
  minTimeout: 'baseDelayMs',
  minTime: ['rateLimit', 'tokensPerSecond'],
  intervalCap: 'rateLimit',
  priority: 'lane',
};

function unknownOption(prefix: string, name: string, rules: Rules): Error {
  const typed = name.toLowerCase();
  const distance = (candidate: string): number => {
    if ([SYNONYMS[name]].flat().includes(candidate)) return -1;
    const lower = candidate.toLowerCase();
    return (
      editDistance(typed, lower) / Math.max(typed.length, lower.length) -
      (lower.includes(typed) || typed.includes(lower) ? 0.25 : 0)
    );
  };
  const known = Object.keys(rules)
    .filter((each) => !rules[each]!.reason)
    .sort((a, b) => distance(a) - distance(b));
  const advice =
    distance(known[0]!) < 0.45
      ? `Did you mean "${prefix}${known[0]}"?`
      : `The nearest is "${prefix}${known[0]}", of: ${known.join(', ')}`;
  return argumentError(TypeError, `Unknown option "${prefix}${name}". ${advice}`);
}

function editDistance(from: string, to: string): number {
  let row = [...Array(to.length + 1).keys()];
  for (const letter of from) {
    const next = [row[0]! + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (letter === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}

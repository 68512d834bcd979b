import { argumentError, invalid, isObject, type Rules } from './rules.js';

/**
 * Checks each option against its rule and refuses unknown names.
 * `path` is the option that holds these ones, such as `retry`.
 */
export function checkOptions(options: unknown, rules: Rules, path = '', required?: readonly string[]): void {
  if (!isObject(options) || Array.isArray(options)) {
    const example = required?.join(', ') || Object.keys(rules)[0];
    throw invalid(path || 'options', `an object such as { ${example} }`, options);
  }
  const prefix = path && `${path}.`;
  for (const name in options) {
    if (!Object.hasOwn(rules, name)) {
      const nearest = nearestName(name, Object.keys(rules));
      throw argumentError(
        TypeError,
        `Unknown option "${prefix}${name}". Did you mean "${prefix}${nearest}"?`,
      );
    }
    if (options[name] !== undefined) rules[name]!(options[name], prefix + name);
  }
  if (required) for (const name of required) rules[name]!(options[name], prefix + name);
}

function nearestName(name: string, known: string[]): string {
  const typed = name.toLowerCase();
  const score = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    const overlaps = lower.includes(typed) || typed.includes(lower);
    return editDistance(typed, lower) / Math.max(typed.length, lower.length) - (overlaps ? 0.25 : 0);
  };
  return known.reduce((best, candidate) => (score(candidate) < score(best) ? candidate : best));
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}

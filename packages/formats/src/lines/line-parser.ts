import {
  argumentError,
  checkOptions,
  invalid,
  isObject,
  PermanentError,
  type Rules,
  rule,
} from '@rivulet/core/internal';
import { type Convert, converterFor } from '../columns/convert.js';
import {
  aColumnMap,
  type Columns,
  type Spelling,
  spellingRules,
  type TypedColumns,
} from '../columns/options.js';
import { Ambiguity, Misfit } from '../columns/refusals.js';

interface TypedPattern {
  readonly pattern: RegExp;
  /** A type for each named group, as in `readCsv`. */
  readonly columns: Columns;
}

/** A regular expression with named groups for each kind of line, alone or with the types of its groups. */
export type LinePatterns = Readonly<Record<string, RegExp | TypedPattern>>;

type Groups<Pattern> = Pattern extends TypedPattern
  ? TypedColumns<Pattern['columns']>
  : Record<string, string>;

/** What a line becomes. `kind` is the name of the pattern that it matched. */
export type LineRecord<Patterns extends LinePatterns> =
  | {
      [Kind in keyof Patterns]: { kind: `${Kind & (string | number)}` } & Groups<Patterns[Kind]>;
    }[keyof Patterns]
  | { kind: 'unmatched'; line: string };

interface Matcher {
  readonly kind: string;
  readonly pattern: RegExp;
  readonly groups: readonly (readonly [name: string, convert: Convert])[];
}

const patternRules: Rules<TypedPattern> = {
  pattern: rule('a regular expression', (value) => value instanceof RegExp),
  columns: aColumnMap,
};

/**
 * Makes a function that turns a line into a record of the first pattern that it matches, or else into
 * `{ kind: 'unmatched', line }`. It throws a `PermanentError` for a group that is not of its type.
 *
 * @example
 * ```ts
 * const parse = lineParser({ slow: { pattern: /took (?<ms>\d+) ms/, columns: { ms: Number } } });
 * const record = parse('The query took 250 ms');
 * if (record.kind === 'slow') console.log(record.ms / 1000);
 * ```
 */
export function lineParser<const Patterns extends LinePatterns>(
  patterns: Patterns,
  options: Spelling = {},
): (line: string) => LineRecord<Patterns> {
  if (!isObject(patterns) || Array.isArray(patterns) || Object.keys(patterns).length === 0) {
    throw invalid('patterns', 'an object such as { error: /ERROR (?<message>.*)/ }', patterns);
  }
  checkOptions(options, spellingRules);
  const spelling = { decimal: options.decimal ?? '.', dateOrder: options.dateOrder };
  const kinds = Object.keys(patterns);
  const numeric = kinds.find((kind) => /^(0|[1-9]\d*)$/.test(kind));
  if (numeric !== undefined && kinds.length > 1) {
    throw argumentError(
      TypeError,
      `patterns.${numeric} needs a name that is not a number: JavaScript reorders those, and patterns are tried in order`,
    );
  }
  const matchers = Object.entries(patterns).map(([kind, given]) => matcherFor(kind, given, spelling));
  return (line) => {
    if (typeof line !== 'string') throw invalid('line', 'a string', line);
    for (const matcher of matchers) {
      matcher.pattern.lastIndex = 0;
      const match = matcher.pattern.exec(line);
      if (match) return recordOf(matcher, match) as LineRecord<Patterns>;
    }
    return { kind: 'unmatched', line };
  };
}

function matcherFor(kind: string, given: RegExp | TypedPattern, spelling: Spelling): Matcher {
  const path = `patterns.${kind}`;
  const refusal = (reason: string): Error => argumentError(TypeError, `${path} ${reason}`);
  if (kind === 'unmatched') throw refusal('needs another name: that is the kind of a line that matches none');
  if (!isObject(given)) throw invalid(path, 'a regular expression, or { pattern, columns }', given);
  const typed = given instanceof RegExp ? { pattern: given, columns: {} } : given;
  checkOptions(typed, patternRules, path, ['pattern', 'columns']);
  const { source, flags } = typed.pattern;
  // The empty alternative always matches, and a match lists every group.
  const names = Object.keys(new RegExp(`|${source}`, flags).exec('')?.groups ?? {});
  const reserved = names.find((name) => name === 'kind' || name === '__proto__');
  if (reserved) throw refusal(`has a group called "${reserved}", which a record cannot hold. Rename it`);
  const types = new Map<string, Columns[string]>(Object.entries(typed.columns));
  for (const name of types.keys()) {
    if (!names.includes(name))
      throw refusal(`has no group (?<${name}>…). It has: ${names.join(', ') || 'none'}`);
  }
  const groups = names.map(
    (name) => [name, converterFor(types.get(name) ?? 'string', spelling, ',')] as const,
  );
  // A copy, since matching moves the `lastIndex` of a global or sticky expression.
  return { kind, pattern: new RegExp(source, flags), groups };
}

function recordOf({ kind, groups }: Matcher, match: RegExpExecArray): Record<string, unknown> {
  const record: Record<string, unknown> = { kind };
  for (const [name, convert] of groups) {
    try {
      record[name] = convert(match.groups?.[name] ?? '');
    } catch (cause) {
      const group = `group "${name}" of "${kind}"`;
      throw cause instanceof Misfit || cause instanceof Ambiguity
        ? new PermanentError(`The ${group} ${cause.reason}`)
        : new PermanentError(`The function for the ${group} threw`, { cause });
    }
  }
  return record;
}

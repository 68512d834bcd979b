import { type Rule, rule } from '@rivulet/core/internal';

/** A pattern for names, in which `*` is any text and `?` is one character, or a list of which one must match. */
export type SignalPattern = string | readonly string[];
export type Matcher = (name: string) => boolean;

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

export const aPattern: Rule = rule("a signal's name or a glob, such as 'db.*', or a list of them", (value) =>
  Array.isArray(value) ? value.every(isText) : isText(value),
);

export function isLiteral(pattern: SignalPattern): pattern is string {
  return typeof pattern === 'string' && !/[*?]/.test(pattern);
}

export function matcherOf(pattern: SignalPattern): Matcher {
  const globs = typeof pattern === 'string' ? [pattern] : [...pattern];
  return (name) => globs.some((glob) => matches(glob, name));
}

/** Goes back only to the last star. A regular expression could take exponential time. */
function matches(glob: string, name: string): boolean {
  let inGlob = 0;
  let inName = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (inName < name.length) {
    const wanted = glob[inGlob];
    if (wanted === '*') {
      afterStar = ++inGlob;
      starEnd = inName;
    } else if (wanted === '?' || wanted === name[inName]) {
      inName += wanted === '?' ? widthAt(name, inName) : 1;
      inGlob++;
    } else if (afterStar < 0) {
      return false;
    } else {
      inGlob = afterStar;
      starEnd += widthAt(name, starEnd);
      inName = starEnd;
    }
  }
  while (glob[inGlob] === '*') inGlob++;
  return inGlob === glob.length;
}

function widthAt(text: string, position: number): number {
  return text.codePointAt(position)! > 0xffff ? 2 : 1;
}

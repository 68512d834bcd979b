import { Fault, tooDeep } from '../input/values.js';

type Expected = 'value' | 'first value' | 'key' | 'first key' | 'colon' | 'comma' | 'nothing';

export interface GrammarHooks {
  /** A value starts with this character. True pauses the scan before it. */
  onValue?(code: number): boolean;
  /** A number ended at this offset. */
  onNumber?(literal: string, end: number): void;
}

const MAX_WORD = 4096;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const WORD = /[\w.+-]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids these in strings
const PLAIN = /[^"\\\x00-\x1f]*/y;
const TRAILING_COMMA = 'JSON allows no comma after the last item';
const FOREIGN: Record<string, string> = {
  '/': 'JSON allows no comments',
  '#': 'JSON allows no comments',
  "'": 'JSON strings take double quotes',
  '`': 'this is a Markdown fence, not JSON. Remove it',
  '<': 'this is HTML or XML, not JSON',
};
const CUT_SHORT = 'the JSON ends too soon: it is cut short, or a bracket or quote is not closed';

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

/**
 * Checks JSON that comes in pieces without keeping it, and throws a `Fault` at the first mistake.
 * `JSON.parse` cannot: it needs the whole text, often gives no position, and quotes the data in its errors.
 */
export class Grammar {
  /** Where the scan is in each open value: an index in an array, a key in an object. */
  readonly trail: (number | string)[] = [];
  private expected: Expected = 'value';
  private inside: 'string' | 'key' | 'word' | undefined;
  private token = '';
  /** -1 after a backslash, or the number of hex digits still due. */
  private escape = 0;

  /** Keys are kept, for `trail`, only up to `maxKeyLength` characters of source. */
  constructor(
    private readonly maxDepth: number,
    private readonly hooks: GrammarHooks,
    private readonly maxKeyLength = 0,
  ) {}

  /** Gives the offset where it paused, or the text's length. */
  scan(text: string, from: number): number {
    let at = from;
    while (at < text.length) {
      if (this.inside !== undefined) {
        at = this.inside === 'word' ? this.word(text, at) : this.string(text, at);
        continue;
      }
      const code = text.charCodeAt(at);
      if (isSpace(code)) at++;
      else if (FOREIGN[text[at]!] !== undefined) throw new Fault(FOREIGN[text[at]!]!, at);
      else if (this.expected === 'value' || (this.expected === 'first value' && code !== 93)) {
        if (code === 93 && typeof this.trail.at(-1) === 'number') throw new Fault(TRAILING_COMMA, at);
        if (code === 93 || code === 125 || code === 44) throw new Fault('expected a value', at);
        if (this.hooks.onValue?.(code)) return at;
        at = this.value(code, at);
      } else this.punctuation(code, at++);
    }
    return at;
  }

  /** Also for a caller that has paused the scan and read the value itself. */
  endValue(): void {
    this.inside = undefined;
    this.expected = this.trail.length === 0 ? 'nothing' : 'comma';
  }

  end(offset: number): void {
    if (this.inside === 'word' && this.trail.length === 0) this.endWord(offset);
    if (this.expected !== 'nothing') throw new Fault(CUT_SHORT, offset);
  }

  private value(code: number, at: number): number {
    this.token = '';
    if (code === 34) this.inside = 'string';
    else if (code === 91 || code === 123) {
      if (this.trail.push(code === 91 ? 0 : '') > this.maxDepth) throw new Fault(tooDeep(this.maxDepth), at);
      this.expected = code === 91 ? 'first value' : 'first key';
    } else {
      this.inside = 'word';
      return at;
    }
    return at + 1;
  }

  private punctuation(code: number, at: number): void {
    const { expected, trail } = this;
    if (expected === 'nothing') {
      throw new Fault('more follows the JSON value. For one value on each line, use readJsonLines', at);
    }
    const step = trail[trail.length - 1];
    const inArray = typeof step === 'number';
    if (expected === 'colon') {
      if (code !== 58) throw new Fault('expected ":" after the key', at);
      this.expected = 'value';
    } else if (expected !== 'key' && code === (inArray ? 93 : 125)) {
      trail.pop();
      this.endValue();
    } else if (expected === 'comma') {
      if (code !== 44) throw new Fault(`expected "," or "${inArray ? ']' : '}'}"`, at);
      if (inArray) trail[trail.length - 1] = step + 1;
      this.expected = inArray ? 'value' : 'key';
    } else {
      if (code !== 34) throw new Fault(code === 125 ? TRAILING_COMMA : 'expected a key in double quotes', at);
      this.inside = 'key';
      this.token = '';
    }
  }

  private word(text: string, from: number): number {
    WORD.lastIndex = from;
    WORD.test(text);
    const end = WORD.lastIndex;
    this.token += text.slice(from, end);
    if (this.token.length > MAX_WORD) {
      throw new Fault(
        `expected a value, or a number of at most ${MAX_WORD} characters`,
        end - this.token.length,
      );
    }
    if (end < text.length) this.endWord(end);
    return end;
  }

  private endWord(end: number): void {
    const { token } = this;
    if (NUMBER.test(token)) this.hooks.onNumber?.(token, end);
    else if (token !== 'true' && token !== 'false' && token !== 'null') {
      const reason = /^-?(NaN|Infinity)$/.test(token)
        ? `JSON has no ${token}. Write null`
        : 'expected a JSON value';
      throw new Fault(reason, end - token.length);
    }
    this.endValue();
  }

  private string(text: string, from: number): number {
    let at = from;
    for (; at < text.length; at++) {
      if (this.escape !== 0) {
        const isKnown = (this.escape === -1 ? '"\\/bfnrtu' : '0123456789abcdefABCDEF').includes(text[at]!);
        if (!isKnown) throw new Fault('JSON has no such escape. Write a backslash as \\\\', at);
        this.escape = this.escape > 0 ? this.escape - 1 : text[at] === 'u' ? 4 : 0;
        continue;
      }
      PLAIN.lastIndex = at;
      PLAIN.test(text);
      at = PLAIN.lastIndex;
      if (at === text.length || text[at] === '"') break;
      if (text[at] !== '\\') throw new Fault('a string is not closed, or holds a raw control character', at);
      this.escape = -1;
    }
    if (this.inside === 'key' && this.token.length <= this.maxKeyLength) this.token += text.slice(from, at);
    if (at === text.length) return at;
    if (this.inside === 'string') this.endValue();
    else {
      const isKept = this.token.length <= this.maxKeyLength;
      this.trail[this.trail.length - 1] = isKept ? JSON.parse(`"${this.token}"`) : this.token;
      this.inside = undefined;
      this.expected = 'colon';
    }
    return at + 1;
  }
}

import { isSpace } from './grammar.js';

/** Finds the end of a value by its quotes and brackets alone: fast, and able to pass over a malformed row. */
export class Cutter {
  /** A string ran into a line break, so there is no telling where the value ends. */
  isLost = false;
  private depth = 0;
  private inString = false;
  /** 1 if the last piece ended in a backslash. */
  private skip = 0;

  /** The offset after the value, or -1 if it goes on past `limit`. */
  cut(text: string, from: number, limit: number): number {
    let { depth, inString } = this;
    let end = -1;
    let at = from + this.skip;
    for (; at < limit && end === -1; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === 92) at++;
        else if (code === 34) {
          inString = false;
          if (depth === 0) end = at + 1;
        } else if (code === 10 || code === 13) {
          this.isLost = true;
          end = at + 1;
        }
      } else if (code === 34) inString = true;
      else if (code === 91 || code === 123) depth++;
      else if (code === 93 || code === 125) {
        if (depth === 0) end = at;
        else if (--depth === 0) end = at + 1;
      } else if (depth === 0 && (code === 44 || isSpace(code))) end = at;
    }
    this.depth = depth;
    this.inString = inString;
    this.skip = at > limit ? 1 : 0;
    return end;
  }
}

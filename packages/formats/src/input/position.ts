/** Follows line and column through text that comes in pieces. LF, CRLF and CR each end a line. */
export class Position {
  line = 1;
  column = 1;
  private afterReturn = false;

  constructor(from?: { line: number; column: number }) {
    this.line = from?.line ?? 1;
    this.column = from?.column ?? 1;
  }

  advance(text: string): this {
    if (text === '') return this;
    let last = -1;
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) {
      if (at === 0 ? !this.afterReturn : text.charCodeAt(at - 1) !== 13) this.line++;
      last = at;
    }
    for (let at = text.indexOf('\r'); at !== -1; at = text.indexOf('\r', at + 1)) {
      this.line++;
      if (at > last) last = at;
    }
    this.column = last === -1 ? this.column + text.length : text.length - last;
    this.afterReturn = text.charCodeAt(text.length - 1) === 13;
    return this;
  }
}

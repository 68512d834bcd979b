const QUOTE = 34;
const SPACE = 32;
export const CR = 13;
export const LF = 10;

/** Text between `from` and `to` that the parser must be given as `text`. */
interface Repair {
  from: number;
  to: number;
  text: string;
}

/**
 * Finds where rows end in one piece of text. Papa Parse takes a single line ending, reports no lines, and
 * runs on into later rows after a misplaced quote, so it is only given rows that were measured here.
 */
export class RowScanner {
  /** Where the row's line ending is. */
  end = 0;
  /** How far the verdict had to look. */
  reach = 0;
  hasQuotes = false;
  /** Line breaks inside the row's quotes. */
  breaks = 0;
  repairs: Repair[] | undefined;
  /** Where the quote of an unclosed field is. */
  opening = 0;
  private nextQuote = -1;
  private nextCr = -1;
  private nextLf = -1;

  constructor(
    private readonly text: string,
    private readonly delimiter: number,
    private readonly isLast: boolean,
  ) {}

  scan(start: number): 'whole' | 'partial' | 'unclosed' {
    const { text, delimiter, isLast } = this;
    const padding = delimiter === SPACE ? -1 : SPACE;
    this.hasQuotes = false;
    this.breaks = 0;
    this.repairs = undefined;
    for (let at = start; ; ) {
      const end = this.lineEnd(at);
      this.end = this.reach = end;
      if (this.nextQuote < at) this.nextQuote = this.find('"', at);
      const quote = this.nextQuote;
      if (quote >= end) return end < text.length || isLast ? 'whole' : 'partial';

      let from = quote;
      while (from > start && text.charCodeAt(from - 1) === padding) from--;
      if (from > start && text.charCodeAt(from - 1) !== delimiter) {
        at = quote + 1;
        continue;
      }
      this.hasQuotes = true;
      this.opening = quote;
      const close = this.closingQuote(quote);
      at = Math.min(close + 1, text.length);
      while (at < text.length && text.charCodeAt(at) === padding) at++;
      this.reach = at;
      if (at === text.length && !isLast) return 'partial';
      if (close === text.length) return 'unclosed';

      if (this.endsField(at)) {
        if (from < quote || at > close + 1) this.repair(from, at, text.slice(quote, close + 1));
        if (close > end) this.countBreaks(end, close);
      } else if (close > end) {
        return 'unclosed';
      } else {
        // As in `"Big" Al`: the quotes are part of the text.
        while (!this.endsField(at)) at++;
        this.repair(from, at, `"${text.slice(from, at).replaceAll('"', '""')}"`);
      }
    }
  }

  /** The scanned row from `start` to `end`, as RFC 4180 would have it. */
  repaired(start: number, end: number): string {
    let result = '';
    let at = start;
    for (const { from, to, text } of this.repairs ?? []) {
      result += this.text.slice(at, from) + text;
      at = to;
    }
    return result + this.text.slice(at, end);
  }

  private repair(from: number, to: number, text: string): void {
    this.repairs ??= [];
    this.repairs.push({ from, to, text });
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at === -1 ? this.text.length : at;
  }

  private lineEnd(from: number): number {
    if (this.nextLf < from) this.nextLf = this.find('\n', from);
    if (this.nextCr < from) this.nextCr = this.find('\r', from);
    return Math.min(this.nextLf, this.nextCr);
  }

  private closingQuote(opening: number): number {
    let at = this.find('"', opening + 1);
    while (at + 1 < this.text.length && this.text.charCodeAt(at + 1) === QUOTE) at = this.find('"', at + 2);
    return at;
  }

  private endsField(at: number): boolean {
    if (at === this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.delimiter || code === LF || code === CR;
  }

  private countBreaks(first: number, until: number): void {
    for (let at = first; at < until; at = this.lineEnd(at + 1)) {
      if (this.text.charCodeAt(at) === CR || this.text.charCodeAt(at - 1) !== CR) this.breaks++;
    }
  }
}

const MAX_SAMPLE_LENGTH = 1024 * 1024;

/** The start of the input. Samples are cut by lines and length alone, so chunk sizes cannot change them. */
export class Opening {
  text = '';
  /** Where each line that has text ends, after the first character of its ending. */
  private readonly ends: number[] = [];
  private previous = '\n';
  private skipped = 0;
  private readonly maxLength: number;

  constructor(
    private readonly skipLines: number,
    maxRowLength: number,
  ) {
    this.maxLength = Math.min(MAX_SAMPLE_LENGTH, maxRowLength * 32);
  }

  add(text: string): void {
    let from = 0;
    for (; from < text.length; from++) {
      const character = text[from]!;
      const isRestOfEnding = character === '\n' && this.previous === '\r' && this.text === '';
      if (!isRestOfEnding && this.skipped === this.skipLines) break;
      if (!isRestOfEnding && (character === '\n' || character === '\r')) this.skipped++;
      this.previous = character;
    }
    const piece = text.slice(from);
    for (const { index } of (this.previous + piece).matchAll(/[^\r\n][\r\n]/g)) {
      this.ends.push(this.text.length + index + 1);
    }
    this.previous = piece.at(-1) ?? this.previous;
    this.text += piece;
  }

  /** The first `lines` lines that have text, or `undefined` if they have yet to come. */
  sample(lines: number, ended: boolean): string | undefined {
    const end = this.ends[lines - 1];
    if (end === undefined && !ended && this.text.length < this.maxLength) return undefined;
    return this.text.slice(0, Math.min(end ?? Infinity, this.maxLength));
  }
}

const ERASE_LINE = '\r\x1b[2K';

/** One line that is rewritten on a terminal; a plain line per update anywhere else. */
export class ProgressLine {
  readonly #output: NodeJS.WriteStream;
  readonly #rewrites: boolean;

  constructor(output: NodeJS.WriteStream) {
    this.#output = output;
    this.#rewrites = output.isTTY && process.env.TERM !== 'dumb';
  }

  get intervalMs(): number {
    return this.#rewrites ? 100 : 1000;
  }

  show(text: string): void {
    // A line that wraps cannot be erased. Some terminals report no width.
    const width = (this.#output.columns || 80) - 1;
    this.#output.write(this.#rewrites ? ERASE_LINE + text.slice(0, width) : `${text}\n`);
  }

  clear(): void {
    if (this.#rewrites) this.#output.write(ERASE_LINE);
  }
}

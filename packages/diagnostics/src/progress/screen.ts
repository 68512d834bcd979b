import { type TextStream, writeOrDrop } from '../text-stream.js';

const MAX_LIVE_LINES = 20;

/** Lines that stay, above lines that a terminal redraws. The cursor is never hidden, so a crash leaves no mess. */
export class Screen {
  readonly redraws: boolean;
  readonly #stream: TextStream;
  #liveLines = 0;
  #bytesAtLastDraw = 0;

  constructor(stream: TextStream) {
    this.#stream = stream;
    this.redraws = stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** Some terminals report no size. */
  get width(): number {
    return this.redraws ? Math.max(1, (this.#stream.columns || 80) - 1) : Infinity;
  }

  /** The cursor cannot go back to a line that has scrolled away. */
  get height(): number {
    return Math.max(1, Math.min(MAX_LIVE_LINES, (this.#stream.rows || Infinity) - 1));
  }

  get busy(): boolean {
    return (this.#stream.writableLength ?? 0) > 0;
  }

  get showsLiveLines(): boolean {
    return this.#liveLines > 0;
  }

  draw(lasting: string[], live: string[]): void {
    // If the program has printed since, going up would erase its text. The old bars stay above it instead.
    const erases = this.#liveLines > 0 && this.#bytesOnTerminal() === this.#bytesAtLastDraw;
    const erase = erases ? `\r\x1b[${this.#liveLines}A\x1b[J` : '';
    const text = erase + [...lasting, ...live].map((line) => `${line}\n`).join('');
    if (text !== '' && !writeOrDrop(this.#stream, text, () => {})) return;
    if (!this.redraws) return;
    this.#liveLines = live.length;
    this.#bytesAtLastDraw = this.#bytesOnTerminal();
  }

  #bytesOnTerminal(): number {
    const standard: TextStream[] = [process.stdout, process.stderr];
    const streams = standard.includes(this.#stream) ? standard : [this.#stream];
    return streams.reduce((sum, stream) => sum + (stream.isTTY ? (stream.bytesWritten ?? 0) : 0), 0);
  }
}

import { CR, LF } from './row-scanner.js';

/** Holds a row that spans pieces of text, and tells when it ends, so that it is not scanned once for each piece. */
export class PartialRow {
  text = '';
  private state: 'start' | 'plain' | 'quoted' | 'closed' = 'start';

  constructor(private readonly delimiter: number) {}

  /** Returns whether the row ends in `piece`. */
  add(piece: string): boolean {
    this.text += piece;
    for (let at = 0; at < piece.length; at++) {
      if (this.state === 'quoted') {
        at = piece.indexOf('"', at);
        if (at === -1) break;
        this.state = 'closed';
        continue;
      }
      const code = piece.charCodeAt(at);
      if (code === LF || code === CR) return true;
      if (code === this.delimiter) this.state = 'start';
      else if (code === 34 && this.state !== 'plain') this.state = 'quoted';
      else if (code !== 32 || this.state !== 'start') this.state = 'plain';
    }
    return false;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    this.state = 'start';
    return text;
  }
}

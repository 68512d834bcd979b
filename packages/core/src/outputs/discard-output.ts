import type { RunEnding } from '../observe/events.js';
import type { Output } from './output.js';

export class DiscardOutput implements Output<unknown> {
  readonly end: (ending: RunEnding) => void;

  constructor(end: (ending: RunEnding) => void) {
    this.end = end;
  }

  put(): void {}

  skip(): void {}

  undelivered(): unknown[] {
    return [];
  }
}

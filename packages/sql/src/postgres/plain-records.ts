import type { FileLoad } from '../adapter.js';

const [QUOTE, BACKSLASH, CR, LF] = [34, 92, 13, 10];
const MAX_HELD_BYTES = 1024 * 1024;

/**
 * Splits a file at the first record that the server's CSV parser could get wrong. It takes a line of `\.` for
 * the end of the data, drops quotes from the middle of a field, and counts a quoted line break as a row.
 */
export class PlainRecords {
  /** How many records `plain` has given. */
  count = 0;
  /** Whether that was the whole file. */
  isDone = false;
  readonly #source: AsyncIterator<Uint8Array>;
  readonly #delimiter: number;
  readonly #ending: FileLoad['lineEnding'];
  #held: Uint8Array = new Uint8Array();
  #isOdd = false;

  constructor({ bytes, delimiter, lineEnding }: FileLoad) {
    this.#source = bytes[Symbol.asyncIterator]();
    this.#delimiter = delimiter.charCodeAt(0);
    this.#ending = lineEnding;
  }

  async *plain(): AsyncGenerator<Uint8Array> {
    while (!this.#isOdd && this.#held.length < MAX_HELD_BYTES) {
      const { done, value } = await this.#source.next();
      this.isDone = done === true && this.#held.length === 0;
      if (done) return;
      const bytes = Buffer.concat([this.#held, value]);
      const end = this.#scan(bytes);
      this.#held = bytes.subarray(end);
      if (end > 0) yield bytes.subarray(0, end);
    }
  }

  /** What `plain` left, or the whole file if it was not called. */
  async *rest(): AsyncGenerator<Uint8Array> {
    yield this.#held;
    yield* { [Symbol.asyncIterator]: () => this.#source };
  }

  /** Gives the end of the last plain record. */
  #scan(bytes: Uint8Array): number {
    const delimiter = this.#delimiter;
    let end = 0;
    let isQuoted = false;
    for (let at = 0; at < bytes.length && !this.#isOdd; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        const outside = isQuoted ? bytes[at + 1] : at === end ? delimiter : bytes[at - 1];
        this.#isOdd = !(outside === delimiter || outside === QUOTE || outside === LF || outside === CR);
        // The byte after it has not been read yet.
        if (outside === undefined) this.#isOdd = false;
        isQuoted = !isQuoted;
      } else if (byte === LF || byte === CR) {
        // The byte after it has not been read yet.
        if (byte === CR && at + 1 === bytes.length) break;
        const ending = byte === LF ? '\n' : bytes[at + 1] === LF ? '\r\n' : '\r';
        // The server refuses a blank line and a change of ending, which are both accepted here.
        if (isQuoted || at === end || ending !== this.#ending) this.#isOdd = true;
        else {
          at += ending.length - 1;
          end = at + 1;
          this.count++;
        }
      } else if (byte === BACKSLASH && at === end) this.#isOdd = true;
    }
    return end;
  }
}

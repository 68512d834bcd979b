import { Timer } from '@rivulet/core/internal';
import { decompress } from './decompress.js';
import { decodeText } from './text.js';
import type { ResponseHead } from './types.js';

const MAX_BYTES = 65_536;
const MAX_WAIT_MS = 500;
const MAX_DECODED_BYTES = 4_194_304;
const EXCERPT_LENGTH = 2048;

/** Reads the body of an error or a redirect for as long as that is cheaper than a new connection. */
export class Skim {
  readonly head: ResponseHead;
  readonly #chunks: Buffer[] = [];
  readonly #giveUp: () => void;
  readonly #timer: Timer;
  #bytes = 0;

  constructor(head: ResponseHead, giveUp: () => void) {
    this.head = head;
    this.#giveUp = giveUp;
    this.#timer = new Timer(MAX_WAIT_MS, giveUp);
  }

  add(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#bytes += chunk.length;
    if (this.#bytes > MAX_BYTES) this.#giveUp();
  }

  stop(): void {
    this.#timer.cancel();
  }

  async excerpt(): Promise<string> {
    const { head } = this;
    const isCompressed = head.headers['content-encoding'] !== undefined;
    const start = Buffer.concat(this.#chunks, Math.min(this.#bytes, EXCERPT_LENGTH * (isCompressed ? 2 : 4)));
    const bytes = await decompress(start, head, MAX_DECODED_BYTES, true).catch(() => Buffer.alloc(0));
    return decodeText(bytes.subarray(0, EXCERPT_LENGTH * 4), head.headers['content-type']).slice(
      0,
      EXCERPT_LENGTH,
    );
  }
}

/** A chunk should keep one worker's slots busy for about this long. */
export const CHUNK_MS = 10;
const MAX_CHUNK_ITEMS = 1000;
export const MAX_CHUNK_BYTES: number = 256 * 1024;
/** Enough chunks for one to be on its way out, one queued, one running and one on its way back. */
const CHUNKS_PER_WORKER = 4;
const MAX_WINDOW_ITEMS = 100_000;
const MAX_WINDOW_BYTES = 32 * 1024 * 1024;

/** The fleet and the work in, the sizes of a chunk and of the window out. It has no clock. */
export class Sizing {
  workers = 0;
  slots = 0;
  #answered = 0;
  #taskMs = 0;
  #itemBytes = 0;

  sent(items: number, bytes: number): void {
    this.#itemBytes = follow(this.#itemBytes, bytes / items);
  }

  answered(items: number, taskMs: number): void {
    this.#answered += items;
    if (taskMs >= 0) this.#taskMs = follow(this.#taskMs, taskMs);
  }

  /** Few items in flight are cut finer, so that every worker gets some. */
  chunkSize(inFlight: number): number {
    return Math.min(this.#fullChunk(), Math.ceil(inFlight / (2 * this.workers)));
  }

  /** Whether so many items are out that the fleet can wait for a full chunk. */
  isFed(sent: number): boolean {
    return sent >= this.slots + this.workers * this.#fullChunk();
  }

  /** How many items may be unanswered at once. */
  window(): number {
    const { workers, slots } = this;
    if (workers === 0) return 1;
    const wanted = 2 * slots + CHUNKS_PER_WORKER * workers * this.#fullChunk();
    // Heavy items lose their reserve, but never leave a slot without one.
    const affordable = Math.max(slots + workers, Math.floor(MAX_WINDOW_BYTES / this.#itemBytes));
    return Math.min(wanted, affordable, MAX_WINDOW_ITEMS);
  }

  #fullChunk(): number {
    const byTime = (CHUNK_MS * Math.max(1, this.slots / this.workers)) / this.#taskMs;
    const byBytes = MAX_CHUNK_BYTES / 2 / this.#itemBytes;
    // The quickest items answer first, so a few answers are trusted only a little.
    const byEvidence = this.#answered / 4;
    return Math.max(1, Math.floor(Math.min(byTime, byBytes, byEvidence, MAX_CHUNK_ITEMS)));
  }
}

/** An average that rises faster than it falls, since a chunk too large costs more than one too small. */
function follow(average: number, sample: number): number {
  return average + (sample - average) * (sample > average ? 0.5 : 0.2);
}

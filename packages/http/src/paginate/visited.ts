const REMEMBERED = 1024;

/** Notices when a walk comes back to a page, in bounded memory. */
export class Visited {
  readonly #recent = new Set<string>();
  /** Moved at each power of two, so that a loop longer than `#recent` meets it too (Brent's method). */
  #landmark: string | undefined;
  #count = 0;

  /** False if the walk has been here before. */
  add(url: string): boolean {
    if (this.#recent.has(url) || url === this.#landmark) return false;
    if (Number.isInteger(Math.log2(++this.#count))) this.#landmark = url;
    this.#recent.add(url);
    if (this.#recent.size > REMEMBERED) this.#recent.delete(this.#recent.values().next().value!);
    return true;
  }
}

import { CountingTicket, type Ledger, toRecords } from './ledger.js';
import type { Ticket } from './ticket.js';

/** The positions from `start` up to, but without, `end`. */
type Range = [start: number, end: number];

function isRange(value: unknown): value is Range {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every(Number.isSafeInteger) &&
    value[0] >= 0 &&
    value[0] < value[1]
  );
}

/** Sorted, with neighbours joined. */
function joined(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

const JOIN_AT = 1024;

/** Keeps ranges rather than one mark, so a failed or slow item costs one gap and holds nothing after it back. */
export class PositionLedger implements Ledger<unknown> {
  #saved: Range[] = [];
  #unsaved: Range[] = [];
  #joinAt = JOIN_AT;
  /** What earlier starts finished and the source has not yet passed, the nearest last. */
  #ahead: Range[] | undefined;
  #position = 0;
  readonly #onFinish: () => void;

  constructor(onFinish: () => void) {
    this.#onFinish = onFinish;
  }

  load(record: unknown[]): boolean {
    if (!record.every(isRange)) return false;
    for (const range of record) this.#saved.push(range);
    return true;
  }

  countSkips(): number {
    return joined(this.#saved).reduce((sum, [start, end]) => sum + end - start, 0);
  }

  admit(): Ticket | undefined {
    this.#ahead ??= joined(this.#saved).reverse();
    const position = this.#position++;
    const range = this.#ahead.at(-1);
    if (range === undefined || position < range[0]) return new CountingTicket(position, this.#finish);
    if (position + 1 >= range[1]) this.#ahead.pop();
    return undefined;
  }

  takeUnsaved(): string[] {
    const ranges = joined(this.#unsaved);
    this.#unsaved = [];
    this.#joinAt = JOIN_AT;
    for (const range of ranges) this.#saved.push(range);
    return toRecords(ranges);
  }

  compact(): string[] {
    this.#saved = joined(this.#saved);
    return toRecords(this.#saved);
  }

  readonly #finish = (position: number): void => {
    const last = this.#unsaved.at(-1);
    if (last?.[1] === position) last[1]++;
    else if (this.#unsaved.push([position, position + 1]) >= this.#joinAt) {
      // Memory stays flat however long the store takes to answer.
      this.#unsaved = joined(this.#unsaved);
      this.#joinAt = 2 * this.#unsaved.length + JOIN_AT;
    }
    this.#onFinish();
  };
}

import { BadRowError, BulkLoadError, type RowRange } from '../errors.js';
import { addRange } from './ranges.js';
import type { Written } from './write-batch.js';

/** A load's record of which rows are committed. */
export class Ledger {
  count = 0;
  readonly #committed: RowRange[] = [];
  readonly #unknown = new Set<readonly RowRange[]>();
  readonly #bad: Written['bad'] = [];

  /** Counts what will stand if the load succeeds. */
  tally({ count, bad }: Written): void {
    this.count += count;
    for (const each of bad) this.#bad.push(each);
  }

  note(ranges: readonly RowRange[], outcome: 'unknown' | 'committed' | 'refused'): void {
    if (outcome === 'unknown') this.#unknown.add(ranges);
    else this.#unknown.delete(ranges);
    if (outcome === 'committed') for (const range of ranges) addRange(this.#committed, range);
  }

  takeBadRows(): Written['bad'] {
    return this.#bad.splice(0);
  }

  ranges(): { committed: RowRange[]; unknown: RowRange[] } {
    const unknown: RowRange[] = [];
    for (const range of [...this.#unknown].flat()) addRange(unknown, range);
    return { committed: [...this.#committed], unknown };
  }

  failure(error: unknown): BulkLoadError {
    if (!(error instanceof BadRowError)) return new BulkLoadError(error, this.ranges());
    return new BulkLoadError(error.cause, { ...this.ranges(), index: error.index, column: error.column });
  }
}

import type { Row } from './groups.js';
import { columnNameOf, type Layout } from './table.js';

/** A number for the key of each of a batch's rows. Keys that a server may call equal get the same number. */
export class BatchKeys {
  readonly byRow: Float64Array;
  readonly hasRepeats: boolean;
  readonly #sorted: Float64Array;

  constructor(rows: readonly Row[], layout: Layout) {
    const byRow = new Float64Array(rows.length);
    for (const [nth, name] of (layout.keyColumns ?? []).entries()) {
      const fields = [name, ...Object.keys(layout.columns ?? {})].filter(
        (field) => columnNameOf(field, layout) === name,
      );
      for (let at = 0; at < rows.length; at++) {
        let value: unknown;
        for (let i = 0; i < fields.length; i++) value ??= rows[at]?.[fields[i]!];
        byRow[at] = nth === 0 ? numberFor(value) : combine(byRow[at]!, numberFor(value));
      }
    }
    const isInOrder = rises(byRow);
    this.byRow = byRow;
    this.#sorted = isInOrder ? byRow : byRow.slice().sort();
    this.hasRepeats = !isInOrder && !rises(this.#sorted);
  }

  overlaps(other: BatchKeys): boolean {
    const ours = this.#sorted;
    const theirs = other.#sorted;
    if (ours[0]! > theirs.at(-1)! || theirs[0]! > ours.at(-1)!) return false;
    for (let i = 0, j = 0; i < ours.length && j < theirs.length; ) {
      if (ours[i] === theirs[j]) return true;
      if (ours[i]! < theirs[j]!) i++;
      else j++;
    }
    return false;
  }
}

function rises(numbers: Float64Array): boolean {
  for (let at = 1; at < numbers.length; at++) if (numbers[at]! <= numbers[at - 1]!) return false;
  return true;
}

/** Errs toward calling two keys the same, which only costs a wait or another write. */
function numberFor(value: unknown): number {
  if (typeof value === 'object') {
    if (value instanceof Date) return value.getTime() || 0;
    if (value instanceof Uint8Array) return hash(Buffer.from(value).toString('latin1'));
    return Array.isArray(value) ? value.reduce((sum: number, each) => combine(sum, numberFor(each)), 0) : 0;
  }
  if (typeof value === 'symbol') return 0;
  // 7, 7n, '07' and '7.0' are one key in a column of numbers.
  const number = Number(value);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const text = String(value).trim();
  if (!Number.isNaN(number)) return hash(text.replace(/^\+?0*/, ''));
  // Collations may ignore case and accents.
  const plain = /[^ -~]/.test(text) ? text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '') : text;
  return hash(plain.toLowerCase());
}

/** 53 bits, from two lanes of 32. */
function hash(text: string): number {
  let high = 0x811c9dc5;
  let low = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    high = stir(high ^ code, 0x85ebca6b);
    low = stir(low ^ code, 0xc2b2ae35);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

const pair = new Float64Array(2);
const pairWords = new Int32Array(pair.buffer);

function combine(first: number, second: number): number {
  // Adding 0 turns -0 into 0.
  pair[0] = first + 0;
  pair[1] = second + 0;
  let high = 0x811c9dc5;
  let low = 0;
  for (let at = 0; at < 4; at++) {
    high = stir(stir(high ^ pairWords[at]!, 0x85ebca6b), 0xc2b2ae35);
    low = stir(stir(low ^ pairWords[at]!, 0xc2b2ae35), 0x27d4eb2f);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function stir(word: number, odd: number): number {
  const product = Math.imul(word, odd);
  return product ^ (product >>> 15);
}

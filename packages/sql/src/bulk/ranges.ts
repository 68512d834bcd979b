import type { RowRange } from '../errors.js';

/** Adds to a sorted list, joining neighbours. It searches from the end, where batches mostly belong. */
export function addRange(ranges: RowRange[], { start, end }: RowRange): void {
  let at = ranges.length;
  while (at > 0 && ranges[at - 1]!.start > start) at--;
  if (ranges[at]?.start === end) end = ranges.splice(at, 1)[0]!.end;
  if (ranges[at - 1]?.end === start) start = ranges.splice(--at, 1)[0]!.start;
  ranges.splice(at, 0, { start, end });
}

/** A range without some of its rows, which are given in order. */
export function rangesAround({ start, end }: RowRange, gaps: readonly number[]): RowRange[] {
  const ranges: RowRange[] = [];
  for (const gap of [...gaps, end]) {
    if (gap > start) ranges.push({ start, end: gap });
    start = gap + 1;
  }
  return ranges;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** The median distance from the median, as a fraction of the median. */
export function relativeSpread(values: number[]): number {
  const center = median(values);
  return median(values.map((value) => Math.abs(value - center))) / center;
}

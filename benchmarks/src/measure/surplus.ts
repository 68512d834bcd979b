/** The most by which the starts of any span exceed rate × span. A bucket promises at most its burst. */
export function greatestSurplus(starts: Float64Array, rate: number): number {
  let lowest = Infinity;
  let greatest = 0;
  for (const [i, time] of starts.entries()) {
    const lead = i - ((time - starts[0]!) * rate) / 1000;
    lowest = Math.min(lowest, lead);
    greatest = Math.max(greatest, lead - lowest + 1);
  }
  return greatest;
}

export interface Usage {
  /** What is left of the heap and the buffers after a collection. */
  heapMiB: number;
  /** Open files, pipes, timers and pending requests. */
  handles: number;
  sockets: number;
}

export interface Trend {
  resource: keyof Usage;
  /** The medians of the first and the last third of the samples. */
  early: number;
  late: number;
  isFlat: boolean;
}

export const FEWEST_SAMPLES = 6;

// Room for compiled code, and for a concurrency that is still finding its level.
const SLACK: Usage = { heapMiB: 4, handles: 32, sockets: 32 };

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** Judges the samples of one process. Work in flight comes and goes, but a leak lifts even the lowest sample. */
export function trends(samples: Usage[]): Trend[] {
  const third = Math.ceil(samples.length / 3);
  return (Object.keys(SLACK) as (keyof Usage)[]).map((resource) => {
    const values = samples.map((sample) => sample[resource]);
    const [first, last] = [values.slice(0, third), values.slice(-third)];
    const isFlat = Math.min(...last) <= Math.max(...first) + SLACK[resource];
    return { resource, early: median(first), late: median(last), isFlat };
  });
}

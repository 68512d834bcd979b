export interface Usage {
  /** What is left of the heap and the buffers after a collection. */
  heapMiB: number;
  /** Every descriptor that is no socket. A leaked timer shows in the heap, or keeps the job from ending. */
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

// Room for compiled code and for work in flight.
const SLACK: Usage = { heapMiB: 4, handles: 4, sockets: 16 };
// The job's concurrency may climb to 256 at any time, with a socket and some heap for each request.
const POOLED_SOCKETS = 256;
const MIB_PER_SOCKET = 0.04;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** Judges the samples of one process. Work in flight comes and goes, but a leak lifts even the lowest sample. */
export function trends(samples: Usage[]): Trend[] {
  const third = Math.ceil(samples.length / 3);
  const [first, last] = [samples.slice(0, third), samples.slice(-third)];
  return (Object.keys(SLACK) as (keyof Usage)[]).map((resource) => {
    const read = (usage: Usage): number => usage[resource];
    const limit = Math.max(...first.map(read), resource === 'sockets' ? POOLED_SOCKETS : 0) + SLACK[resource];
    const isFlat = last.some(
      (usage) => read(usage) <= limit + (resource === 'heapMiB' ? poolGrowthMiB(first, usage) : 0),
    );
    return { resource, early: median(first.map(read)), late: median(last.map(read)), isFlat };
  });
}

function poolGrowthMiB(first: Usage[], { sockets }: Usage): number {
  const added = Math.min(sockets, POOLED_SOCKETS) - Math.max(...first.map((usage) => usage.sockets));
  return Math.max(0, added) * MIB_PER_SOCKET;
}

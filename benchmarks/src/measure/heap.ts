export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('Measuring needs node --expose-gc.');
  globalThis.gc();
}

/** Bytes that survive a full collection, buffers included. */
function liveBytes(): number {
  // Twice, because dead buffers are swept in the background and still counted after the first.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const SAMPLES = 20;

/**
 * The most live bytes that `work` adds to the process. It calls `step` once in each of its `steps`
 * units of work. Samples go by progress, as a timer can be starved by the very work it watches,
 * and follow a collection, as `heapUsed` alone mostly tells when the collector last ran.
 */
export async function peakHeap(steps: number, work: (step: () => void) => Promise<unknown>): Promise<number> {
  const stride = Math.ceil(steps / SAMPLES);
  const before = liveBytes();
  let peak = before;
  let remaining = steps;
  await work(() => {
    if (--remaining % stride === 0) peak = Math.max(peak, liveBytes());
  });
  if (remaining !== 0) throw new Error(`Expected ${steps} steps, got ${steps - remaining}.`);
  return peak - before;
}

/** The timer functions from before a clock replaced them. Core's sleep would use the fake ones. */
export type RealTimers = Pick<typeof globalThis, 'setImmediate' | 'setTimeout'>;

const MAX_STEPS_PER_TURN = 64;

export function realNow(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** Gives real I/O a moment, without spinning. */
export function realPause({ setTimeout: realSetTimeout }: RealTimers): Promise<void> {
  return new Promise((resolve) => realSetTimeout(resolve, 1));
}

/** Calls `step` until it returns false. Before each call, every promise and `nextTick` that can run has run. */
export function repeatWhile(
  { setImmediate: realSetImmediate }: RealTimers,
  step: () => boolean,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let running = true;
    let batch = 1;
    let queued = 0;

    // Node drains both queues between immediates, so many steps can share the cost of one turn of the loop.
    function queueBatch(): void {
      for (; queued < batch; queued++) realSetImmediate(takeStep);
      batch = Math.min(batch * 2, MAX_STEPS_PER_TURN);
    }

    function takeStep(): void {
      if (!running) return;
      try {
        running = step();
      } catch (error) {
        running = false;
        reject(error);
        return;
      }
      if (!running) resolve();
      else if (--queued === 0) queueBatch();
    }

    queueBatch();
  });
}

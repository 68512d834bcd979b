import { selectParallel } from '@rivulet/core';
import { chaos, concurrencyProbe, manualSource, simulatedService, virtualClock } from '@rivulet/testing';

export default async function smoke(): Promise<void> {
  const clock = virtualClock();
  try {
    const service = simulatedService({ capacity: 2, latencyMs: 3_600_000 });
    const probe = concurrencyProbe();
    const source = manualSource<number>();
    source.push(1, 2, 3, 4);
    source.end();
    const task = probe.wrap(chaos<number, number>(service.call, { seed: 1, errorRate: 0.5 }));
    const results: number[] = await clock.run(
      selectParallel(source, task, { concurrency: 2, retry: { retries: 20, baseDelayMs: 0 } }),
    );

    const got = JSON.stringify([
      results,
      probe.peak,
      probe.calls > 4,
      service.stats().served,
      clock.elapsedMs,
    ]);
    const wanted = JSON.stringify([[1, 2, 3, 4], 2, true, 4, 7_200_000]);
    if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}`);
  } finally {
    clock.close();
  }
}

import type Bottleneck from 'bottleneck';

interface Lock {
  schedule(step: () => unknown): Promise<unknown>;
}

/** Private fields, which is why the dependency is pinned to one version. */
interface Workings {
  _store: { _nextRequest: number };
  _submitLock: Lock;
  _registerLock: Lock;
  _dropAllQueued(): void;
}

/** Drops the jobs that have no turn yet. The locks wait for one that is entering or leaving the queue. */
export async function dropQueued(limiter: Bottleneck, isStopping: () => boolean): Promise<void> {
  const workings = limiter as unknown as Workings;
  await workings._submitLock.schedule(
    // `stop` drops them itself, and takes the locks in the other order.
    () => isStopping() || workings._registerLock.schedule(() => workings._dropAllQueued()),
  );
}

/** Bottleneck counts the interval from when a start was due, so a late one would be followed too closely. */
export function holdOff(limiter: Bottleneck, intervalMs: number): void {
  const { _store: store } = limiter as unknown as Workings;
  store._nextRequest = Math.max(store._nextRequest, Date.now() + intervalMs);
}

import { Timer } from '@rivulet/core/internal';

const MIN_INTERVAL_MS = 2;
const MAX_INTERVAL_MS = 250;
const GROWTH = 1.02;
const GOLDEN_RATIO = 1.618033988749895;

/**
 * Samples often at first and then less so, at uneven intervals that cannot fall in step with the tasks. It holds
 * neither the process nor its subject, since a loop that was walked away from never ends. Returns its undo.
 */
export function startSampling(subject: WeakRef<{ sample(): void }>): () => void {
  let meanMs = MIN_INTERVAL_MS;
  let samples = 0;
  const arm = (): Timer =>
    new Timer(meanMs * (0.5 + ((samples++ * GOLDEN_RATIO) % 1)), () => {
      const alive = subject.deref();
      if (alive === undefined) return;
      meanMs = Math.min(MAX_INTERVAL_MS, meanMs * GROWTH);
      timer = arm();
      alive.sample();
    }).holdProcess(false);
  let timer = arm();
  return () => timer.cancel();
}

import { Timer } from '@rivulet/core/internal';

/** Calls `tick` at each interval without keeping the process alive. Returns its stop. */
export function startTicker(intervalMs: number, tick: () => void): () => void {
  let timer: Timer;
  const arm = (): void => {
    timer = new Timer(intervalMs, () => {
      arm();
      tick();
    }).holdProcess(false);
  };
  arm();
  return () => timer.cancel();
}

import { Timer } from '@rivulet/core/internal';

/** Repeats without holding the process. Returns its undo. */
export function every(intervalMs: number, action: () => void): () => void {
  const arm = (): Timer =>
    new Timer(intervalMs, () => {
      timer = arm();
      action();
    }).holdProcess(false);
  let timer = arm();
  return () => timer.cancel();
}

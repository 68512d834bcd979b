import { setTimeout as sleep } from 'node:timers/promises';

export type TimerTask = (item: number) => Promise<number>;

/** Two shapes of a task that waits on a real timer. */
export function timerTasks(delayMs: (item: number) => number): TimerTask[] {
  return [
    (item) => new Promise((resolve) => setTimeout(resolve, delayMs(item), item + 1)),
    async (item) => {
      await sleep(delayMs(item));
      return item + 1;
    },
  ];
}

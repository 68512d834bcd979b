import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { type Cluster, type ClusterOptions, createCluster } from '@rivulet/distributed';
import { onTestFinished, vi } from 'vitest';

export const range = (length: number): number[] => [...Array(length).keys()];
export const until = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 15_000, interval: 10 });

/** A cluster that is closed when the test ends. */
export function join(options: ClusterOptions): Cluster {
  const cluster = createCluster(options);
  onTestFinished(() => cluster.close());
  return cluster;
}

export function latch(): { opened: Promise<void>; open(): void } {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export async function untilAborted(signal: AbortSignal): Promise<never> {
  if (!signal.aborted) await once(signal, 'abort');
  throw signal.reason;
}

export function endless(): Iterable<number> & { read: number; isClosed: boolean } {
  return {
    read: 0,
    isClosed: false,
    *[Symbol.iterator]() {
      try {
        for (;;) yield this.read++;
      } finally {
        this.isClosed = true;
      }
    },
  };
}

/** The warnings of this test, which are not printed. */
export function warnings(): string[] {
  const seen: string[] = [];
  const spy = vi
    .spyOn(process, 'emitWarning')
    .mockImplementation((warning) => void seen.push(String(warning)));
  onTestFinished(() => spy.mockRestore());
  return seen;
}

export function startCaller(url: string, name: string, taskName: string): ChildProcess {
  const child = fork(new URL('./caller.mjs', import.meta.url), [url, name, taskName], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

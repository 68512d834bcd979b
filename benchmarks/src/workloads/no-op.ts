import { range } from './sequence.js';

export interface Workload {
  items: unknown[];
  task: (item: unknown) => Promise<number>;
}

class Reader {
  async first(pair: [number, string]): Promise<number> {
    return pair[0];
  }
}

/**
 * Four kinds of function over four kinds of item. Each is its own literal, since closures of one
 * literal still look like a single target to the compiler, which then inlines it into the caller.
 */
export function noOpWorkloads(size: number): Workload[] {
  const workload = <T>(item: (n: number) => T, task: (item: T) => Promise<number>): Workload => ({
    items: range(size).map(item),
    task: task as Workload['task'],
  });
  const reader = new Reader();
  return [
    workload(
      (n) => n,
      async (n) => n + 1,
    ),
    workload(
      (n) => ({ id: n + 1 }),
      (record) => Promise.resolve(record.id),
    ),
    workload((n): [number, string] => [n + 1, ''], reader.first.bind(reader)),
    workload(
      (n) => n + 0.5,
      async (fraction) => Math.ceil(fraction),
    ),
  ];
}

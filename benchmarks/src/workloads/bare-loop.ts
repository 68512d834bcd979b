/** The floor: what one writes by hand, with no stopping, no fairness and no options. */
export async function bareLoop<T, R>(
  items: T[],
  task: (item: T) => Promise<R>,
  concurrency: number,
): Promise<R[]> {
  const results = new Array<R>(items.length);
  let next = 0;
  async function work(): Promise<void> {
    while (next < items.length) {
      const index = next++;
      results[index] = await task(items[index] as T);
    }
  }
  const workers: Promise<void>[] = [];
  while (workers.length < concurrency && next < items.length) workers.push(work());
  await Promise.all(workers);
  return results;
}

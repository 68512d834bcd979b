export async function* generate<T>(items: T[]): AsyncGenerator<T> {
  for (let index = 0; index < items.length; index++) yield items[index] as T;
}

/** 0 to `count` - 1, with none of them kept. */
export async function* countTo(count: number): AsyncGenerator<number> {
  for (let index = 0; index < count; index++) yield index;
}

export async function toArray<T>(stream: AsyncIterable<T>): Promise<T[]> {
  const results: T[] = [];
  for await (const result of stream) results.push(result);
  return results;
}

export async function sum(values: AsyncIterable<number> | Iterable<number>): Promise<number> {
  let total = 0;
  for await (const value of values) total += value;
  return total;
}

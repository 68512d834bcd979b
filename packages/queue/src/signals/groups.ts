/** Entries by name, with the most numerous name at hand. */
export class Groups<T> {
  size = 0;
  readonly byName: Map<string, Set<T>> = new Map();
  readonly #bySize = new Map<number, Set<Set<T>>>();
  #largest = 0;

  add(name: string, entry: T): void {
    const group = this.byName.get(name) ?? new Set();
    this.byName.set(name, group.add(entry));
    this.#resized(group, 1);
  }

  remove(name: string, entry: T): void {
    const group = this.byName.get(name)!;
    group.delete(entry);
    if (group.size === 0) this.byName.delete(name);
    this.#resized(group, -1);
  }

  oldestOfLargest(): T {
    const [group] = this.#bySize.get(this.#largest)!;
    const [oldest] = group!;
    return oldest!;
  }

  #resized(group: Set<T>, by: 1 | -1): void {
    const { size } = group;
    const former = this.#bySize.get(size - by);
    former?.delete(group);
    if (former?.size === 0) this.#bySize.delete(size - by);
    if (size > 0) this.#bySize.set(size, (this.#bySize.get(size) ?? new Set()).add(group));
    if (size > this.#largest || !this.#bySize.has(this.#largest)) this.#largest = size;
    this.size += by;
  }
}

// Tasks map item n to n + 1, so that a result shows both that its task ran and where it belongs.

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Throws unless the results are 1 to `count`, in order. */
export function checkOrdered(results: number[], count: number): void {
  if (results.length !== count) throw new Error(`Expected ${count} results, got ${results.length}.`);
  for (let index = 0; index < count; index++) {
    if (results[index] !== index + 1) {
      throw new Error(`Expected ${index + 1} at index ${index}, got ${results[index]}.`);
    }
  }
}

/** Throws unless the results are 1 to `count`, in any order. */
export function checkUnordered(results: number[], count: number): void {
  checkOrdered(
    results.toSorted((a, b) => a - b),
    count,
  );
}

/** The sum of 1 to `count`: the check for runs too long to keep their results. */
export function sumTo(count: number): number {
  return (count * (count + 1)) / 2;
}

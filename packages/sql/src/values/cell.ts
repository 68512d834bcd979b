/**
 * Checks one value, which is not null, and gives it in the form that a driver needs.
 * Throws `unfitValue` for that row and column if it could only do so by changing it.
 */
export type Coerce<T> = (value: unknown, row: number, column: string) => T;

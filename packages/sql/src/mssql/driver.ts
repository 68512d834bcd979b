export interface DriverTable {
  readonly columns: { add(name: string, type: unknown, options: { nullable: boolean }): void };
  rows: unknown[][];
}

type SqlType = (...sizes: number[]) => unknown;
type Numbers = 'TinyInt' | 'SmallInt' | 'Int' | 'BigInt' | 'Bit' | 'Real' | 'Float' | 'Decimal' | 'Numeric';
type Moments = 'Date' | 'DateTime2' | 'DateTimeOffset';
type Strings = 'VarChar' | 'NVarChar' | 'VarBinary' | 'UniqueIdentifier';

/** The part of the `mssql` package that is used. */
export interface Driver extends Record<Numbers | Moments | Strings, SqlType> {
  readonly Table: new (name: string) => DriverTable;
}

/** The length that stands for `max`. */
export const MAX = 65535;
// Not a literal, so that the compiler does not look for the driver's types.
const PACKAGE: string = 'mssql';

export async function importDriver(): Promise<Driver> {
  return ((await import(PACKAGE)) as { default: Driver }).default;
}

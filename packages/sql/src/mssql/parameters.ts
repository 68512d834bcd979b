import { argumentError } from '@rivulet/core/internal';
import type { Driver } from './driver.js';
import type { Request } from './session.js';

// The server takes 2,100, and the driver uses two for the statement and its declarations.
const MAX_PARAMETERS = 2098;

/** Binds by name, or an array as `@p1`, `@p2` and so on. */
export function bind(driver: Driver, request: Request, params: object): void {
  const entries = Array.isArray(params)
    ? params.map((value, i) => [`p${i + 1}`, value] as const)
    : Object.entries(params);
  if (entries.length > MAX_PARAMETERS) {
    throw argumentError(
      RangeError,
      `SQL Server takes at most ${MAX_PARAMETERS} parameters, not ${entries.length}. Pass a Table from mssql as one parameter.`,
    );
  }
  // Left to itself, the driver sends NaN as NULL and rounds a Date to a three-hundredth of a second.
  for (const [name, value] of entries) {
    if (Number.isNaN(value)) throw argumentError(TypeError, `The parameter @${name} is NaN`);
    if (value instanceof Date) request.input(name, driver.DateTime2(3), value);
    else if (typeof value === 'bigint') request.input(name, driver.BigInt(), value);
    else if (value instanceof Uint8Array) request.input(name, Buffer.from(value));
    else request.input(name, value);
  }
}

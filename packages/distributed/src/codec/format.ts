// Values travel as JSON, which every version of Node reads alike. What JSON lacks is written `{ "$": kind, "v": … }`,
// and so is an object with a `$` of its own. Permanent once released: a kind may be added but never changed.

export interface Tagged {
  $: string;
  v?: unknown;
}

export interface ErrorRecord {
  /** The nearest class that the receiver has too. */
  base: string;
  /** Name, value, and whether it is enumerable. */
  fields: [string, unknown, boolean][];
  permanent?: true | undefined;
  retried?: true | undefined;
}

/** Sent as base64 of their bytes, which are little-endian wherever Node commonly runs. */
export const VIEWS: Record<string, new (bytes: ArrayBuffer) => ArrayBufferView> = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
};

/** Assignment would treat `__proto__` as the prototype. */
export function define(target: object, name: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
}

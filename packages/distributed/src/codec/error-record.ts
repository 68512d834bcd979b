import {
  CircuitOpenError,
  fieldOf,
  isCallersFault,
  markCallersFault,
  markRetried,
  PermanentError,
  StoppedError,
  TimeoutError,
} from '@rivulet/core/internal';
import { SerializationError } from '../errors.js';
import { define, type ErrorRecord } from './format.js';

// Ours go by code, which holds when both builds of core are loaded.
const OURS: Record<string, { prototype: Error }> = {
  RIVULET_PERMANENT: PermanentError,
  RIVULET_TIMEOUT: TimeoutError,
  RIVULET_STOPPED: StoppedError,
  RIVULET_CIRCUIT_OPEN: CircuitOpenError,
  RIVULET_SERIALIZATION: SerializationError,
};
const BUILT_IN = { TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError, AggregateError };
const BASES = new Map<string, { prototype: Error }>(Object.entries({ ...OURS, ...BUILT_IN }));

/** Read even when they are hidden, inherited or getters. */
const KNOWN_FIELDS = ['name', 'message', 'stack', 'code', 'status', 'retryAfterMs', 'cause', 'errors'];

/** An error always travels: a field that `pack` refuses is left out, rather than hide the failure itself. */
export function toRecord(error: Error, pack: (value: unknown) => unknown): ErrorRecord {
  const fields: ErrorRecord['fields'] = [];
  const enumerable = new Set(Object.keys(error));
  for (const name of new Set([...KNOWN_FIELDS, ...enumerable])) {
    const value = fieldOf(error, name);
    if (value === undefined && !enumerable.has(name)) continue;
    try {
      fields.push([name, pack(value), enumerable.has(name)]);
    } catch {}
  }
  const code = fieldOf(error, 'code');
  const builtIn = Object.entries(BUILT_IN).find(([, Kind]) => error instanceof Kind)?.[0];
  return {
    base: typeof code === 'string' && Object.hasOwn(OURS, code) ? code : (builtIn ?? 'Error'),
    fields,
    permanent: isCallersFault(error) || undefined,
    retried: fieldOf(error, Symbol.for('rivulet.retried')) ? true : undefined,
  };
}

export function fromRecord(record: ErrorRecord, unpack: (value: unknown) => unknown): Error {
  const error: Error = Object.setPrototypeOf(new Error(), (BASES.get(record.base) ?? Error).prototype);
  for (const [name, value, enumerable] of record.fields) define(error, name, unpack(value), enumerable);
  if (record.permanent) markCallersFault(error);
  if (record.retried) markRetried(error);
  return error;
}

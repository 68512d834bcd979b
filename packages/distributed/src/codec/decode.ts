import { describe, markCallersFault } from '@rivulet/core/internal';
import { SerializationError } from '../errors.js';
import { fromRecord } from './error-record.js';
import { type ErrorRecord, type Tagged, VIEWS } from './format.js';

/** The value that `encode` was given. Any other text is a permanent `SerializationError`. */
export function decode<T = unknown>(text: string): T {
  try {
    const parsed: unknown = JSON.parse(text);
    return (text.includes('"$"') ? unpack(parsed) : parsed) as T;
  } catch (error) {
    // The parser's own message would quote the data.
    throw markCallersFault(
      error instanceof SerializationError ? error : new SerializationError('Cannot read a damaged value'),
    );
  }
}

function unpack(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(unpack);
  if (Object.hasOwn(value, '$')) return unpackTagged(value as Tagged);
  const object = value as Record<string, unknown>;
  for (const name of Object.keys(object)) object[name] = unpack(object[name]);
  return object;
}

function unpackTagged({ $: kind, v: content }: Tagged): unknown {
  switch (kind) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(content);
    case 'bigint':
      return BigInt(content as string);
    case 'Date':
      return new Date(unpack(content) as number);
    case 'Object':
      return Object.fromEntries(unpack(content) as [string, unknown][]);
    case 'Map':
      return mapOf(unpack(content) as unknown[]);
    case 'Set':
      return new Set(unpack(content) as unknown[]);
    case 'RegExp':
      return new RegExp(...(content as [string, string]));
    case 'URL':
      return new URL(content as string);
    case 'Error':
      return fromRecord(content as ErrorRecord, unpack);
    case 'Buffer':
      return Buffer.from(content as string, 'base64');
    case 'ArrayBuffer':
      return bytesOf(content);
  }
  if (Object.hasOwn(VIEWS, kind)) return new VIEWS[kind]!(bytesOf(content));
  throw new SerializationError(
    `Cannot read a value of kind ${describe(kind)}. A newer release may have sent it`,
  );
}

function mapOf(keysAndValues: unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let at = 0; at < keysAndValues.length; at += 2) map.set(keysAndValues[at], keysAndValues[at + 1]);
  return map;
}

// A copy, since a small Buffer is a slice of a pool that others share.
function bytesOf(base64: unknown): ArrayBuffer {
  return new Uint8Array(Buffer.from(base64 as string, 'base64')).buffer;
}

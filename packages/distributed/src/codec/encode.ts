import { types } from 'node:util';
import { markCallersFault, messageOf } from '@rivulet/core/internal';
import { SerializationError } from '../errors.js';
import { toRecord } from './error-record.js';
import { type Tagged, VIEWS } from './format.js';

/** Well inside the stack of both sides. */
const MAX_DEPTH = 500;

/** Gathers its path on the way out, so that values that can be sent pay nothing for it. */
class Refusal {
  readonly what: string;
  path = '';

  constructor(what: string) {
    this.what = what;
  }
}

/**
 * The text that `decode` turns back into `value`. What cannot be sent is a permanent `SerializationError` that
 * names its place, starting from `label`, and never its content. The encodings of several values, joined by
 * commas between brackets, are the encoding of their array.
 */
export function encode(value: unknown, label = 'value'): string {
  try {
    return JSON.stringify(pack(value, []));
  } catch (thrown) {
    const { what, path } = refusalOf(thrown);
    const place = label + (path.length > 200 ? `${path.slice(0, 200)}…` : path);
    throw markCallersFault(new SerializationError(`Cannot send ${place} to another process: ${what}`));
  }
}

function pack(value: unknown, parents: object[]): unknown {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      if (Object.is(value, -0)) return { $: 'number', v: '-0' };
      return Number.isFinite(value) ? value : { $: 'number', v: String(value) };
    case 'undefined':
      return { $: 'undefined' };
    case 'bigint':
      return { $: 'bigint', v: String(value) };
    case 'object':
      break;
    default:
      throw new Refusal(`it is a ${typeof value}`);
  }
  if (value === null) return null;
  if (parents.includes(value)) throw new Refusal('it is a circular reference');
  if (parents.length >= MAX_DEPTH) throw new Refusal(`it is nested more than ${MAX_DEPTH} deep`);
  parents.push(value);
  try {
    if (Array.isArray(value)) return packList(value, parents);
    return isPlain(value) ? packObject(value, parents) : packInstance(value, parents);
  } finally {
    parents.pop();
  }
}

// By shape, since a test runner's sandbox has an Object.prototype of its own.
function isPlain(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function packList(list: unknown[], parents: object[], step = (at: number): string => `[${at}]`): unknown[] {
  const packed: unknown[] = [];
  try {
    while (packed.length < list.length) packed.push(pack(list[packed.length], parents));
  } catch (thrown) {
    throw within(step(packed.length), thrown);
  }
  return packed;
}

function packObject(object: Record<string, unknown>, parents: object[]): unknown {
  const names = Object.keys(object);
  const needsTag = names.includes('$') || names.includes('__proto__');
  const packed: Record<string, unknown> = needsTag ? Object.create(null) : {};
  for (const name of names) {
    try {
      packed[name] = pack(object[name], parents);
    } catch (thrown) {
      throw within(/^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`, thrown);
    }
  }
  return needsTag ? { $: 'Object', v: Object.entries(packed) } : packed;
}

function packInstance(value: object, parents: object[]): Tagged {
  if (types.isDate(value)) return { $: 'Date', v: pack(value.getTime(), parents) };
  if (ArrayBuffer.isView(value)) {
    const kind = Buffer.isBuffer(value) ? 'Buffer' : Object.prototype.toString.call(value).slice(8, -1);
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    if (kind === 'Buffer' || kind in VIEWS) return { $: kind, v: bytes.toString('base64') };
  }
  if (types.isArrayBuffer(value)) return { $: 'ArrayBuffer', v: Buffer.from(value).toString('base64') };
  if (types.isMap(value)) {
    const step = (at: number): string => `.${at % 2 ? 'values' : 'keys'}()[${at >> 1}]`;
    return { $: 'Map', v: packList([...value].flat(), parents, step) };
  }
  if (types.isSet(value)) return { $: 'Set', v: packList([...value], parents, (at) => `.values()[${at}]`) };
  if (types.isRegExp(value)) return { $: 'RegExp', v: [value.source, value.flags] };
  if (value instanceof URL) return { $: 'URL', v: value.href };
  if (value instanceof Error || types.isNativeError(value)) {
    return { $: 'Error', v: toRecord(value, (field) => pack(field, parents)) };
  }
  // Its methods and private fields would be lost without a word.
  throw new Refusal(`it is an instance of ${value.constructor?.name || 'a class'}. Send plain data instead`);
}

function refusalOf(thrown: unknown): Refusal {
  return thrown instanceof Refusal ? thrown : new Refusal(`reading it threw: ${messageOf(thrown)}`);
}

function within(step: string, thrown: unknown): Refusal {
  const refusal = refusalOf(thrown);
  refusal.path = step + refusal.path;
  return refusal;
}

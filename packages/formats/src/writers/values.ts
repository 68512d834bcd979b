import { randomUUID } from 'node:crypto';
import { hasMethod } from '@rivulet/core/internal';
import { Refusal } from '../output/unwritable-error.js';

const MAX_DEPTH = 500;

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  return `of type ${typeof value === 'object' ? (value.constructor?.name ?? 'Object') : typeof value}`;
}

/** An object whose content is its own properties, unlike a Map, an Error or a promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** In plain digits it would pass for an exact integer, which a careful reader refuses to round. */
export function isHugeFloat(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

function refuse(path: (string | number)[], problem: string): never {
  const place = path.length === 0 ? 'the value' : JSON.stringify(path.slice(0, 8).join('.'));
  throw new Refusal(`${place} ${problem}`);
}

/**
 * Refuses what a serializer would drop or turn into `null` or `{}`. `path` names the value in errors.
 * Tells whether it holds a number that `JSON.stringify` cannot spell or spells badly: a bigint, -0 or a huge float.
 */
export function checkValue(given: unknown, path: (string | number)[], allowsNonFinite: boolean): boolean {
  let value = given;
  if (typeof value === 'object' && hasMethod(value, 'toJSON') && !ArrayBuffer.isView(value)) {
    value = (value as { toJSON(): unknown }).toJSON();
    if (value === null && given instanceof Date) refuse(path, 'is an invalid Date');
  }
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return false;
  if (typeof value === 'bigint') return true;
  if (typeof value === 'number') {
    if (!allowsNonFinite && !Number.isFinite(value)) {
      refuse(path, `is ${value}, which JSON cannot hold. Give null or a string`);
    }
    return Object.is(value, -0) || isHugeFloat(value);
  }
  if (path.length >= MAX_DEPTH) refuse(path, `holds itself, or is nested more than ${MAX_DEPTH} deep`);
  const isArray = Array.isArray(value);
  if (!isArray && !isRecord(value)) {
    refuse(path, `is ${kindOf(value)}, which would not read back. Convert it to plain data first`);
  }
  const members = value as Record<string | number, unknown>;
  let isSpecial = false;
  for (const key of isArray ? (value as unknown[]).keys() : Object.keys(members)) {
    const member = members[key];
    // A property that is left out still reads as undefined.
    if (typeof member === 'string' || (member === undefined && !isArray)) continue;
    path.push(key);
    if (checkValue(member, path, allowsNonFinite)) isSpecial = true;
    path.pop();
  }
  return isSpecial;
}

export function toJson(value: unknown, path: string[], indent?: number): string {
  if (!checkValue(value, path, false)) return JSON.stringify(value, undefined, indent);
  // Node 20 has no JSON.rawJSON, so digits travel as strings under a tag that no data can hold.
  const tag = randomUUID();
  const tagNumbers = (_: string, member: unknown): unknown => {
    if (typeof member === 'bigint') return tag + member;
    if (isHugeFloat(member)) return tag + member.toExponential();
    return Object.is(member, -0) ? `${tag}-0` : member;
  };
  const [first, ...rest] = JSON.stringify(value, tagNumbers, indent).split(`"${tag}`);
  return first + rest.map((part) => part.replace('"', '')).join('');
}

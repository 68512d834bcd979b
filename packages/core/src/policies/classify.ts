import { fieldOf } from '../errors.js';
import { isObject } from '../options/rules.js';

const CALLERS_FAULT: symbol = Symbol.for('rivulet.callersFault');

/** For a satellite's errors that arise on this machine, such as a bad URL or a full disk. */
export function markCallersFault<E>(error: E): E {
  if (isObject(error)) Reflect.defineProperty(error, CALLERS_FAULT, { value: true });
  return error;
}

/** Whether the fault lies with the request, so that trying again is useless and the service is not to blame. */
export function isCallersFault(error: unknown): boolean {
  if (fieldOf(error, 'code') === 'RIVULET_PERMANENT' || fieldOf(error, CALLERS_FAULT)) return true;
  const status = fieldOf(error, 'status');
  return typeof status === 'number' && status >= 400 && status < 500 && status !== 408 && status !== 429;
}

export function isTransientByDefault(error: unknown): boolean {
  return !isCallersFault(error) && fieldOf(error, 'code') !== 'RIVULET_CIRCUIT_OPEN';
}

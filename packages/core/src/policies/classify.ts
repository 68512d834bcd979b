import { fieldOf } from '../errors.js';

/** Whether the fault lies with the request, so that trying again is useless and the service is not to blame. */
export function isCallersFault(error: unknown): boolean {
  if (fieldOf(error, 'code') === 'RIVULET_PERMANENT') return true;
  const status = fieldOf(error, 'status');
  return typeof status === 'number' && status >= 400 && status < 500 && status !== 408 && status !== 429;
}

export function isTransientByDefault(error: unknown): boolean {
  return !isCallersFault(error) && fieldOf(error, 'code') !== 'RIVULET_CIRCUIT_OPEN';
}

import { isObject, isTransientByDefault, markCallersFault } from '@rivulet/core/internal';

const wereTransient: WeakSet<object> = new WeakSet();

/** Keeps an error that arose on this machine from counting against breakers and adaptive limits. */
export function localFault<E>(error: E): E {
  // The mark also rules out retries, which a token that could not be fetched still deserves.
  if (isObject(error) && isTransientByDefault(error)) wereTransient.add(error);
  return markCallersFault(error);
}

export function throwLocalFault(error: unknown): never {
  throw localFault(error);
}

/** What core's default says of the error, or said before it was marked. */
export function mayPass(error: unknown): boolean {
  return isTransientByDefault(error) || wereTransient.has(error as object);
}

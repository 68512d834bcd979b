import { argumentError } from './options/rules.js';

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return (
    value instanceof Promise ||
    (((typeof value === 'object' && value !== null) || typeof value === 'function') &&
      typeof (value as PromiseLike<T>).then === 'function')
  );
}

/** Refuses a promise from a callback that must not be async, where it would pass for `true`. */
export function answerAtOnce<T>(name: string, answer: T): T {
  if (!isThenable(answer)) return answer;
  answer.then(undefined, () => {});
  throw argumentError(TypeError, `${name} must not be async; it returned a promise`);
}

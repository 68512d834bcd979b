import { threadId } from 'node:worker_threads';
import { PermanentError } from '@rivulet/core';

export default (n) => n * n;

class ApiError extends RangeError {
  name = 'ApiError';
  code = 'E_API';
  retryAfterMs = 5;
  callback = () => {};
  get status() {
    return 429;
  }
}

const actions = {
  id: () => threadId,
  context: (_, { index, attempt }) => ({ index, attempt }),
  spin({ cell }) {
    for (;;) if (cell) Atomics.add(cell, 0, 1);
  },
  hold({ cell }) {
    Atomics.add(cell, 1, 1);
    Atomics.wait(cell, 0, 0);
    return threadId;
  },
  exit: () => process.exit(3),
  exitOnce: (_, { attempt }) => (attempt === 1 ? process.exit(0) : attempt),
  uncaught: () =>
    new Promise(() =>
      setTimeout(() => {
        throw new ApiError('from a timer');
      }),
    ),
  unhandled: () => void Promise.reject(new Error('forgotten')),
  hoard() {
    for (const kept = []; ; ) kept.push(new Array(10_000).fill(1.5));
  },
  apiError() {
    const inner = Object.assign(new TypeError('inner'), { code: 'E_INNER' });
    const error = new ApiError('outer', { cause: new AggregateError([inner], 'several') });
    inner.cause = error;
    throw error;
  },
  permanent() {
    throw new PermanentError('no use');
  },
  raise({ value }) {
    throw value;
  },
  domError: () => AbortSignal.abort().throwIfAborted(),
  uncloneable: () => ({ method() {} }),
  deep({ depth }) {
    let value = {};
    for (let i = 0; i < depth; i++) value = { value };
    return value;
  },
  fill({ bytes }, { transfer }) {
    globalThis.last = bytes.fill(7);
    transfer(bytes);
    return { bytes };
  },
  lastLength: () => globalThis.last.length,
};

export const act = (item, context) => actions[item.do](item, context);

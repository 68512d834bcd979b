import { threadPool } from '@rivulet/threads';
import { onTestFinished } from 'vitest';

export const moduleUrl = (name) => new URL(`./modules/${name}`, import.meta.url);
export const inline = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
export const sharedCell = () => new Int32Array(new SharedArrayBuffer(8));
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail')),
    (error) => error,
  );

export function open(url, options) {
  const pool = threadPool(url, { threads: 1, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

/** A pool whose items name one of the actions in work.mjs. */
export const actor = (options) => open(moduleUrl('work.mjs'), { exportName: 'act', ...options });

export function release(cell) {
  Atomics.store(cell, 0, 1);
  Atomics.notify(cell, 0);
}

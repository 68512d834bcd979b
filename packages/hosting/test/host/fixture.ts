import { createHost } from '@rivulet/hosting';

export const wait = (ms, signal?) =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });

/** A host that leaves the test's process alone. */
export function quietHost(options = {}) {
  const lines = [];
  const host = createHost({ exit: false, signals: [], log: (line) => lines.push(line), ...options });
  return { host, lines };
}

export function* counter(read = []) {
  for (let n = 0; ; n++) {
    read.push(n);
    yield n;
  }
}

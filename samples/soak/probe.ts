// Loaded into the job's process with --import, so that the job is measured as it ships.
import { fstatSync, readdirSync } from 'node:fs';
import type { Usage } from './flatness.js';

function isSocket(descriptor: string): boolean {
  try {
    return fstatSync(Number(descriptor)).isSocket();
  } catch {
    // The listing names its own descriptor, which is closed by now.
    return false;
  }
}

function measure(): Usage {
  // Buffers that one collection frees are counted until the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  // Node's own list leaves out idle keep-alive sockets and open files.
  const descriptors = readdirSync('/dev/fd');
  const sockets = descriptors.filter(isSocket).length;
  return {
    heapMiB: (heapUsed + external) / 2 ** 20,
    handles: descriptors.length - sockets,
    sockets,
  };
}

process.on('message', () => process.send?.(measure(), () => {}));
// A soak that is killed leaves no job behind.
process.on('disconnect', () => process.exit(1));
process.channel?.unref();

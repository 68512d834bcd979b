import { fieldOf, markCallersFault, messageOf } from '@rivulet/core/internal';
import { ThreadCloneError, ThreadCrashError, ThreadModuleError } from './errors.js';
import type { Fault, ThreadData } from './messages.js';
import { unpackError } from './unpack-error.js';

/** What the caller gets for a fault that the thread reported. */
export function faultError(fault: Fault, { moduleUrl, exportName }: ThreadData): unknown {
  const module = moduleUrl.startsWith('data:') ? 'the data: module' : moduleUrl;
  if (fault.kind === 'no-export') {
    const advice =
      fault.functions.length > 0
        ? `Set exportName to one of: ${fault.functions.join(', ')}`
        : 'It exports none';
    return markCallersFault(
      new ThreadModuleError(`No function "${exportName}" is exported by ${module}. ${advice}`),
    );
  }
  const cause = unpackError(fault.error);
  switch (fault.kind) {
    case 'thrown':
      return cause;
    case 'uncloneable':
      return cloneError('result', cause);
    case 'uncaught':
      return new ThreadCrashError(`The thread crashed on an uncaught error: ${messageOf(cause)}`, { cause });
    case 'unloadable':
      return markCallersFault(
        new ThreadModuleError(`Could not load ${module}: ${messageOf(cause)}`, { cause }),
      );
  }
}

/** What the caller gets for a thread that ended. `reason` is piscina's, Node's or the thread's last word. */
export function crashError(reason: unknown, data: ThreadData): unknown {
  const kind = fieldOf(reason, 'kind');
  if (kind === 'uncaught' || kind === 'uncloneable') return faultError(reason as Fault, data);
  if (reason === undefined) return new ThreadCrashError('The thread exited while it loaded the module');
  const exitCode = /^worker exited with code: (-?\d+)$/.exec(messageOf(reason))?.[1];
  if (exitCode !== undefined) return new ThreadCrashError(`The thread exited with code ${exitCode}`);
  const outOfMemory = fieldOf(reason, 'code') === 'ERR_WORKER_OUT_OF_MEMORY';
  const message = outOfMemory ? 'The thread ran out of memory' : `The thread crashed: ${messageOf(reason)}`;
  return new ThreadCrashError(message, { cause: reason });
}

export function cloneError(what: 'item' | 'result', cause: unknown): Error {
  const message =
    `The ${what} cannot be cloned for another thread. Send plain data, not too deeply nested, ` +
    'with no function, symbol, promise, proxy or buffer that was already transferred';
  return markCallersFault(new ThreadCloneError(message, { cause }));
}

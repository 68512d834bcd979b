import { isObject } from '@rivulet/core/internal';
import { SignalError } from './errors.js';
import type { BoardSignal, SignalContext } from './types.js';

const NO_CAUSES: BoardSignal['causes'] = Object.freeze([]);

/** Names and keys only, and no more than `maxDepth`, so that a chain keeps no payload alive and cannot grow. */
export function causesAfter(cause: BoardSignal | undefined, maxDepth: number): BoardSignal['causes'] {
  if (cause === undefined) return NO_CAUSES;
  return Object.freeze([...cause.causes, { name: cause.name, key: cause.key }].slice(-maxDepth));
}

/** Why the signal must start no more work, if it must not. */
export function runawayError(signal: BoardSignal, maxDepth: number): SignalError | undefined {
  const { name, key, causes } = signal;
  const isCycle = causes.some((cause) => cause.name === name && cause.key === key);
  if (!isCycle && causes.length < maxDepth) return undefined;
  const chain = [...causes, signal].map((link) => JSON.stringify(link.name)).join(' -> ');
  return isCycle
    ? new SignalError('RIVULET_SIGNAL_CYCLE', `A signal caused itself, and was not delivered: ${chain}`)
    : new SignalError(
        'RIVULET_SIGNAL_DEPTH',
        `A chain of signals passed maxDepth (${maxDepth}), and its last was not delivered: ${chain}`,
      );
}

/** The board as it is seen by work that `cause` started. */
export function contextOf<P>(board: SignalContext<P>, cause: BoardSignal | undefined): SignalContext<P> {
  const { raise, retract } = board;
  if (cause === undefined) return { raise, retract };
  return {
    // Anything but an object is passed on for the board to refuse.
    raise: (name, options = {}) =>
      raise(name, isObject(options as unknown) ? { ...options, cause: options.cause ?? cause } : options),
    retract,
  };
}

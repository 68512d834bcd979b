import type { BoardSignal } from './types.js';

type SignalErrorCode = 'RIVULET_SIGNAL_CYCLE' | 'RIVULET_SIGNAL_DEPTH' | 'RIVULET_SIGNAL_BACKLOG';

/** A signal was not delivered: it caused itself, its chain was too long, or a subscriber was too far behind. */
export class SignalError extends Error {
  override readonly name: string = 'SignalError';
  readonly code: SignalErrorCode;

  constructor(code: SignalErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** A signal that matches the queue's `cancelOn` cancelled the job, or was up when it was submitted. */
export class SignalCancelledError extends Error {
  override readonly name: string = 'SignalCancelledError';
  readonly code = 'RIVULET_SIGNAL_CANCELLED' as const;
  declare readonly signal: BoardSignal;

  constructor(signal: BoardSignal) {
    super(`The job was cancelled by the signal ${JSON.stringify(signal.name)}`);
    // Not enumerable, so that logging the error does not print the key or payload.
    Object.defineProperty(this, 'signal', { value: signal });
  }
}

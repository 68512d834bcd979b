import { AsyncResource } from 'node:async_hooks';

export type Callee = (...args: unknown[]) => unknown;

/** One call of a limited function, with its caller's async context. */
export class Call extends AsyncResource {
  declare readonly fn: Callee;
  declare readonly arity: number;
  /** A lone argument is kept without its array: in a long line, most of the time goes to the collector. */
  declare readonly args: unknown;
  declare resolve: (value: unknown) => void;
  declare reject: (error: unknown) => void;
  declare next: Call | undefined;

  constructor(fn: Callee, args: unknown[], resolve: Call['resolve'], reject: Call['reject']) {
    super('RivuletLimit');
    this.fn = fn;
    this.arity = args.length;
    this.args = args.length > 1 ? args : args[0];
    this.resolve = resolve;
    this.reject = reject;
    this.next = undefined;
  }

  /** Always gives a promise, so that callers hear of each outcome before many more calls have started. */
  invoke(): Promise<unknown> {
    return this.runInAsyncScope(invoke, undefined, this);
  }
}

function invoke({ fn, arity, args }: Call): Promise<unknown> {
  try {
    if (arity > 1) return Promise.resolve(fn(...(args as unknown[])));
    return Promise.resolve(arity === 1 ? fn(args) : fn());
  } catch (error) {
    return Promise.reject(error);
  }
}

/** The calls that have not started, oldest first. */
export class CallLine {
  size = 0;
  #first: Call | undefined;
  #last: Call | undefined;

  push(call: Call): void {
    if (this.#last) this.#last.next = call;
    else this.#first = call;
    this.#last = call;
    this.size++;
  }

  shift(): Call | undefined {
    const call = this.#first;
    if (call === undefined) return undefined;
    this.#first = call.next;
    if (call.next === undefined) this.#last = undefined;
    call.next = undefined;
    this.size--;
    return call;
  }
}

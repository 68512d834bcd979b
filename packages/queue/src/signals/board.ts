import { aFunction, checkOptions, hasMethod, invalid, isThenable } from '@rivulet/core/internal';
import { BoardState } from './board-state.js';
import { contextOf } from './causes.js';
import { aPattern, type SignalPattern } from './glob.js';
import { aName, boardRules, queryRules, raiseRules, subscribeRules, triggerRules } from './rules.js';
import type { BoardSignal, SignalBoard, SignalBoardOptions, SignalQuery, Subscription } from './types.js';

/** Registered, so that a board from the ESM build serves a queue from the CJS one. */
export const STATE: unique symbol = Symbol.for('rivulet.board.state');

export interface WatchableBoard<P = unknown> extends SignalBoard<P> {
  readonly [STATE]: Pick<BoardState<P>, 'watch' | 'holdProcess'>;
}

/**
 * A place where tasks and outside code raise named signals, and where queues and subscribers react to them.
 * By default it keeps 10,000 signals, each until it is retracted, and follows chains of 16.
 *
 * @example
 * ```ts
 * const board = createSignalBoard();
 * const queue = createQueue((url: string) => fetch(url), { board, deferOn: 'api.busy' });
 * board.raise('api.busy', { ttlMs: 5000 });
 * ```
 */
export function createSignalBoard<P = unknown>(options: SignalBoardOptions = {}): SignalBoard<P> {
  checkOptions(options, boardRules);
  const state = new BoardState<P>(options);

  const board: WatchableBoard<P> = {
    raise(name, options = {}) {
      aName(name, 'name');
      checkOptions(options, raiseRules);
      return state.raise(name, options);
    },
    retract: (pattern, query = {}) => state.retract(...checked(pattern, query)),
    has: (pattern, query = {}) => !state.find(...checked(pattern, query)).next().done,
    count: (pattern = '*', query = {}) => [...state.find(...checked(pattern, query))].length,
    list: (pattern = '*', query = {}) => state.list(...checked(pattern, query)).map(({ signal }) => signal),
    subscribe(pattern, handler, options = {}) {
      aPattern(pattern, 'pattern');
      aFunction(handler, 'handler');
      checkOptions(options, subscribeRules);
      return subscription(
        state.subscribe(
          pattern,
          (signal, change) => handler(signal, { ...contextOf(board, signal), change }),
          options,
        ),
      );
    },
    trigger(pattern, queue, toItem, options = {}) {
      aPattern(pattern, 'pattern');
      if (!hasMethod(queue, 'enqueue')) throw invalid('queue', 'a queue from createQueue', queue);
      aFunction(toItem, 'toItem');
      checkOptions(options, triggerRules);
      const { lane } = options;
      const target: { enqueue(item: unknown, options: object): PromiseLike<unknown> } = queue;
      const enqueue = async (cause: BoardSignal<P>): Promise<void> => {
        const item = toItem(cause);
        await target.enqueue(isThenable(item) ? await item : item, { lane, cause });
      };
      return subscription(state.subscribe(pattern, enqueue, options));
    },
    close: () => state.close(),
    [Symbol.asyncDispose]: () => state.close(),
    [STATE]: state,
  };
  return board;
}

function checked(pattern: SignalPattern, query: SignalQuery): [SignalPattern, SignalQuery] {
  aPattern(pattern, 'pattern');
  checkOptions(query, queryRules);
  return [pattern, query];
}

function subscription(close: () => void): Subscription {
  return { close, [Symbol.asyncDispose]: async (): Promise<void> => close() };
}

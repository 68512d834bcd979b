import { aFunction, oneOf, type Rule } from '../options/rules.js';
import type { Hooks, Run, RunEventMap } from './events.js';
import { callSafely, warnOnce } from './warn.js';

type EventName = keyof RunEventMap;
type Listener = (first: unknown, second?: unknown) => unknown;

const ITEM_EVENTS: readonly EventName[] = ['start', 'complete', 'retry', 'error', 'cancel'];
const anEventName: Rule = oneOf([...ITEM_EVENTS, 'throttle', 'breakerChange', 'limitChange', 'drain']);

export function pickHooks<T, R>(options: Hooks<T, R>): Hooks<T, R> | undefined {
  const { onStart, onComplete, onRetry, onError, onThrottle, onDrain, onProgress } = options;
  if (!(onStart || onComplete || onRetry || onError || onThrottle || onDrain || onProgress)) return undefined;
  return { onStart, onComplete, onRetry, onError, onThrottle, onDrain, onProgress };
}

/** Delivers a run's events to its observers' listeners, and then to the matching hook. */
export class RunEvents {
  /** Whether anyone listens to item events, which cost an object and clock readings for each item. */
  watchesItems = false;
  /** Held for as long as the run is, so that observers can refer to it weakly. */
  run: Run | undefined;
  readonly reportObserver: (error: unknown) => void;
  /** Each list is replaced, never changed in place, so that a listener may add or remove another. */
  readonly #listeners = new Map<string, readonly Listener[]>();
  readonly #hooks = new Map<string, { hook: Listener; report: (error: unknown) => void }>();

  constructor(runName: string, hooks: Hooks<never, never> = {}) {
    this.reportObserver = warnOnce(`An observer of "${runName}"`);
    for (const [name, hook] of Object.entries(hooks)) {
      if (!hook) continue;
      const event = name.slice(2).toLowerCase() as EventName;
      this.#hooks.set(event, { hook, report: warnOnce(`${name} of "${runName}"`) });
      this.watchesItems ||= ITEM_EVENTS.includes(event);
    }
  }

  on(event: EventName, listener: unknown): void {
    anEventName(event, 'event');
    aFunction(listener, 'listener');
    this.watchesItems ||= ITEM_EVENTS.includes(event);
    this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener as Listener]);
  }

  off(event: EventName, listener: unknown): void {
    this.#listeners.set(event, this.#listeners.get(event)?.filter((each) => each !== listener) ?? []);
  }

  /** Gives the hook's promise, if it returned one. That promise never rejects. */
  emit(event: EventName | 'progress', first: unknown, second?: unknown): Promise<unknown> | undefined {
    const listeners = this.#listeners.get(event);
    if (listeners) for (const listener of listeners) callSafely(this.reportObserver, listener, first, second);
    const hooked = this.#hooks.size > 0 ? this.#hooks.get(event) : undefined;
    return hooked && callSafely(hooked.report, hooked.hook, first, second);
  }
}

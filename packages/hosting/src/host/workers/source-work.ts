import { forEachParallel, type Observer, type RunOptions, type Source, type Task } from '@rivulet/core';
import {
  argumentError,
  CLOSES_PROMPTLY,
  checkOptions,
  checkSource,
  checkTask,
  hasMethod,
  holdErrors,
  messageOf,
  runRules,
} from '@rivulet/core/internal';
import type { WorkerContext } from '../types.js';
import { Intake, isPushSource } from './intake.js';
import { isDrainable } from './own-work.js';
import type { Shift, Work } from './work.js';

export interface SourceSpec<T, R> {
  name: string;
  source: Source<T> | ((context: WorkerContext) => Source<T> | PromiseLike<Source<T>>);
  task: Task<T, R>;
  options: RunOptions<T, R>;
  stopGraceMs: number;
  say(line: string): void;
}

const { signal: _, ...RULES } = runRules;

/** One run of core over a source, which knows the items that it has taken and not finished. */
export function sourceWork<T, R>(spec: SourceSpec<T, R>): Work {
  const { name, source, task, options, say } = spec;
  if (typeof source !== 'function') checkOpened(source, false);
  checkTask(task);
  checkOptions(options, RULES);
  const settings: RunOptions<T, R> = {
    ...options,
    name: options.name ?? name,
    stopGraceMs: options.stopGraceMs ?? spec.stopGraceMs,
    errorMode: options.errorMode ?? 'best-effort',
    onError: options.onError ?? (({ error }) => say(`An item of "${name}" failed: ${messageOf(error)}`)),
  };
  return async (shift) => {
    const opened = typeof source === 'function' ? await source(shift.context) : source;
    checkOpened(opened, shift.usedIntake);
    await consume(opened, task, settings, shift);
  };
}

function checkOpened(source: unknown, usedIntake: boolean): void {
  if (isDrainable(source) && !hasMethod(source, Symbol.asyncIterator)) {
    throw argumentError(
      TypeError,
      'A queue or a schedule has its own task and options. Write worker(name, queue)',
    );
  }
  checkSource(source);
  holdErrors(source);
  if (usedIntake || !hasMethod(source, 'selectMany')) return;
  throw argumentError(
    TypeError,
    'A shutdown would drop the items inside this pipeline. Write ({ intake }) => pipeline(intake(source))',
  );
}

async function consume<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options: RunOptions<T, R>,
  shift: Shift,
): Promise<void> {
  const { stopping, signal } = shift.context;
  // A source that stops by its own intake, further up, is read to its end.
  const intake = new Intake(source, shift.usedIntake ? new AbortController().signal : stopping);
  const inHand = new Map<number, T>();
  let taken = 0;
  let failure: { error: unknown } | undefined;
  shift.unfinished = () => [...inHand.values()];

  const next = async (): Promise<IteratorResult<T>> => {
    try {
      const step = await intake.next();
      if (!step.done) inHand.set(taken++, step.value);
      return step;
    } catch (error) {
      // Held back until the run ends: core would abort the items in hand, which are not to blame.
      failure = { error };
      return { done: true, value: undefined };
    }
  };
  const release = async (): Promise<IteratorResult<T>> => {
    if (isPushSource(source)) {
      source.close();
      while (!(await next()).done);
    }
    return intake.return();
  };
  const track: Observer = (run) => {
    run.on('complete', ({ index }) => inHand.delete(index));
    run.on('error', ({ index }) => inHand.delete(index));
  };
  const iterator = { next, return: release, [CLOSES_PROMPTLY]: true, [Symbol.asyncIterator]: () => iterator };
  await forEachParallel<T, R>(iterator, task, {
    ...options,
    signal,
    observers: [track, ...(options.observers ?? [])],
  });
  if (failure) throw failure.error;
}

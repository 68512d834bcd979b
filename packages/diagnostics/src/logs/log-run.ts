import type { Run } from '@rivulet/core';
import { fieldOf, isError, safeMessage } from '@rivulet/core/internal';
import { clip } from '../plain-text.js';
import { MAX_NAME_LENGTH } from '../run-names.js';
import type { Log } from './log.js';

/** Fields are picked by name, never spread: events carry items, results and keys. */
export function logRun(run: Run, label: string, runId: number, log: Log, errorMessages: boolean): void {
  const id = { run: clip(run.name, MAX_NAME_LENGTH), runId };
  const describe = (error: unknown): object => describeError(error, errorMessages);

  log.limited(label, 'info', 'run.start', () => id);
  run.on('drain', ({ completed, failed, retries, timeouts, abandoned, total, elapsedMs }, ending) => {
    const { status, error } = ending;
    const troubled = failed > 0 || status === 'aborted';
    log.limited(label, status === 'failed' ? 'error' : troubled ? 'warn' : 'info', 'run.end', () => ({
      ...id,
      ...{ status, completed, failed, retries, timeouts, abandoned, total, elapsedMs },
      error: error === undefined ? undefined : describe(error),
    }));
  });
  // Listening to any item event makes every item cost more.
  if (!log.takes('warn')) return;
  run.on('error', ({ index, attempt, error }) =>
    log.limited(label, 'warn', 'item.error', () => ({ ...id, index, attempt, error: describe(error) })),
  );
  run.on('retry', ({ index, attempt, delayMs, error }) =>
    log.limited(label, 'warn', 'item.retry', () => ({
      ...id,
      index,
      attempt,
      delayMs,
      error: describe(error),
    })),
  );
  run.on('breakerChange', ({ from, to }) =>
    log.limited(label, 'warn', 'breaker.change', () => ({ ...id, from, to })),
  );
  run.on('limitChange', ({ from, to }) =>
    log.limited(label, 'info', 'limit.change', () => ({ ...id, from, to })),
  );
}

function describeError(error: unknown, withMessage: boolean): object {
  const text = (value: unknown, length: number): string | undefined =>
    typeof value === 'string' || typeof value === 'number' ? clip(String(value), length) : undefined;
  if (!isError(error)) return { name: typeof error };
  return {
    name: text(fieldOf(error, 'name'), 100),
    code: text(fieldOf(error, 'code'), 100),
    message: withMessage ? clip(safeMessage(error), 500) : undefined,
  };
}

import { callSafely } from '@rivulet/core/internal';
import type { StructuredLogger } from './options.js';
import type { OnDrop, Sink } from './record.js';

const MAX_PENDING_CALLS = 1000;

export function loggerSink(logger: StructuredLogger, onDrop: OnDrop): Sink {
  const pending = new Set<Promise<unknown>>();
  const report = (error: unknown): void => onDrop(1, error);
  return {
    write({ level, event, fields }) {
      if (pending.size >= MAX_PENDING_CALLS) return report('the logger is too slow');
      const log = (): unknown => logger[level]({ event, ...fields }, `rivulet ${event}`);
      const call = callSafely(report, log, undefined, undefined);
      if (call === undefined) return;
      pending.add(call);
      call.then(() => pending.delete(call));
    },
    async flush() {
      await Promise.all(pending);
    },
  };
}
